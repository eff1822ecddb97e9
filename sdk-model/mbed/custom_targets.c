/* Gathering the targets: the SDK's, and the application's own from wherever it keeps them. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/expect.h"
#include "document/source.h"
#include "mbed/model.h"

static void
add_targets(Mbed *mbed, const Value *table)
{
    const MemberList members = value_members(table);
    for (size_t i = 0; i < members.count; i++) {
        Member *member = &members.items[i];
        const Member *earlier = map_get(&mbed->targets, member->key->text);
        if (earlier) {
            Diagnostic *warning = report_warning(
                mbed->context, member->key->location,
                "the target '%s' exists already, so this is ignored", member->key->text);
            add_note(mbed->context, warning, earlier->key->location,
                     "give yours another name, and let it inherit from this one");
        } else if (!str_starts_with(member->key->text, "__") &&
                   expect_member(mbed->context, table, member->key->text, VALUE_MAP)) {
            map_put(mbed->arena, &mbed->targets, member->key->text, member);
        }
    }
}

static void
add_folder(Mbed *mbed, const char *folder)
{
    static const char *const files[] = {"custom_targets.json", "custom_targets.json5",
                                        "custom_targets/custom_targets.json5"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *path = written_path_find(mbed->arena, folder, files[i]);
        if (os_file_kind(path) != FILE_KIND_MISSING)
            add_targets(mbed, mbed_read_json(mbed, path));
    }
}

/* Mbed CLI 1 takes the folder, and CLI 2 the file. */
static void
add_named(Mbed *mbed, const char *given)
{
    const char *path = os_real_path(mbed->arena, given);
    if (os_file_kind(path) == FILE_KIND_FOLDER)
        path = written_path_find(mbed->arena, path, "custom_targets.json");
    add_targets(mbed, mbed_read_json(mbed, path));
}

void
mbed_gather_targets(Mbed *mbed)
{
    const StringList *named = &mbed->request->target_folders;
    add_targets(mbed, mbed->sdk_targets);
    for (size_t i = 0; i < named->count; i++)
        add_named(mbed, named->items[i]);
    for (size_t i = 0; !named->count && i < mbed->tops.count; i++)
        add_folder(mbed, mbed->tops.items[i]);
    add_targets(mbed, value_get(mbed->app.data, "custom_targets"));
}

void
mbed_gather_from_subfolder(Mbed *mbed, const char *name)
{
    const char *upper = str_upper(mbed->arena, name);
    if (mbed->request->target_folders.count || map_has(&mbed->targets, name) ||
        map_has(&mbed->targets, upper))
        return;
    const StringList files = mbed_find_own_files(mbed, "custom_targets.json");
    const Value *chosen = NULL;
    for (size_t i = 0; i < files.count; i++) {
        const Value *table = mbed_read_json(mbed, files.items[i]);
        if (!value_get(table, name) && !value_get(table, upper))
            continue;
        if (chosen) {
            Diagnostic *error = report_error(mbed->context, table->location,
                                             "two files define the target '%s'", name);
            add_note(mbed->context, error, chosen->location,
                     "this is the other; choose one with --custom-targets");
            return;
        }
        chosen = table;
    }
    add_targets(mbed, chosen);
}
