/* The example projects that an SDK's catalogues (*templates.xml) describe. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/pattern.h"
#include "document/xml_file.h"
#include "slc/browse.h"

#define CATALOGUE_DEPTH 3

static StringList
property_words(Arena *arena, const Value *descriptor, const char *key)
{
    const ValueList properties = value_get_list(descriptor, "");
    for (size_t i = 0; i < properties.count; i++)
        if (str_equal(value_get_text(properties.items[i], "key"), key) &&
            value_get(properties.items[i], "value"))
            return str_words(arena, value_get_text(properties.items[i], "value"));
    return (StringList){0};
}

static void
read_catalogue(Context *context, const char *path, ExampleList *examples)
{
    Arena *arena = context->arena;
    Context trial = context_for_trial(context);
    const ValueList descriptors = value_get_list(xml_read_file(&trial, path), "");
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i], SEVERITY_WARNING);
    for (size_t i = 0; i < descriptors.count; i++) {
        const Value *descriptor = descriptors.items[i];
        const StringList files = property_words(arena, descriptor, "projectFilePaths");
        const char *file =
            files.count ? written_path_find(arena, path_parent(arena, path), files.items[0]) : "";
        const char *name = value_get_text(descriptor, "name");
        if (!name || !str_glob(file, "*.slc[pw]", false) || os_file_kind(file) != FILE_KIND_REGULAR)
            continue;
        const char *label = value_get_text(descriptor, "label");
        if (str_ends_with(file, ".slcw"))
            label = str_format(arena, "%s (a workspace)", label ? label : name);
        PUSH(arena, examples,
             (Example){{name, label, .location = location_of_file(arena, file)},
                       property_words(arena, descriptor, "boardCompatibility"),
                       property_words(arena, descriptor, "partCompatibility")});
    }
}

static void
add_loose_projects(Context *context, const Package *package, ExampleList *examples)
{
    Arena *arena = context->arena;
    const StringList files = find_files(context, package->root,
                                        (FileSearch){.pattern = "*.slcp",
                                                     .depth = ANY_DEPTH,
                                                     .skips = is_extension_folder,
                                                     .project_file = "*.slcp"});
    for (size_t i = 0; i < files.count; i++)
        PUSH(arena, examples,
             (Example){.offer = {path_stem(arena, files.items[i]),
                                 path_below(package->root, files.items[i]),
                                 .location = location_of_file(arena, files.items[i])}});
}

ExampleList
examples_find(Context *context, const PackageList *packages)
{
    ExampleList examples = {0};
    for (size_t i = 0; i < packages->count; i++) {
        const size_t count_before = examples.count;
        const StringList catalogues = find_files(context, packages->items[i]->root,
                                                 (FileSearch){.pattern = "*templates.xml",
                                                              .depth = CATALOGUE_DEPTH,
                                                              .skips = is_extension_folder,
                                                              .project_file = "*.slcp"});
        for (size_t j = 0; j < catalogues.count; j++)
            read_catalogue(context, catalogues.items[j], &examples);
        if (examples.count == count_before)
            add_loose_projects(context, packages->items[i], &examples);
    }
    return examples;
}

bool
example_fits(Arena *arena, const Example *example, const char *board, bool is_board)
{
    board = str_lower(arena, board);
    if (is_board)
        return !example->boards.count || strings_contain(&example->boards, board);
    Context quiet = {.arena = arena};
    for (size_t i = 0; i < example->parts.count; i++) {
        const Pattern *pattern = pattern_compile(
            &quiet, str_format(arena, "^(?:%s)$", example->parts.items[i]), NOWHERE);
        if (pattern && pattern_search(&quiet, pattern, board))
            return true;
    }
    return !example->parts.count;
}
