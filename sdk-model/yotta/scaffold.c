/* A new application: a copy of one, or the smallest. */
#include "document/patch.h"
#include "yotta/model.h"

static bool
is_not_copied(const char *name)
{
    return str_equal(name, "build") || str_starts_with(name, "yotta_");
}

/* Start-up code is a module like any other, so it takes what the tree's own application needs. */
static void
add_smallest(const Yotta *yotta, Plan *files)
{
    Arena *arena = yotta->arena;
    Value *manifest = value_new(arena, VALUE_MAP);
    value_set_text(arena, manifest, "name",
                   str_replace(arena, str_lower(arena, files->name), "_", "-"));
    value_set_text(arena, manifest, "version", "0.1.0");
    value_set_text(arena, manifest, "bin", "./source");
    Value *needed = yotta->top ? value_get(yotta->top->manifest, "dependencies") : NULL;
    if (!needed)
        add_note(yotta->context,
                 report_warning(yotta->context, NOWHERE,
                                "the tree has no application whose modules the new one could take"),
                 NOWHERE, "to link, it needs start-up code and system calls: 'sdkgen add MODULE'");
    value_set(arena, manifest, "dependencies", needed ? needed : value_new(arena, VALUE_MAP));
    (void)plan_add_file(
        yotta->context, files,
        (PlanFile){"module.json", ROLE_COPIED_ONCE,
                   .content = bytes_of(
                       str_format(arena, "%s\n", patch_json_lines(arena, manifest, "", "  ")))});
    plan_add_start(yotta->context, files, "source/main.c", "main.c", manifest);
}

bool
yotta_scaffold(Context *context, Request *request, const char *example, Plan *files)
{
    Yotta yotta = {context, context->arena, .request = request};
    request_take_board_as_target(request);
    if ((example && !request->project &&
         !request_take_example(context, request, example,
                               yotta_list_offers(context, request, LIST_OF_EXAMPLES))) ||
        !yotta_open_tree(&yotta))
        return false;
    if (example)
        plan_copy_project(context, files, yotta.root, is_not_copied);
    else
        add_smallest(&yotta, files);
    request->sdk = request->sdk ? request->sdk : yotta.root;
    request->project = files->output_folder;
    return true;
}
