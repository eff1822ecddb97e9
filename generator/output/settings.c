/* `config set` and `config reset` in a config header. */
#include "base/path.h"
#include "document/encoding.h"
#include "document/pins.h"
#include "document/source.h"
#include "output/output.h"
#include "plan/header_parameters.h"

typedef struct {
    Encoding encoding;
    const Source *source;
    Bytes text;
    HeaderDefineList defines;
    Map macros; /* to HeaderMacro */
} Header;

/* What one define becomes; zeroed, it stays. */
typedef struct {
    const char *value;
    const HeaderDefine *twin; /* in the source, to take in place of a value */
} Replacement;

typedef struct {
    const Output *output;
    const Record *record; /* without one, each define that the edit names is reset */
    Header source;
    Header header;
    Replacement *replacements; /* for each define of the header */
} Rewrite;

typedef VECTOR(const HeaderDefine *) DefineList;

static Header
read_header(const Output *output, const PlanFile *file, Bytes raw)
{
    Arena *arena = output->arena;
    Header header = {.encoding = encoding_detect(raw),
                     .source = source_decode(
                         arena, path_join(arena, output->plan->output_folder, file->path), raw)};
    header.text = encoding_decode(arena, raw, header.encoding);
    header.defines = pins_scan(arena, NULL, header.text).defines;
    header.macros = plan_header_macros(&(Context){.arena = arena}, output->plan,
                                       source_new(arena, file->path, header.text), &header.defines);
    return header;
}

/* Returns where the header's own text goes on. A pin that is commented in or out loses the
 * remark after its value. */
static size_t
add_with_value(Buffer *out, const Header *header, const HeaderDefine *define, const char *value)
{
    header_add_define(out, header->text, define, value);
    return define_state_with(define, value) == define->pin ? define->value_end : define->end;
}

static size_t
add_as_in_source(Buffer *out, const Header *header, const HeaderDefine *define,
                 const Header *source, const HeaderDefine *twin)
{
    if (!define_is_commented_out(twin))
        return add_with_value(out, header, define, twin->value);
    buffer_add_slice(out, source->text.data + twin->start, twin->end - twin->start);
    return define->end;
}

static Bytes
replaced_text(const Rewrite *rewrite)
{
    const Header *header = &rewrite->header;
    Buffer out = {.arena = rewrite->output->arena};
    size_t copied = 0;
    for (size_t i = 0; i < header->defines.count; i++) {
        const HeaderDefine *define = &header->defines.items[i];
        const Replacement replacement = rewrite->replacements[i];
        if (!replacement.value && !replacement.twin)
            continue;
        buffer_add_slice(&out, header->text.data + copied, define->start - copied);
        copied = replacement.value
                     ? add_with_value(&out, header, define, replacement.value)
                     : add_as_in_source(&out, header, define, &rewrite->source, replacement.twin);
    }
    buffer_add_slice(&out, header->text.data + copied, header->text.size - copied);
    return buffer_bytes(&out);
}

static Replacement *
replacement_of(const Rewrite *rewrite, const HeaderDefine *define)
{
    return &rewrite->replacements[define - rewrite->header.defines.items];
}

/* Definitions of one name pair up in their order, as long as their number is the source's. */
static void
choose_replacements(const Rewrite *rewrite, const HeaderMacro *macro)
{
    const HeaderMacro *original = map_get(&rewrite->source.macros, macro->name);
    const char *value = rewrite->record ? edit_value_for(rewrite->output->edit, macro->name) : NULL;
    for (size_t i = 0; i < macro->defines.count; i++) {
        Replacement *replacement = replacement_of(rewrite, macro->defines.items[i]);
        replacement->value = value;
        if (original)
            replacement->twin = original->defines.count == macro->defines.count
                                    ? original->defines.items[i]
                                    : macro_written_define(original);
    }
}

/* The definitions that the compiler may read once the edit is made, or all if it reads none. */
static DefineList
targets_of(const Rewrite *rewrite, const HeaderMacro *macro, const Header *edited)
{
    Arena *arena = rewrite->output->arena;
    const Header *header = &rewrite->header;
    const bool is_alike =
        edited->defines.count == header->defines.count && map_has(&edited->macros, macro->name);
    const Header *judge = is_alike ? edited : header;
    const HeaderMacro *meaning = map_get(&judge->macros, macro->name);
    DefineList targets = {0};
    for (size_t i = 0; i < meaning->sides.count; i++) {
        const HeaderDefine *side = meaning->sides.items[i].define;
        if (side && !side->is_undef)
            PUSH(arena, &targets, &header->defines.items[side - judge->defines.items]);
    }
    const bool is_unread = !targets.count;
    for (size_t i = 0; is_unread && i < macro->defines.count; i++)
        PUSH(arena, &targets, macro->defines.items[i]);
    return targets;
}

static void
note_sides(const Rewrite *rewrite, Diagnostic *diagnostic, const DefineList *sides,
           const char *verb)
{
    for (size_t i = 0; i < sides->count; i++)
        add_note(rewrite->output->context, diagnostic,
                 (Location){rewrite->header.source, sides->items[i]->line, 0}, "this side %s %s",
                 verb, sides->items[i]->value);
}

/* One value in place of several loses the difference. That can be undone only where the source
 * has the same values, so a difference of the user's own is refused. */
static bool
may_replace(const Rewrite *rewrite, const HeaderMacro *macro, const DefineList *sides)
{
    Context *context = rewrite->output->context;
    const HeaderMacro *original = map_get(&rewrite->source.macros, macro->name);
    const bool is_set = edit_value_for(rewrite->output->edit, macro->name);
    const bool pairs_up = original && original->defines.count == macro->defines.count;
    bool differ = !is_set && original && original->is_undecided;
    bool is_users = !pairs_up;
    for (size_t i = 0; i < sides->count; i++) {
        const HeaderDefine *side = sides->items[i];
        differ |= !str_equal(side->value, sides->items[0]->value);
        is_users = is_users || !str_equal(side->value, replacement_of(rewrite, side)->twin->value);
    }
    if (!differ || (!is_set && pairs_up))
        return true;
    if (!rewrite->record)
        return !is_users;
    const Location at = {rewrite->header.source, 0, 0};
    Diagnostic *diagnostic =
        is_users ? report_error(context, at,
                                "%s cannot be %s, as its value depends on a condition that only "
                                "the compiler can decide",
                                macro->name, is_set ? "set" : "reset")
                 : report_warning(context, at, "%s now has one value on each side of a condition",
                                  macro->name);
    note_sides(rewrite, diagnostic, sides, is_users ? "has" : "had");
    add_note(context, diagnostic, NOWHERE, "%s",
             is_users ? "edit the side that you mean in the header"
                      : "to change one side only, reset it and edit the header");
    return !is_users;
}

/* The edit is tried on every definition first, as it may change which branches are taken. */
static void
plan_replacements(Rewrite *rewrite, const PlanFile *file, const StringList *names)
{
    Arena *arena = rewrite->output->arena;
    const size_t size = rewrite->header.defines.count * sizeof(Replacement);
    rewrite->replacements = arena_alloc(arena, size);
    for (size_t i = 0; i < names->count; i++)
        choose_replacements(rewrite, map_get(&rewrite->header.macros, names->items[i]));
    const Header edited = read_header(rewrite->output, file, replaced_text(rewrite));
    const Rewrite trial = *rewrite;
    rewrite->replacements = arena_alloc(arena, size);
    for (size_t i = 0; i < names->count; i++) {
        const HeaderMacro *macro = map_get(&rewrite->header.macros, names->items[i]);
        const DefineList targets = targets_of(&trial, macro, &edited);
        if (!may_replace(&trial, macro, &targets))
            continue;
        for (size_t j = 0; j < targets.count; j++)
            *replacement_of(rewrite, targets.items[j]) = *replacement_of(&trial, targets.items[j]);
    }
}

static Bytes
rewrite(const Output *output, const PlanFile *file, Bytes raw, const Record *record)
{
    Arena *arena = output->arena;
    if (!output->edit->set.count && !output->edit->reset.count)
        return raw;
    Rewrite rewrite = {output, record, .header = read_header(output, file, raw)};
    StringList names = {0};
    for (size_t i = 0; i < rewrite.header.macros.entries.count; i++)
        if (edit_names_setting(output->edit, rewrite.header.macros.entries.items[i].key))
            PUSH(arena, &names, rewrite.header.macros.entries.items[i].key);
    if (!names.count)
        return raw;
    rewrite.source = read_header(output, file, file->content);
    plan_replacements(&rewrite, file, &names);
    Bytes edited = replaced_text(&rewrite);
    if (record)
        edited = update_pin_warnings(output, file, edited, record);
    const char *path = path_join(arena, output->plan->output_folder, file->path);
    return source_encode(output->context, path, rewrite.header.encoding, &edited) ? edited : raw;
}

/* Giving a define a value, or its default, also settles a conflict about it. */
Bytes
settle_edited_defines(const Output *output, const PlanFile *file, Bytes base)
{
    return path_is_c_header(file->path) ? rewrite(output, file, base, NULL) : base;
}

Bytes
apply_settings(Output *output, const PlanFile *file, Bytes header, Record *record)
{
    Arena *arena = output->arena;
    const StringList chosen = record->chosen;
    record->chosen = (StringList){0};
    for (size_t i = 0; i < chosen.count; i++)
        if (!strings_contain(&output->edit->reset, chosen.items[i]))
            PUSH(arena, &record->chosen, chosen.items[i]);
    const HeaderDefineList defines =
        output->edit->set.count ? read_header(output, file, header).defines : (HeaderDefineList){0};
    for (size_t i = 0; i < defines.count; i++)
        if (edit_value_for(output->edit, defines.items[i].name))
            strings_add_unique(arena, &record->chosen, defines.items[i].name);
    return rewrite(output, file, header, record);
}
