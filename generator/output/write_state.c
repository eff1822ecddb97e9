/* The files of .sdkgen/ that describe the output folder as a whole. */
#include "document/encoding.h"
#include "output/output.h"

void
output_write_state_file(Output *output, const char *path, Bytes content)
{
    if (utf8_valid_size(content) < content.size) {
        Diagnostic *error = report_error(output->context, NOWHERE,
                                         "an option or the name of a file is not valid UTF-8");
        add_note(output->context, error, NOWHERE,
                 "sdkgen records them as UTF-8: rename the file or folder");
        return;
    }
    const Bytes present = output_read(output, path);
    if (!present.data || bytes_hash(present) != bytes_hash(content))
        output_write(output, (Write){.path = path, .before = present, .after = content});
}

/* These files say the same whichever branch's lines come first, so git can keep both. */
static Bytes
merge_rules(const Output *output)
{
    Buffer rules = {.arena = output->arena};
    buffer_add(&rules, "/files.yaml merge=union\n/tools/* merge=union\n");
    StringList paths = map_keys(output->arena, &output->after.records);
    strings_sort(output->arena, &paths);
    for (size_t i = 0; i < paths.count; i++) {
        const Record *record = map_get(&output->after.records, paths.items[i]);
        if (record->role == ROLE_SHARED && plan_name_is_valid(record->path))
            buffer_format(&rules, "/base/%s.base merge=union -diff\n", record->path);
    }
    return buffer_bytes(&rules);
}

static const char *
sorted_lines(Arena *arena, Bytes text)
{
    StringList lines = str_split(arena, str_replace(arena, text.data, "\r\n", "\n"), '\n');
    strings_sort(arena, &lines);
    return strings_join(arena, &lines, "\n");
}

/* Git's merge may leave the lines in another order, which is no reason for a change to commit. */
static void
write_records(Output *output)
{
    Arena *arena = output->arena;
    const Bytes present = output_read(output, RECORDS_FILE);
    const Bytes records = records_format(arena, &output->after.records);
    if (!present.data || (!bytes_equal(present, records) &&
                          !str_equal(sorted_lines(arena, present), sorted_lines(arena, records))))
        output_write_state_file(output, RECORDS_FILE, records);
}

void
output_write_state(Output *output)
{
    const Map *records = &output->after.records;
    const size_t errors_before = output->context->error_count;
    write_records(output);
    if (output->context->error_count > errors_before)
        return;
    output_write_state_file(output, DIGESTS_FILE, records_format_digests(output->arena, records));
    output_write_state_file(output, STATE_FOLDER "/.gitattributes", merge_rules(output));
    output_write_state_file(output, STATE_FOLDER "/.gitignore",
                            bytes_of("/digests.yaml\n/journal*\n/local.*\n/saved/\n/warnings\n"));
}
