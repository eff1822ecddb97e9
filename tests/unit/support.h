/* cmocka with the headers that it needs, an arena for each test, and repeatable random input. */
#ifndef SDKGEN_TESTS_SUPPORT_H
#define SDKGEN_TESTS_SUPPORT_H

#include "base/text.h"

#include <setjmp.h>
#include <stdint.h>

#include <cmocka.h>

/* A test whose `*state` is a fresh arena. */
#define ARENA_TEST(test) cmocka_unit_test_setup_teardown(test, open_arena, close_arena)

static inline int
open_arena(void **state)
{
    *state = arena_create();
    return 0;
}

static inline int
close_arena(void **state)
{
    arena_destroy(*state);
    return 0;
}

/* Xorshift, so that a seed gives the same input with every C library. It must not be 0. */
typedef struct {
    uint64_t seed;
} Random;

static inline uint64_t
random_bits(Random *random)
{
    random->seed ^= random->seed << 13;
    random->seed ^= random->seed >> 7;
    random->seed ^= random->seed << 17;
    return random->seed;
}

static inline size_t
random_below(Random *random, size_t limit)
{
    return (size_t)(random_bits(random) % limit);
}

/* Up to `most` pieces, joined. The pieces to choose from are given as "one|two|three". */
static inline const char *
random_text(Arena *arena, Random *random, const char *choices, size_t most)
{
    const StringList pieces = str_split(arena, choices, '|');
    Buffer text = {.arena = arena};
    for (size_t count = random_below(random, most + 1); count; count--)
        buffer_add(&text, pieces.items[random_below(random, pieces.count)]);
    return buffer_text(&text);
}

#endif
