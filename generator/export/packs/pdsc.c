#include "export/packs/pdsc.h"

#include "document/number.h"
#include "document/source.h"
#include "document/xml_file.h"

#include <string.h>

typedef struct {
    Context *context;
    Arena *arena;
    DevicePack origin;
    WantedDevice wanted;
    ValueList levels; /* from the family down to the element at hand */
    DevicePackList *found;
} Search;

bool
device_name_starts_with(const char *name, const char *start)
{
    while (*start && to_lower(*name) == to_lower(*start)) {
        name++;
        start++;
    }
    return !*start;
}

static bool
is_named(const Value *element, const char *name)
{
    return str_equal(value_get_text(element, XML_NAME), name);
}

static const Value *
child_named(const Value *element, const char *name)
{
    const ValueList children = value_get_list(element, "");
    for (size_t i = 0; i < children.count; i++)
        if (is_named(children.items[i], name))
            return children.items[i];
    return NULL;
}

static bool
is_set(const Value *element, const char *attribute)
{
    const char *text = value_get_text(element, attribute);
    return str_equal(text, "1") || str_equal(text, "true");
}

static const char *
either(const Value *element, const char *attribute, const char *other)
{
    const char *text = value_get_text(element, attribute);
    return text ? text : value_get_text(element, other);
}

/* Older packs name a memory by `id`. One algorithm's file may serve several ranges. */
static const char *
identity_of(Arena *arena, const Value *element)
{
    const char *name = is_named(element, "processor") ? value_get_text(element, "Pname")
                                                      : either(element, "name", "id");
    const char *start = is_named(element, "algorithm") ? value_get_text(element, "start") : NULL;
    return str_format(arena, "%s %s", name ? name : "", start ? start : "");
}

/* The elements of a kind that hold for the device. The nearest wins, attribute by attribute. */
static ValueList
inherited(const Search *search, const char *kind, const char *processor)
{
    Arena *arena = search->arena;
    Value *by_identity = value_new(arena, VALUE_MAP);
    for (size_t level = 0; level < search->levels.count; level++) {
        const ValueList children = value_get_list(search->levels.items[level], "");
        for (size_t i = 0; i < children.count; i++) {
            const Value *child = children.items[i];
            const char *owner = value_get_text(child, "Pname");
            if (!is_named(child, kind) || (processor && owner && !str_equal(owner, processor)))
                continue;
            Value *merged = value_map_under(arena, by_identity, identity_of(arena, child));
            merged->location = child->location;
            for (size_t j = 0; j < child->members.count; j++)
                value_set(arena, merged, child->members.items[j].key->text,
                          child->members.items[j].value);
        }
    }
    ValueList elements = {0};
    for (size_t i = 0; i < by_identity->members.count; i++)
        PUSH(arena, &elements, by_identity->members.items[i].value);
    return elements;
}

static bool
read_number(const Search *search, const Value *element, const char *attribute, uint64_t *number)
{
    const char *text = value_get_text(element, attribute);
    int64_t integer = 0;
    if (text && number_parse_integer(str_trim(search->arena, text), &integer) && integer >= 0) {
        *number = (uint64_t)integer;
        return true;
    }
    Diagnostic *warning = report_warning(search->context, element->location,
                                         "this %s has no number as its %s, so that range is unused",
                                         value_get_text(element, XML_NAME), attribute);
    add_note(search->context, warning, NOWHERE, "install another release of the pack");
    return false;
}

static Memory
range_of(const Search *search, const Value *element, const char *start, const char *size)
{
    Memory range = {0};
    const bool is_read = read_number(search, element, start, &range.start) &&
                         read_number(search, element, size, &range.size);
    return is_read ? range : (Memory){0};
}

/* The one that the device starts from, or else the first default one, or else the first. */
static Memory
main_memory(const Search *search, const char *processor, bool wants_ram)
{
    const ValueList memories = inherited(search, "memory", processor);
    const Value *best = NULL;
    int best_rank = -1;
    for (size_t i = 0; i < memories.count; i++) {
        const Value *memory = memories.items[i];
        const char *id = value_get_text(memory, "id");
        const char *access = value_get_text(memory, "access");
        const bool is_ram = id ? strstr(id, "RAM") != NULL : access && strchr(access, 'w');
        const int rank = 2 * is_set(memory, "startup") + is_set(memory, "default");
        if (is_ram == wants_ram && rank > best_rank && !(access && strchr(access, 'p'))) {
            best = memory;
            best_rank = rank;
        }
    }
    return best ? range_of(search, best, "start", "size") : (Memory){0};
}

static void
add_algorithms(const Search *search, DevicePack *pack)
{
    const ValueList elements = inherited(search, "algorithm", pack->processor);
    for (size_t i = 0; i < elements.count; i++) {
        const Value *element = elements.items[i];
        const char *style = value_get_text(element, "style");
        FlashAlgorithm algorithm = {.file = value_get_text(element, "name")};
        if (!algorithm.file || !is_set(element, "default") || (style && !str_equal(style, "Keil")))
            continue;
        algorithm.flash = range_of(search, element, "start", "size");
        if (value_get(element, "RAMstart") && value_get(element, "RAMsize"))
            algorithm.ram = range_of(search, element, "RAMstart", "RAMsize");
        if (algorithm.flash.size)
            PUSH(search->arena, &pack->algorithms, algorithm);
    }
}

static const char *
processor_of(const Search *search)
{
    if (search->wanted.processor)
        return search->wanted.processor;
    const ValueList processors = inherited(search, "processor", NULL);
    const char *first = NULL;
    const char *fitting = NULL;
    size_t count = 0;
    for (size_t i = 0; i < processors.count; i++) {
        const char *name = value_get_text(processors.items[i], "Pname");
        const char *core = value_get_text(processors.items[i], "Dcore");
        count += name != NULL;
        first = first ? first : name;
        if (!fitting && core && core_find(core) == search->wanted.core)
            fitting = name;
    }
    if (count < 2)
        return NULL;
    return fitting ? fitting : first;
}

static void
add_device(const Search *search, const char *name)
{
    DevicePack pack = search->origin;
    pack.device = name;
    pack.processor = processor_of(search);
    const char *vendor = value_get_text(search->levels.items[0], "Dvendor");
    pack.vendor = vendor ? str_slice(search->arena, vendor, strcspn(vendor, ":")) : NULL;
    const ValueList debug = inherited(search, "debug", pack.processor);
    pack.svd = debug.count ? value_get_text(debug.items[0], "svd") : NULL;
    pack.flash = main_memory(search, pack.processor, false);
    pack.ram = main_memory(search, pack.processor, true);
    add_algorithms(search, &pack);
    PUSH(search->arena, search->found, pack);
}

/* A device with variants cannot be chosen itself, so its name stands for them. */
static void
visit_children(Search *search, const Value *parent)
{
    const ValueList children = value_get_list(parent, "");
    const char *parent_name = value_get_text(parent, "Dname");
    for (size_t i = 0; i < children.count; i++) {
        Value *child = children.items[i];
        const bool is_device = is_named(child, "device") || is_named(child, "variant");
        if (!is_device && !is_named(child, "family") && !is_named(child, "subFamily"))
            continue;
        PUSH(search->arena, &search->levels, child);
        const char *name = either(child, "Dvariant", "Dname");
        if (!is_device || child_named(child, "variant"))
            visit_children(search, child);
        else if (name && (device_name_starts_with(name, search->wanted.name) ||
                          (parent_name && str_equal_nocase(parent_name, search->wanted.name))))
            add_device(search, name);
        search->levels.count--;
    }
}

/* Parsing every installed pack would take far longer than the rest of the run. */
static bool
mentions(const char *path, const char *name)
{
    Arena *scratch = arena_create();
    const char *quote = strpbrk(source_peek(scratch, path), "\"'");
    while (quote && !device_name_starts_with(quote + 1, name))
        quote = strpbrk(quote + 1, "\"'");
    const bool is_there = quote != NULL;
    arena_destroy(scratch);
    return is_there;
}

void
pdsc_add_devices(Context *context, const char *path, DevicePack origin, WantedDevice wanted,
                 DevicePackList *found)
{
    if (!mentions(path, wanted.name))
        return;
    Context trial = context_for_trial(context);
    const Value *package = xml_read_file(&trial, path);
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i], SEVERITY_WARNING);
    const char *url = value_get_text(child_named(package, "url"), XML_TEXT);
    origin.url = url ? str_trim(context->arena, url) : NULL;
    Search search = {context, context->arena, origin, wanted, .found = found};
    visit_children(&search, child_named(package, "devices"));
}
