#include "base/vector.h"

#include "support.h"

#include <stdalign.h>
#include <string.h>

typedef struct {
    int rank;
    size_t arrival;
} Item;

static int
compare_ranks(const void *left, const void *right)
{
    return ((const Item *)left)->rank - ((const Item *)right)->rank;
}

static void
sorting_keeps_equal_items_in_order(void **state)
{
    Random random = {6};
    for (size_t count = 0; count < 100; count++) {
        VECTOR(Item) vector = {0};
        int ranks[100];
        for (size_t i = 0; i < count; i++) {
            ranks[i] = (int)random_below(&random, 5);
            PUSH(*state, &vector, (Item){ranks[i], i});
        }
        SORT(*state, &vector, compare_ranks);
        for (size_t i = 0; i < vector.count; i++) {
            const Item *item = &vector.items[i];
            assert_int_equal(item->rank, ranks[item->arrival]);
            assert_true(i == 0 || item[-1].rank < item->rank ||
                        (item[-1].rank == item->rank && item[-1].arrival < item->arrival));
        }
    }
}

static void
arena_memory_is_aligned_and_zeroed_after_a_reset(void **state)
{
    static const char zeroes[400 * 1024];
    Random random = {7};
    for (int round = 0; round < 300; round++) {
        const size_t size = random_below(&random, round % 10 ? 9000 : sizeof zeroes);
        void *memory = arena_alloc(*state, size);
        assert_int_equal((uintptr_t)memory % alignof(max_align_t), 0);
        assert_int_equal(memcmp(memory, zeroes, size), 0);
        memset(memory, 0xFF, size);
        if (round % 100 == 50)
            arena_reset(*state);
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(sorting_keeps_equal_items_in_order),
        ARENA_TEST(arena_memory_is_aligned_and_zeroed_after_a_reset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
