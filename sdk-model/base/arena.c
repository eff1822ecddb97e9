#include "base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* AddressSanitizer sees one large block unless it is told where each allocation ends. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define RED_ZONE 16
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define RED_ZONE 0
#endif

enum {
    BLOCK_SIZE = 256 * 1024,
    LARGE_ALLOCATION = BLOCK_SIZE / 4
};

typedef struct Block {
    struct Block *next;
    size_t size;
    size_t used;
    alignas(max_align_t) unsigned char data[];
} Block;

struct Arena {
    Block *current; /* serves small allocations; all other blocks hang behind it */
};

static void *
allocate_or_abort(size_t size)
{
    void *memory = malloc(size);
    if (!memory)
        abort();
    return memory;
}

static Block *
new_block(size_t size, Block *next)
{
    Block *block = allocate_or_abort(sizeof(Block) + size);
    block->next = next;
    block->size = size;
    block->used = 0;
    ASAN_POISON_MEMORY_REGION(block->data, size);
    return block;
}

static void
free_blocks(Block *block)
{
    while (block) {
        Block *next = block->next;
        free(block);
        block = next;
    }
}

Arena *
arena_create(void)
{
    Arena *arena = allocate_or_abort(sizeof(Arena));
    arena->current = new_block(BLOCK_SIZE, NULL);
    return arena;
}

void
arena_destroy(Arena *arena)
{
    if (!arena)
        return;
    free_blocks(arena->current);
    free(arena);
}

void
arena_reset(Arena *arena)
{
    free_blocks(arena->current->next);
    arena->current->next = NULL;
    arena->current->used = 0;
    ASAN_POISON_MEMORY_REGION(arena->current->data, arena->current->size);
}

void
arena_adopt(Arena *arena, Arena *other)
{
    if (!other)
        return;
    Block *last = other->current;
    while (last->next)
        last = last->next;
    last->next = arena->current->next;
    arena->current->next = other->current;
    free(other);
}

static Block *
block_with_room(Arena *arena, size_t size)
{
    Block *current = arena->current;
    if (size <= current->size - current->used)
        return current;
    if (size >= LARGE_ALLOCATION) {
        current->next = new_block(size, current->next);
        return current->next;
    }
    arena->current = new_block(BLOCK_SIZE, current);
    return arena->current;
}

void *
arena_alloc(Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2)
        abort();
    const size_t alignment = alignof(max_align_t);
    const size_t padded = (size + RED_ZONE + alignment - 1) / alignment * alignment;
    Block *block = block_with_room(arena, padded);
    void *memory = block->data + block->used;
    block->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memset(memory, 0, size);
}

void *
arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}
