/* The forms in which some devices' boot code expects an image. docs/mbed.md describes each. */
#ifndef SDKGEN_EXPORT_IMAGE_FORMS_H
#define SDKGEN_EXPORT_IMAGE_FORMS_H

#include "document/image.h"

typedef struct {
    const char *name;
    const char *operand; /* a file, or numbers with '+' between them; NULL for none */
    const char *program; /* that the image is read from */
} ImageForm;

/* Reports an unknown form, and an image that cannot have it. Sets `binary` where the .bin file is
 * not simply the image. */
bool image_give_form(Context *context, const ImageForm *form, Image *image, Bytes *binary);

#endif
