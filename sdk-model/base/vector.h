/* Typed growable arrays in an arena. A zeroed vector is empty and ready. */
#ifndef SDKGEN_BASE_VECTOR_H
#define SDKGEN_BASE_VECTOR_H

#include "base/arena.h"

#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Appends one item. `vector` is a pointer and is evaluated several times; the item must not
 * itself grow the same vector. */
#define PUSH(arena, vector, ...)                                                                   \
    ((vector)->items = vector_grow((arena), (vector)->items, (vector)->count, &(vector)->capacity, \
                                   sizeof *(vector)->items),                                       \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

/* A stable sort, so that equal items give the same result on every C library. */
#define SORT(arena, vector, compare)                                                               \
    vector_sort((arena), (vector)->items, (vector)->count, sizeof *(vector)->items, (compare))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Receives pointers to two items, as with qsort. */
typedef int (*Comparison)(const void *left, const void *right);

void *vector_grow(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size);
void vector_sort(Arena *arena, void *items, size_t count, size_t item_size, Comparison compare);

#endif
