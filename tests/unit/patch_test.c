#include "support.h"

#include "document/patch.h"
#include "document/source.h"

#include <string.h>

#define PATH "/nowhere/project.yml"

enum {
    SEED_COUNT = 4000,
    MOST_SECTIONS = 4,
    MOST_ITEMS = 4
};

typedef enum {
    STYLE_BLOCK,
    STYLE_FLOW,
    STYLE_FLOW_LINES, /* an item on each line */
    STYLE_FLOW_WRAPPED,
    STYLE_COUNT
} Style;

typedef struct {
    size_t first;
    size_t last;
} Lines;

/* A key of the top level, with a list or a map. */
typedef struct {
    const char *key;
    Style style;
    bool is_map;
    size_t count;
    Lines lines;
    Lines items[MOST_ITEMS];
} Section;

typedef struct {
    Arena *arena;
    Random random;
    Buffer text;
    size_t line;
    size_t serial;
    bool is_concerned[256]; /* by line */
    bool is_removed[256];   /* so that its comment may go too */
} Sample;

static bool
one_in(Sample *sample, size_t count)
{
    return random_below(&sample->random, count) == 0;
}

static const char *
pick(Sample *sample, const char *choices)
{
    const StringList pieces = str_split(sample->arena, choices, '|');
    return pieces.items[random_below(&sample->random, pieces.count)];
}

static const char *
unique(Sample *sample, const char *choices)
{
    const char *number = str_format(sample->arena, "%zu", ++sample->serial);
    return str_replace(sample->arena, pick(sample, choices), "@", number);
}

static void
add_comment(Sample *sample, const char *gap)
{
    buffer_format(&sample->text, "%s# %s", gap,
                  unique(sample, "note @.|größe - @, [x].|- id: @.|😀 {@}."));
}

static void
end_line(Sample *sample)
{
    if (one_in(sample, 3))
        add_comment(sample, pick(sample, " |   "));
    for (bool more = true; more; sample->line++) {
        buffer_add_char(&sample->text, '\n');
        more = one_in(sample, 5);
        if (more && !one_in(sample, 3))
            add_comment(sample, pick(sample, "|  |      "));
    }
}

static void
write_item(Sample *sample, Section *section, size_t index, const char *indentation)
{
    section->items[index].first = sample->line;
    if (section->is_map)
        buffer_add(&sample->text, unique(sample, "k@: |é@: |\"k @\": "));
    if (section->style == STYLE_BLOCK && !section->is_map && one_in(sample, 3)) {
        if (one_in(sample, 5)) {
            end_line(sample);
            buffer_format(&sample->text, "%s  ", indentation);
        }
        buffer_add(&sample->text, unique(sample, "id: v@"));
        end_line(sample);
        buffer_format(&sample->text, "%s  instance: [a, b]", indentation);
    } else {
        buffer_add(&sample->text, unique(sample, "v@|a-@|größe@|'a, @'|\"😀 ]@\"|@|{id: v@}|"
                                                 "{id: v@, instance: [a, b]}"));
    }
    section->items[index].last = sample->line;
}

static void
write_block(Sample *sample, Section *section, const char *margin)
{
    const char *indentation = str_format(sample->arena, "%s%s", margin,
                                         pick(sample, section->is_map ? "  |    " : "|  |    "));
    const bool is_ordered = section->is_map && one_in(sample, 3);
    buffer_add(&sample->text, is_ordered ? " !!omap" : "");
    for (size_t i = 0; i < section->count; i++) {
        end_line(sample);
        buffer_format(&sample->text, "%s%s", indentation,
                      !section->is_map || is_ordered ? "- " : "");
        write_item(sample, section, i, indentation);
    }
}

static void
write_gap(Sample *sample, Style style, const char *otherwise)
{
    const bool breaks =
        style == STYLE_FLOW_LINES || (style == STYLE_FLOW_WRAPPED && one_in(sample, 2));
    if (breaks)
        end_line(sample);
    buffer_add(&sample->text, breaks ? "    " : otherwise);
}

static void
write_flow(Sample *sample, Section *section)
{
    const char *padding = pick(sample, "| ");
    buffer_add(&sample->text, section->is_map ? " {" : " [");
    for (size_t i = 0; i < section->count; i++) {
        write_gap(sample, section->style, i ? " " : padding);
        write_item(sample, section, i, "");
        if (i + 1 < section->count || one_in(sample, 4))
            buffer_add_char(&sample->text, ',');
    }
    write_gap(sample, section->style, padding);
    buffer_add_char(&sample->text, section->is_map ? '}' : ']');
}

static Section
write_section(Sample *sample, bool is_ordered)
{
    Section section = {.key = unique(sample, "key@|schlüssel@"), .lines.first = sample->line};
    section.style = (Style)random_below(&sample->random, STYLE_COUNT);
    section.is_map = one_in(sample, 3);
    section.count = random_below(&sample->random, MOST_ITEMS + 1);
    buffer_format(&sample->text, "%s%s:", is_ordered ? "- " : "", section.key);
    if (section.style == STYLE_BLOCK && section.count)
        write_block(sample, &section, is_ordered ? "  " : "");
    else if (section.style != STYLE_BLOCK)
        write_flow(sample, &section);
    section.lines.last = sample->line;
    end_line(sample);
    return section;
}

static void
concern(Sample *sample, Lines lines, bool is_removed)
{
    for (size_t line = lines.first; line <= lines.last; line++) {
        sample->is_concerned[line] = true;
        sample->is_removed[line] |= is_removed;
    }
}

static Value *
random_scalar(Sample *sample)
{
    return value_string(sample->arena, unique(sample, "n@|@|ü@|a: @|it's @|\"@\"|1.@|x, @|@\\\n"));
}

static Value *
random_value(Sample *sample)
{
    if (one_in(sample, 2))
        return random_scalar(sample);
    Value *map = value_new(sample->arena, VALUE_MAP);
    value_set(sample->arena, map, "id", random_scalar(sample));
    if (one_in(sample, 2)) {
        value_set(sample->arena, map, "instance", value_new(sample->arena, VALUE_LIST));
        value_append(sample->arena, value_get(map, "instance"), random_scalar(sample));
    }
    return map;
}

static Value **
item_at(Value *collection, size_t index)
{
    return collection->kind == VALUE_MAP ? &collection->members.items[index].value
                                         : &collection->list.items[index];
}

static void
remove_item(Value *collection, size_t index)
{
    if (collection->kind == VALUE_MAP) {
        value_remove(collection, collection->members.items[index].key->text);
        return;
    }
    collection->list.count--;
    for (size_t i = index; i < collection->list.count; i++)
        collection->list.items[i] = collection->list.items[i + 1];
}

static void
change_item(Sample *sample, Value *item)
{
    Value *instances = value_get(item, "instance");
    if (item->kind != VALUE_MAP) {
        item->kind = VALUE_STRING;
        item->text = random_scalar(sample)->text;
    } else if (one_in(sample, 3)) {
        value_set(sample->arena, item, "id", random_scalar(sample));
    } else if (!instances) {
        value_set(sample->arena, item, "from", random_value(sample));
    } else if (one_in(sample, 3)) {
        value_remove(item, pick(sample, "id|instance"));
    } else if (one_in(sample, 2)) {
        remove_item(instances, random_below(&sample->random, 2));
    } else {
        value_append(sample->arena, instances, random_scalar(sample));
    }
}

static void
append_item(Sample *sample, const Section *section, Value *root)
{
    if (value_get(root, section->key)->kind == VALUE_NULL)
        value_set(sample->arena, root, section->key,
                  value_new(sample->arena, section->is_map ? VALUE_MAP : VALUE_LIST));
    Value *collection = value_get(root, section->key);
    if (section->is_map)
        value_set(sample->arena, collection, unique(sample, "new@"), random_value(sample));
    else
        value_append(sample->arena, collection, random_value(sample));
}

static void
edit_section(Sample *sample, const Section *section, Value *root)
{
    Value *collection = value_get(root, section->key);
    const Lines *last_kept = NULL;
    bool moves_end = false;
    for (size_t i = section->count; i-- > 0;) {
        const bool removes = one_in(sample, 3);
        if (removes)
            remove_item(collection, i);
        else if (!last_kept)
            last_kept = &section->items[i];
        moves_end |= !last_kept;
        const bool changes = !removes && one_in(sample, 4);
        if (changes)
            change_item(sample, *item_at(collection, i));
        if (removes || changes)
            concern(sample, section->items[i],
                    removes || section->items[i].first < section->items[i].last);
    }
    for (; one_in(sample, 3); moves_end = true)
        append_item(sample, section, root);
    /* Brackets and commas follow the items. */
    if (moves_end && !last_kept)
        concern(sample, (Lines){section->lines.first, section->lines.first}, false);
    else if (moves_end && section->style != STYLE_BLOCK)
        concern(sample, *last_kept, false);
}

static bool
keeps_other_lines(const Sample *sample, const char *before, const char *after)
{
    const StringList old_lines = str_split(sample->arena, before, '\n');
    const StringList new_lines = str_split(sample->arena, after, '\n');
    size_t next = 0;
    for (size_t i = 0; i < old_lines.count; i++) {
        const char *line = old_lines.items[i];
        const char *comment = strchr(line, '#');
        if (comment && !sample->is_removed[i] && !strstr(after, comment))
            return false;
        if (sample->is_concerned[i] || !*line)
            continue;
        while (next < new_lines.count && !str_equal(new_lines.items[next], line))
            next++;
        if (next++ >= new_lines.count)
            return false;
    }
    return true;
}

static void
open_text(Context *context, const char *text, EditedDocument *document)
{
    assert_true(source_set_draft(context, PATH, bytes_of(text)));
    if (!document_open(context, &yaml_syntax, PATH, document))
        fail_msg("this is not YAML:\n%s", text);
}

static const char *
saved_text(Context *context, const EditedDocument *document)
{
    return document_save(context, document) ? source_read(context, PATH, NOWHERE)->text.data : NULL;
}

static const char *
with_line_ending(Arena *arena, const char *text, const char *ending)
{
    return str_replace(arena, str_replace(arena, text, "\r\n", "\n"), "\n", ending);
}

static void
check_seed(Arena *arena, uint64_t seed)
{
    Sample sample = {arena, {seed * UINT64_C(0x9E3779B97F4A7C15)}, .text = {.arena = arena}};
    const bool is_ordered = one_in(&sample, 3);
    buffer_add(&sample.text, is_ordered ? "!!omap" : pick(&sample, "|---"));
    end_line(&sample);
    Section sections[MOST_SECTIONS];
    const size_t count = 1 + random_below(&sample.random, MOST_SECTIONS);
    for (size_t i = 0; i < count; i++)
        sections[i] = write_section(&sample, is_ordered);
    const char *ending = pick(&sample, "\n|\r\n");
    const char *lines = str_slice(arena, sample.text.data, sample.text.size - one_in(&sample, 4));
    const char *before = with_line_ending(arena, lines, ending);

    Context context = {.arena = arena};
    EditedDocument document;
    open_text(&context, before, &document);
    for (size_t i = 0; i < count; i++) {
        if (i && one_in(&sample, 10)) {
            value_remove(document.value, sections[i].key);
            concern(&sample, sections[i].lines, true);
        } else {
            edit_section(&sample, &sections[i], document.value);
        }
    }
    if (one_in(&sample, 4))
        value_set(arena, document.value, "added", random_value(&sample));

    const char *after = saved_text(&context, &document);
    if (!after)
        fail_msg("seed %u: refused to turn\n%s\ninto\n%s", (unsigned)seed, before,
                 patch_flow_text(arena, &yaml_syntax, document.value));
    else if (!str_equal(after, with_line_ending(arena, after, ending)) ||
             !keeps_other_lines(&sample, lines, with_line_ending(arena, after, "\n")))
        fail_msg("seed %u: other lines changed in\n%s\nwhich became\n%s", (unsigned)seed, before,
                 after);
}

/* Saving reads the new text back, so a change that is not refused has the right meaning. */
static void
random_edits_are_made_and_leave_other_lines_alone(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= SEED_COUNT; seed++) {
        Arena *arena = arena_create();
        check_seed(arena, seed);
        arena_destroy(arena);
    }
}

static void
a_change_that_an_alias_would_spread_is_refused(void **state)
{
    Context context = {.arena = *state};
    EditedDocument document;
    open_text(&context, "a: &shared\n- x\n- y\nb: *shared\n", &document);
    remove_item(value_get(document.value, "a"), 1);
    assert_null(saved_text(&context, &document));
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_edits_are_made_and_leave_other_lines_alone),
        ARENA_TEST(a_change_that_an_alias_would_spread_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
