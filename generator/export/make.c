/* The export for GNU Make, with GCC or LLVM. */
#include "export/quote.h"
#include "export/tool_fit.h"

void
export_make(const Export *export)
{
    const char *name = export->plan->name;
    if (!export_check_paths(export, "a Makefile", quote_make_prerequisite) ||
        !export_check_flags(export, "a Makefile", quote_make_argument))
        return;
    warn_of_missing_linker_script(export, "linker script", "the linker's default is used");
    export_template(export, "make/project.mak.jinja",
                    str_format(export->arena, "%s.project.mak", name), ROLE_GENERATED);
    export_template(export, "make/rules.Makefile.jinja",
                    str_format(export->arena, "%s.Makefile", name), ROLE_GENERATED);
    export_local_file(export, "make/local.mak.jinja", "local.mak");
    if (plan_find_step(export->plan, STEP_VECTOR_CHECKSUM))
        export_template(export, "make/checksum.awk.jinja",
                        str_format(export->arena, "%s.checksum.awk", name), ROLE_GENERATED);
    export_template(export, "make/Makefile.jinja", "Makefile", ROLE_SEED);
}
