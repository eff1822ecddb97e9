/* An SDK's examples and components set defines that exist only on other boards, or to values that
 * the header's list lacks. Warnings about those would teach users to ignore all warnings. */
#include "base/path.h"
#include "slc/builder.h"

#include <string.h>

static bool
is_vendors(const Builder *builder, const Package *package)
{
    const Package *sdk = builder->selection->catalog->packages.items[0];
    return package == sdk || (sdk->vendor && str_equal(package->vendor, sdk->vendor));
}

/* One that is generated where it stands may well have been edited there. */
static bool
is_example(const Builder *builder)
{
    const char *root = builder->selection->project->root;
    const PackageList *packages = &builder->selection->catalog->packages;
    for (size_t i = 0; i < packages->count; i++)
        if (is_vendors(builder, packages->items[i]) && path_below(packages->items[i]->root, root))
            return !path_below(root, builder->plan->output_folder);
    return false;
}

static bool
has_line(Arena *arena, const Source *source, const char *line)
{
    return strstr(source->text.data, str_format(arena, "\n%s\n", line)) ||
           strstr(source->text.data, str_format(arena, "\n%s\r\n", line));
}

bool
excuse_setting(const Builder *builder, const Entry *entry, const char *name, const char *value)
{
    const bool is_from_option = !entry->value->location.line;
    if (builder->request->reports_all || is_from_option)
        return false;
    if (entry->part->component)
        return is_vendors(builder, entry->part->component->package);
    const char *line = str_format(builder->arena, "#   %s: %s", name, value);
    if (!is_example(builder) && !has_line(builder->arena, entry->value->location.source, line))
        return false;
    strings_add_unique(builder->arena, builder->excuses, line);
    return true;
}

const char *
excuses_as_comment(const Builder *builder)
{
    if (!builder->excuses->count)
        return "";
    return str_format(
        builder->arena,
        "# The SDK's example has these settings, which name no define of this project\n"
        "# or an unlisted value. Only 'sdkgen check' warns of them while they stay so.\n"
        "%s\n",
        strings_join(builder->arena, builder->excuses, "\n"));
}
