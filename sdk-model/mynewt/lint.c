/* `check` for repositories as a whole. */
#include "base/os.h"
#include "base/path.h"
#include "mynewt/model.h"

static void
check_dependencies(Newt *newt, const NewtPackage *package)
{
    const MemberList members = value_members(package->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const ValueList references =
            newt_items(newt->arena, str_starts_with(members.items[i].key->text, "pkg.deps")
                                        ? members.items[i].value
                                        : NULL);
        for (size_t j = 0; j < references.count; j++) {
            const char *text = newt_text(newt->arena, references.items[j]);
            const char *repo = str_split(newt->arena, text, '/').items[0];
            /* A repository that is not downloaded is no fault of this one. */
            if (*repo != '@' || map_has(&newt->repos, repo + 1))
                (void)newt_find_package(newt, package->repo, references.items[j]);
        }
    }
}

void
newt_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    const char *subject = os_real_path(context->arena, request->project);
    const char *sdk = newt_find_sdk(context->arena, subject);
    Context trial = context_for_trial(context);
    Newt newt = {&trial, context->arena, .request = &(Request){.sdk = sdk}};
    (void)newt_open_tree(&newt);
    const NewtPackageList packages = newt_all_packages(&newt);
    for (size_t i = 0; i < packages.count; i++) {
        NewtPackage *package = packages.items[i];
        if (!path_below(subject, package->folder))
            continue;
        (void)newt_find_package(&newt, package->repo, value_string(newt.arena, package->name));
        report_all_again(context, &package->faults);
        check_dependencies(&newt, package);
    }
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i], SEVERITY_WARNING);
}
