/* The command `image`: what Make and CMake do to a linked program, for builds that have no shell.
 */
#include "export/image/image.h"

#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "export/image/forms.h"
#include "export/image/regions.h"

#include <string.h>

/* No Cortex-M has so much flash in one place, so a wider image has parts in several memories. */
#define WIDEST_BINARY ((uint64_t)64 * 1024 * 1024)

typedef struct {
    const char *program;
    bool has_checksum;
    StringList merged;
    FlashLayout layout;
    bool has_layout;
    ImageForm form;
} ImageSteps;

static bool
read_steps(Arena *arena, const StringList *words, ImageSteps *steps)
{
    for (size_t i = 1; i < words->count; i++) {
        if (str_equal(words->items[i], "checksum"))
            steps->has_checksum = true;
        else if (str_equal(words->items[i], "merge") && i + 1 < words->count)
            PUSH(arena, &steps->merged, words->items[++i]);
        else if (str_equal(words->items[i], "form") && i + 1 < words->count)
            steps->form.name = words->items[++i];
        else if (str_equal(words->items[i], "with") && steps->form.name && i + 1 < words->count)
            steps->form.operand = words->items[++i];
        else if (i + 1 < words->count &&
                 layout_take(arena, &steps->layout, words->items[i], words->items[i + 1])) {
            steps->has_layout = true;
            i++;
        } else
            return false;
    }
    steps->program = words->count ? words->items[0] : NULL;
    steps->form.program = steps->program;
    return steps->program != NULL;
}

/* Without content, it only removes what an earlier build left. */
static bool
write_beside(Context *context, const char *program, const char *suffix, Bytes content)
{
    const int stem_size = (int)(strlen(program) - strlen(path_suffix(program)));
    const char *path = str_format(context->arena, "%.*s%s", stem_size, program, suffix);
    OsError error = os_remove(path);
    if (!error || os_error_is_absence(error))
        error = content.data ? os_create_file(path, content, false) : 0;
    if (error)
        add_note(context,
                 report_error(context, NOWHERE, "cannot write %s: %s", path, os_error_text(error)),
                 NOWHERE, "close the program that has it open, or free some space");
    return !error;
}

static Bytes
binary_of(Context *context, const Image *image, const char *program)
{
    if (image_span(image) <= WIDEST_BINARY)
        return image_as_binary(context->arena, image);
    add_note(context,
             report_warning(context, location_of_file(context->arena, program),
                            "no .bin file is written, as the program's parts lie too far apart"),
             NOWHERE, "use the .hex file");
    return (Bytes){0};
}

static bool
join_regions(Context *context, const ImageSteps *steps, Image *image)
{
    const char *form = steps->layout.update_form;
    Image update = {0};
    if (!image_join_regions(context, &steps->layout, steps->program, image, &update))
        return false;
    return !form ||
           write_beside(context, steps->program, str_format(context->arena, "_update.%s", form),
                        str_equal(form, "hex") ? image_as_hex(context->arena, &update)
                                               : binary_of(context, &update, steps->program));
}

static bool
convert(Context *context, const ImageSteps *steps)
{
    Arena *arena = context->arena;
    Image image = {0};
    if (!image_add_program(context, &image, steps->program))
        return false;
    if (steps->has_layout && !join_regions(context, steps, &image))
        return false;
    if (steps->has_checksum && !image_add_vector_checksum(&image)) {
        add_note(context,
                 report_error(context, location_of_file(arena, steps->program),
                              "the image starts with no vector table"),
                 NOWHERE, "check that the linker script puts it first");
        return false;
    }
    Bytes binary = {0};
    if (steps->form.name && !image_give_form(context, &steps->form, &image, &binary))
        return false;
    /* Some forms put sums far from the flash, and the .bin file has no use there. */
    if (!binary.data && (!steps->form.name || image_span(&image) <= WIDEST_BINARY))
        binary = binary_of(context, &image, steps->program);
    const Bytes records = image_as_s_records(arena, &image);
    for (size_t i = 0; i < steps->merged.count; i++)
        if (!image_add_hex(context, &image, steps->merged.items[i]))
            return false;
    return write_beside(context, steps->program, ".hex", image_as_hex(arena, &image)) &&
           write_beside(context, steps->program, ".bin", binary) &&
           write_beside(context, steps->program, ".s37", records);
}

static Status
run(Invocation *invocation)
{
    ImageSteps steps = {0};
    if (!read_steps(invocation->context->arena, &invocation->operands, &steps))
        return misused(invocation, "image takes a linked program, and then its steps",
                       "the steps are 'checksum', 'merge FILE' and those of a layout: see 'sdkgen "
                       "image --help'");
    return convert(invocation->context, &steps) ? STATUS_DONE : STATUS_REFUSED;
}

const Command image_command = {
    .name = "image",
    .operands = "PROGRAM [checksum] [merge FILE]... [LAYOUT] [form NAME [with FILE]]",
    .summary = "write a linked program's .hex, .bin and .s37 files",
    .description =
        "Writes the three files beside PROGRAM, which is an ELF file. 'checksum' stores the\n"
        "checksum of the vector table in them, and 'merge' adds an Intel hex file to the .hex.\n"
        "A LAYOUT first joins the program with a bootloader and a header. Its words are\n"
        "'region NAME:START:SIZE', 'field TYPE:FORM:OPERAND', 'bootloader FILE', 'gaps zero',\n"
        "and 'update bin' or 'update hex' for a file with the application alone.\n"
        "'form' arranges the image for a device: lpc4088, lpc55s69, multitech, ncs36510, psoc6\n"
        "or rtl8195a.\n"
        "uVision and IAR projects run this after each build.\n",
    .examples = "  sdkgen image Debug/blink.axf checksum\n",
    .run = run,
};
