/* Region allocation: everything in an arena is released at once. */
#ifndef SDKGEN_BASE_ARENA_H
#define SDKGEN_BASE_ARENA_H

#include <stddef.h>

typedef struct Arena Arena;

Arena *arena_create(void);
void arena_destroy(Arena *arena);

/* Releases every allocation and keeps the arena usable. */
void arena_reset(Arena *arena);

/* What `other`, which may be NULL, holds now lives as long as the arena. `other` is gone. */
void arena_adopt(Arena *arena, Arena *other);

/* Zeroed memory, aligned for any type. Never NULL: running out of memory says so, and aborts. */
void *arena_alloc(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *data, size_t size);

/* The bytes that it has given out. */
size_t arena_size(const Arena *arena);

#define NEW(arena, Type) ((Type *)arena_alloc((arena), sizeof(Type)))

#endif
