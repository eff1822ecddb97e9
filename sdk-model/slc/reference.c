#include "slc/reference.h"

#include <string.h>

#define EXTENSION_MARK "%extension-"

const char *
reference_package(const Value *reference)
{
    const char *id = value_get_text(reference, "package");
    return id ? id : value_get_text(reference, "from");
}

bool
reference_is_qualified(const Value *reference)
{
    return reference_package(reference) || value_get(reference, "vendor");
}

void
reference_expand(Context *context, Value *reference, const char *key)
{
    Arena *arena = context->arena;
    Value *id = value_get(reference, key);
    if (!id || !id->text || id->text[0] != '%')
        return;
    const StringList halves = str_starts_with(id->text, EXTENSION_MARK)
                                  ? str_split(arena, id->text + strlen(EXTENSION_MARK), '%')
                                  : (StringList){0};
    if (halves.count != 2 || !*halves.items[0] || !*halves.items[1]) {
        add_note(context, report_error(context, id->location, "'%s' names no component", id->text),
                 NOWHERE, "write the id alone, or as %%extension-PACKAGE%%ID");
        return;
    }
    const char *package = reference_package(reference);
    if (package && !str_equal(package, halves.items[0])) {
        Diagnostic *error = report_error(context, id->location, "this names both '%s' and '%s'",
                                         halves.items[0], package);
        add_note(context, error, NOWHERE, "a component has one package; remove the other");
        return;
    }
    /* A YAML alias may share the value with another reference. */
    const Location at = id->location;
    value_set_text(arena, reference, key, halves.items[1]);
    value_set_text(arena, reference, "package", halves.items[0]);
    value_get(reference, key)->location = value_get(reference, "package")->location = at;
}
