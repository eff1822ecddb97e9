#include "cli/replay.h"

#include "base/cache.h"

static void
notice(void *data, Observation observation, const char *subject, Bytes state)
{
    Replay *replay = data;
    replay->is_spoilt |= observation == OBSERVED_EFFECT;
    if (replay->is_spoilt)
        return;
    const Bytes *earlier = map_get(&replay->seen[observation], subject);
    if (earlier) {
        replay->is_spoilt = !bytes_equal(*earlier, state);
        return;
    }
    const Bytes kept = {arena_copy(replay->arena, state.data, state.size), state.size};
    map_put(replay->arena, &replay->seen[observation], str_copy(replay->arena, subject),
            arena_copy(replay->arena, &kept, sizeof kept));
}

static bool
still_holds(Arena *arena, Observation observation, const char *subject, Bytes state)
{
    if (observation == OBSERVED_KIND) {
        const FileKind kind = os_file_kind(subject);
        return bytes_equal(state, (Bytes){(const char *)&kind, sizeof kind});
    }
    if (observation == OBSERVED_CONTENT) {
        const FileStamp stamp = os_stamp(subject);
        return bytes_equal(state, (Bytes){(const char *)&stamp, sizeof stamp});
    }
    const char *text =
        observation == OBSERVED_REAL_PATH ? os_real_path(arena, subject) : os_environment(subject);
    return bytes_equal(state, bytes_of(text ? text : ""));
}

static bool
all_still_hold(Arena *arena, Bytes rest)
{
    for (Observation observation = 0; observation < OBSERVED_EFFECT; observation++) {
        for (Bytes group = unpack_block(&rest); group.size;) {
            const char *subject = unpack_text(&group);
            if (!still_holds(arena, observation, subject, unpack_block(&group)))
                return false;
        }
    }
    return true;
}

bool
replay_begin(Replay *replay, Printed *printed)
{
    Bytes stored;
    if (cache_load(replay->arena, replay->cache_folder, replay->key, &stored)) {
        printed->errors = unpack_text(&stored);
        printed->output = unpack_text(&stored);
        if (all_still_hold(replay->arena, stored))
            return true;
    }
    replay->observer = (OsObserver){notice, replay};
    (void)os_observe(replay->cache_folder ? &replay->observer : NULL);
    return false;
}

void
replay_end(Replay *replay, const Printed *printed)
{
    if (!os_observe(NULL) || replay->is_spoilt || !printed)
        return;
    Buffer all = {.arena = replay->arena};
    pack_text(&all, printed->errors);
    pack_text(&all, printed->output);
    for (Observation observation = 0; observation < OBSERVED_EFFECT; observation++) {
        Buffer group = {.arena = replay->arena};
        for (size_t i = 0; i < replay->seen[observation].entries.count; i++) {
            const MapEntry *entry = &replay->seen[observation].entries.items[i];
            const Bytes *state = entry->value;
            pack_text(&group, entry->key);
            pack_block(&group, state->data, state->size);
        }
        pack_block(&all, buffer_text(&group), group.size);
    }
    cache_store(replay->arena, replay->cache_folder, replay->key, buffer_bytes(&all));
}
