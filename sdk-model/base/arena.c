#include "base/arena.h"

#include "base/os.h"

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
    MOST_SMALL_BLOCKS = 2,
    MOST_MEDIUM_BLOCKS = 16,
    LARGE_BLOCK_SIZE = 15 * 1024 * 1024,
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
    size_t small_blocks;
    size_t size;
};

static void *
allocate_or_abort(size_t size)
{
    void *memory = size % HUGE_PAGE_SIZE ? malloc(size) : os_allocate_huge(size);
    if (!memory)
        os_abort_for_memory();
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
    *arena = (Arena){.current = new_block(BLOCK_SIZE, NULL)};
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
    arena->small_blocks = 0;
    arena->size = 0;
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
    arena->size += other->size;
    free(other);
}

/* The room of a block that fills whole huge pages. */
static size_t
in_huge_pages(size_t size)
{
    return (sizeof(Block) + size + HUGE_PAGE_SIZE - 1) / HUGE_PAGE_SIZE * HUGE_PAGE_SIZE -
           sizeof(Block);
}

static Block *
block_with_room(Arena *arena, size_t size)
{
    Block *current = arena->current;
    if (size <= current->size - current->used)
        return current;
    /* Page faults would be half of a short run's time, so an arena that keeps growing has few. */
    const bool is_growing = ++arena->small_blocks > MOST_SMALL_BLOCKS;
    if (size >= (is_growing ? HUGE_PAGE_SIZE / 4 : LARGE_ALLOCATION)) {
        current->next =
            new_block(size < HUGE_PAGE_SIZE / 2 ? size : in_huge_pages(size), current->next);
        return current->next;
    }
    /* Aligning a block wastes a huge page of addresses, which `ulimit -v` counts. */
    const size_t least = arena->small_blocks > MOST_MEDIUM_BLOCKS ? LARGE_BLOCK_SIZE : 1;
    arena->current = new_block(is_growing ? in_huge_pages(least) : BLOCK_SIZE, current);
    return arena->current;
}

void *
arena_alloc(Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 2)
        os_abort_for_memory();
    const size_t alignment = alignof(max_align_t);
    const size_t padded = (size + RED_ZONE + alignment - 1) / alignment * alignment;
    Block *block = block_with_room(arena, padded);
    void *memory = block->data + block->used;
    block->used += padded;
    arena->size += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memset(memory, 0, size);
}

size_t
arena_size(const Arena *arena)
{
    return arena->size;
}

void *
arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}
