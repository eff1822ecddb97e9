/* Pairing the files that are no longer planned with those that are new, by what they are. */
#include "base/path.h"
#include "output/follow.h"

typedef struct {
    Output *output;
    Arena *arena;
    FormerList gone;
    FormerList added;
} Pairing;

/* Two files are the same if they alone have a key. NULL takes a file out of the comparison. */
typedef const char *(*KeyOf)(const Pairing *pairing, const Former *former);

static Former *
read_former(Output *output, const char *path, const PlanFile *file)
{
    Arena *arena = output->arena;
    Former *former = NEW(arena, Former);
    *former = (Former){
        .path = path,
        .record = map_get(&output->before.records, path),
        .present = output_read(output, path),
        .kept = output_read(output, kept_path(arena, path)),
        .stored_base = output_read_baseline(output, path, file),
        .file = file,
        .origin = former,
    };
    /* Once a file is put away, whatever comes to lie at its path is a stranger's. */
    if (!file && former->record->is_kept)
        former->present = (Bytes){0};
    former->mine = former->present.data ? former->present : former->kept;
    former->base = former->stored_base;
    if (former->record)
        strings_extend(arena, &former->chosen, &former->record->chosen);
    former->identity = file_identity_parse(arena, file ? file->identity : former->record->identity);
    return former;
}

/* A stranger's file at the new path is never overwritten. */
static bool
is_vacant(const Former *former)
{
    if (!former->mine.data)
        return !former->record || !former->record->is_kept;
    return !former->record && bytes_hash(former->mine) == bytes_hash(former->file->content);
}

/* The suffix keeps apart the files that stand in for each other under different toolchains. */
static const char *
key_with_instance(const Pairing *pairing, const Former *former, const char *instance)
{
    FileIdentity identity = former->identity;
    identity.instance = instance;
    return identity.owner ? str_format(pairing->arena, "%s\n%s", path_suffix(former->path),
                                       file_identity_format(pairing->arena, identity))
                          : NULL;
}

static const char *
key_of_any(const Pairing *pairing, const Former *former)
{
    return key_with_instance(pairing, former, former->identity.instance);
}

static bool
was_out_of_use(const Former *former)
{
    return !former->file && former->record->is_kept;
}

static const char *
key_of_used(const Pairing *pairing, const Former *former)
{
    return was_out_of_use(former) ? NULL : key_of_any(pairing, former);
}

static const char *
key_of_instances(const Pairing *pairing, const Former *former)
{
    return was_out_of_use(former) || !former->identity.instance
               ? NULL
               : key_with_instance(pairing, former, NULL);
}

/* An SDK has many sources of one name, so a copy has moved only if its source is gone. */
static const char *
key_of_name(const Pairing *pairing, const Former *former)
{
    const FileRole role = former->file ? former->file->role : former->record->role;
    if (role == ROLE_CONFIG)
        return was_out_of_use(former) ? NULL : path_name(former->path);
    if (!former->identity.owner || (!former->file && copy_has_source(pairing->output, former)))
        return NULL;
    return str_format(pairing->arena, "%s/%s", former->identity.owner, path_name(former->path));
}

static Map
unpaired_by_key(const Pairing *pairing, const FormerList *formers, KeyOf key_of)
{
    Arena *arena = pairing->arena;
    Map groups = {0};
    for (size_t i = 0; i < formers->count; i++) {
        Former *former = formers->items[i];
        const bool is_paired = former->has_successor || former->origin != former;
        const char *key = is_paired ? NULL : key_of(pairing, former);
        if (!key)
            continue;
        if (!map_has(&groups, key))
            map_put(arena, &groups, key, NEW(arena, FormerList));
        FormerList *group = map_get(&groups, key);
        PUSH(arena, group, former);
    }
    return groups;
}

static void
pair(Arena *arena, Former *gone, Former *added)
{
    gone->has_successor = true;
    added->origin = gone;
    if (gone->identity.instance && added->identity.instance &&
        !str_equal(gone->identity.instance, added->identity.instance))
        rename_instance(arena, gone, added->file);
}

static void
pair_by(const Pairing *pairing, KeyOf key_of)
{
    const Map gone = unpaired_by_key(pairing, &pairing->gone, key_of);
    const Map added = unpaired_by_key(pairing, &pairing->added, key_of);
    for (size_t i = 0; i < gone.entries.count; i++) {
        const FormerList *olds = gone.entries.items[i].value;
        const FormerList *news = map_get(&added, gone.entries.items[i].key);
        if (news && news->count == 1 && olds->count == 1)
            pair(pairing->arena, olds->items[0], news->items[0]);
        for (size_t j = 0; news && key_of == key_of_instances && j < olds->count; j++)
            olds->items[j]->has_rival_successors = true;
    }
}

/* Release 0.1 recorded no identities. */
static FileIdentity
infer_identity(const Pairing *pairing, const Former *former)
{
    if (former->record->role == ROLE_COPY)
        return infer_identity_of_copy(pairing->output, former->path);
    for (size_t i = 0; i < pairing->added.count; i++)
        if (str_equal(path_name(pairing->added.items[i]->path), path_name(former->path)))
            return pairing->added.items[i]->identity;
    for (size_t i = 0; i < pairing->added.count; i++) {
        FileIdentity identity = pairing->added.items[i]->identity;
        identity.instance = guess_instance(pairing->arena, former, pairing->added.items[i]->file);
        if (identity.instance)
            return identity;
    }
    return (FileIdentity){0};
}

static void
list_gone(Pairing *pairing, FileRole role)
{
    Output *output = pairing->output;
    for (size_t i = 0; i < output->before.records.entries.count; i++) {
        const Record *record = output->before.records.entries.items[i].value;
        if (record->role != role || plan_find_file(output->plan, record->path))
            continue;
        if (!map_has(&output->unplanned, record->path))
            map_put(pairing->arena, &output->unplanned, record->path,
                    read_former(output, record->path, NULL));
        Former *former = map_get(&output->unplanned, record->path);
        if (!former->identity.owner)
            former->identity = infer_identity(pairing, former);
        if (former->mine.data)
            PUSH(pairing->arena, &pairing->gone, former);
    }
}

FormerList
follow_files(Output *output, FileRole role)
{
    Pairing pairing = {output, .arena = output->arena};
    FormerList planned = {0};
    for (size_t i = 0; i < output->plan->files.count; i++) {
        const PlanFile *file = output->plan->files.items[i];
        if (file->role != role || map_has(&output->after.records, file->path))
            continue;
        Former *former = read_former(output, file->path, file);
        PUSH(output->arena, &planned, former);
        if (is_vacant(former))
            PUSH(output->arena, &pairing.added, former);
    }
    if (!output->plan->is_partial)
        list_gone(&pairing, role);
    /* From the surest sign to the weakest. */
    const KeyOf keys[] = {key_of_used, key_of_any, key_of_name, key_of_instances};
    for (size_t i = 0; pairing.gone.count && i < COUNT_OF(keys); i++)
        pair_by(&pairing, keys[i]);
    return planned;
}
