#include "document/source.h"

#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"

#include <string.h>

void
report_missing(Context *context, Severity severity, const char *path, Location wanted_at)
{
    Diagnostic *missing = (severity == SEVERITY_ERROR ? report_error : report_warning)(
        context, wanted_at, "'%s' does not exist", path);
    const StringList twins = paths_in_any_case(context->arena, path);
    if (twins.count && !str_equal(twins.items[0], path)) {
        add_note(context, missing, NOWHERE, "only the letter case differs: did you mean '%s'?",
                 strings_join(context->arena, &twins, "' or '"));
        return;
    }
    StringList neighbours;
    (void)os_list_folder(context->arena, path_parent(context->arena, path), &neighbours);
    if (!note_suggestion(context, missing, path_name(path), &neighbours))
        add_note(context, missing, NOWHERE, "correct the path%s",
                 wanted_at.line ? ", restore the file, or remove the entry" : "");
}

bool
source_encode(Context *context, const char *path, Encoding encoding, Bytes *text)
{
    if (encoding.charset == CHARSET_WINDOWS_1252 &&
        !encoding_can_hold(context->arena, *text, encoding)) {
        Diagnostic *error =
            report_error(context, location_of_file(context->arena, path),
                         "this file is in Windows-1252, which lacks a character of the new text");
        add_note(context, error, NOWHERE, "save the file as UTF-8 first");
        return false;
    }
    *text = encoding_encode(context->arena, *text, encoding);
    return true;
}

bool
source_set_draft(Context *context, const char *path, Bytes text)
{
    Draft *draft = map_get(&context->drafts, path);
    if (!draft) {
        draft = NEW(context->arena, Draft);
        if (os_read_file(context->arena, path, &draft->before))
            draft->before = (Bytes){0};
        map_put(context->arena, &context->drafts, path, draft);
    }
    draft->after = text;
    return !draft->before.data ||
           source_encode(context, path, encoding_detect(draft->before), &draft->after);
}

bool
source_exists(const Context *context, const char *path)
{
    return map_has(&context->drafts, path) || os_file_kind(path) == FILE_KIND_REGULAR;
}

bool
source_read_bytes(Context *context, const char *path, Location wanted_at, Bytes *content)
{
    const Draft *draft = map_get(&context->drafts, path);
    if (draft) {
        *content = draft->after;
        return true;
    }
    if (!context_has_room(context, wanted_at))
        return false;
    const OsError error = os_read_file(context->arena, path, content);
    if (error && os_file_kind(path) == FILE_KIND_MISSING)
        report_missing(context, SEVERITY_ERROR, path, wanted_at);
    else if (error)
        report_error(context, wanted_at, "cannot read '%s': %s", path, os_error_text(error));
    return !error;
}

const char *
source_peek(Arena *arena, const char *path)
{
    Bytes raw;
    return os_read_file(arena, path, &raw) ? ""
                                           : encoding_decode(arena, raw, encoding_detect(raw)).data;
}

bool
source_fits(Context *context, const char *path, Bytes raw)
{
    if (raw.size > LARGEST_TEXT_MIB * MIB)
        report_limit(context, location_of_file(context->arena, path), TOO_MUCH_TEXT);
    return raw.size <= LARGEST_TEXT_MIB * MIB;
}

const Source *
source_new(Arena *arena, const char *path, Bytes text)
{
    Source *source = NEW(arena, Source);
    *source = (Source){path, text};
    return source;
}

const Source *
source_decode(Arena *arena, const char *path, Bytes raw)
{
    return source_new(arena, path, encoding_decode(arena, raw, encoding_detect(raw)));
}

const Source *
source_read(Context *context, const char *path, Location wanted_at)
{
    Bytes raw;
    if (!source_read_bytes(context, path, wanted_at, &raw) || !source_fits(context, path, raw))
        return NULL;
    const Encoding encoding = encoding_detect(raw);
    const Source *source =
        source_new(context->arena, path, encoding_decode(context->arena, raw, encoding));
    Diagnostic *fault = NULL;
    if (encoding.charset == CHARSET_BINARY)
        fault = report_error(context, location_at_offset(source, strlen(raw.data)),
                             "a NUL byte: this is not text, or is UTF-16 with no byte-order mark");
    else if (encoding.charset == CHARSET_WINDOWS_1252)
        fault = report_warning(context, location_at_offset(source, utf8_valid_size(raw)),
                               "this file is not UTF-8, so it is read as Windows-1252");
    if (fault)
        add_note(context, fault, NOWHERE, "save the file as UTF-8");
    return encoding.charset == CHARSET_BINARY ? NULL : source;
}
