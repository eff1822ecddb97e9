/* `check` for the installed modules and targets. */
#include "document/expect.h"
#include "yotta/model.h"

static void
check_needs(const Yotta *yotta, const YottaKind *kind, const char *key)
{
    const YottaPackageList packages = yotta_read_installed(yotta, kind);
    for (size_t i = 0; i < packages.count; i++) {
        const MemberList needs =
            yotta_members(yotta->arena, expect_member(yotta->context, packages.items[i]->manifest,
                                                      key, VALUE_MAP));
        for (size_t j = 0; j < needs.count; j++) {
            const YottaPackage *found =
                yotta_load(yotta, kind, needs.items[j].key, packages.items[i]);
            if (found)
                yotta_check_version(yotta, found, needs.items[j].value, packages.items[i]);
        }
    }
}

void
yotta_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    Yotta yotta = {context, context->arena, .request = &(Request){.sdk = request->project}};
    (void)yotta_open_tree(&yotta);
    check_needs(&yotta, &yotta_module_kind, "dependencies");
    check_needs(&yotta, &yotta_target_kind, "inherits");
}
