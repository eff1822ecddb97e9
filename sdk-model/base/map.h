/* A hash map from strings to pointers that iterates in insertion order. A zeroed map is empty. */
#ifndef SDKGEN_BASE_MAP_H
#define SDKGEN_BASE_MAP_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    const char *key; /* not copied: it must live as long as the map */
    void *value;
    uint32_t hash;
} MapEntry;

typedef struct {
    VECTOR(MapEntry) entries;
    uint32_t *slots; /* an entry's index plus one; zero is a free slot */
    size_t slot_count;
} Map;

void *map_get(const Map *map, const char *key);
bool map_has(const Map *map, const char *key);

/* Replacing a value keeps the key's place in the order. */
void map_put(Arena *arena, Map *map, const char *key, void *value);

/* For a map used as a set. Returns whether the key is new. */
bool map_add(Arena *arena, Map *map, const char *key);

Map map_of_keys(Arena *arena, const StringList *keys);
StringList map_keys(Arena *arena, const Map *map);

#endif
