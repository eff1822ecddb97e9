#include "base/map.h"

#include <string.h>

static uint32_t
hash_of(const char *key)
{
    return (uint32_t)bytes_checksum(bytes_of(key));
}

/* The slot that holds the key, or else the free one where it belongs. */
static uint32_t *
find_slot(const Map *map, const char *key, uint32_t hash)
{
    const size_t mask = map->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        const MapEntry *entry = map->slots[at] ? &map->entries.items[map->slots[at] - 1] : NULL;
        if (!entry || (entry->hash == hash && strcmp(entry->key, key) == 0))
            return &map->slots[at];
    }
}

static MapEntry *
find_entry(const Map *map, const char *key)
{
    const uint32_t slot = map->slot_count ? *find_slot(map, key, hash_of(key)) : 0;
    return slot ? &map->entries.items[slot - 1] : NULL;
}

static void
grow_slots(Arena *arena, Map *map)
{
    map->slot_count = map->slot_count ? map->slot_count * 2 : 16;
    map->slots = arena_alloc(arena, map->slot_count * sizeof *map->slots);
    for (size_t i = 0; i < map->entries.count; i++)
        *find_slot(map, map->entries.items[i].key, map->entries.items[i].hash) = (uint32_t)i + 1;
}

void *
map_get(const Map *map, const char *key)
{
    const MapEntry *entry = find_entry(map, key);
    return entry ? entry->value : NULL;
}

bool
map_has(const Map *map, const char *key)
{
    return find_entry(map, key) != NULL;
}

void
map_put(Arena *arena, Map *map, const char *key, void *value)
{
    if (map->entries.count * 2 >= map->slot_count)
        grow_slots(arena, map);
    const uint32_t hash = hash_of(key);
    uint32_t *slot = find_slot(map, key, hash);
    if (!*slot) {
        PUSH(arena, &map->entries, (MapEntry){.key = key, .hash = hash});
        *slot = (uint32_t)map->entries.count;
    }
    map->entries.items[*slot - 1].value = value;
}

bool
map_add(Arena *arena, Map *map, const char *key)
{
    if (map_has(map, key))
        return false;
    map_put(arena, map, key, NULL);
    return true;
}

Map
map_of_keys(Arena *arena, const StringList *keys)
{
    Map set = {0};
    for (size_t i = 0; i < keys->count; i++)
        map_put(arena, &set, keys->items[i], NULL);
    return set;
}

StringList
map_keys(Arena *arena, const Map *map)
{
    StringList keys = {0};
    for (size_t i = 0; i < map->entries.count; i++)
        PUSH(arena, &keys, map->entries.items[i].key);
    return keys;
}
