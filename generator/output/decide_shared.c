/* Files that are partly ours and partly the user's. */
#include "base/path.h"
#include "output/output.h"

void
decide_shared(Output *output, const PlanFile *file, Bytes present)
{
    const char *baseline = baseline_path(output->arena, file->path);
    const FileVersions versions = {
        path_join(output->arena, output->plan->output_folder, file->path), present, file->content,
        output_read(output, baseline)};
    Bytes content = file->content;
    const size_t warnings_before = output->context->diagnostics.count;
    if (present.data && !file->update(output->context, &versions, &content))
        return;
    /* An updater warns whenever it replaces something of the user's. */
    if (output->context->diagnostics.count > warnings_before && !bytes_equal(present, content))
        output_save_aside(output, file->path, present);
    (void)output_record(output, file);
    output_replace(output, file, present, content);
    output_write(output, (Write){baseline, versions.previous, file->content, .about = file->path});
}
