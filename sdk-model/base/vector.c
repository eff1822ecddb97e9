#include "base/vector.h"

#include <stdbool.h>
#include <string.h>

void *
vector_grow(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return items;
    *capacity = count ? count * 2 : 4;
    void *larger = arena_alloc(arena, *capacity * item_size);
    return count ? memcpy(larger, items, count * item_size) : larger;
}

static void
merge_sort(char *items, char *spare, size_t count, size_t item_size, Comparison compare)
{
    if (count < 2)
        return;
    char *middle = items + count / 2 * item_size;
    const char *end = items + count * item_size;
    merge_sort(items, spare, count / 2, item_size, compare);
    merge_sort(middle, spare, count - count / 2, item_size, compare);

    const char *left = items;
    const char *right = middle;
    for (size_t i = 0; i < count; i++) {
        const bool take_left = right == end || (left < middle && compare(left, right) <= 0);
        const char **taken = take_left ? &left : &right;
        memcpy(spare + i * item_size, *taken, item_size);
        *taken += item_size;
    }
    memcpy(items, spare, count * item_size);
}

void
vector_sort(Arena *arena, void *items, size_t count, size_t item_size, Comparison compare)
{
    merge_sort(items, arena_alloc(arena, count * item_size), count, item_size, compare);
}
