/* How a bootloader, a header and the application share the flash. A layout crosses to the build as
 * pairs of words, which need no quoting anywhere:
 *
 *   region NAME:START:SIZE    `application`, `header`, `post_application`, or the bootloader's
 *   field TYPE:FORM:OPERAND   the header's next field; `+` stands between the names of regions
 *   gaps zero                 the application's own gaps hold zeros, and not erased flash
 *   update bin, update hex    the form of the update image */
#ifndef SDKGEN_PLAN_LAYOUT_H
#define SDKGEN_PLAN_LAYOUT_H

#include "base/diagnostics.h"

#include <stdint.h>

typedef struct {
    const char *name;
    uint64_t start;
    uint64_t size;
} LayoutRegion;

typedef enum {
    LAYOUT_CONSTANT,
    LAYOUT_TIMESTAMP,
    LAYOUT_SIZE,
    LAYOUT_CRC32,
    LAYOUT_SHA
} LayoutFieldKind;

typedef struct {
    LayoutFieldKind kind;
    size_t size;
    bool is_big_endian;
    uint64_t constant;
    StringList regions; /* those that it measures or digests */
} LayoutField;

typedef struct {
    VECTOR(LayoutRegion) regions;
    VECTOR(LayoutField) fields;
    bool has_zero_gaps;
    const char *update_form; /* NULL for no update image */
    const char *bootloader;  /* a path, or NULL */
} FlashLayout;

/* Takes one pair of words, or `bootloader FILE`. False if it is no part of a layout. */
bool layout_take(Arena *arena, FlashLayout *layout, const char *word, const char *operand);

/* NULL if there is none. */
const LayoutRegion *layout_find_region(const FlashLayout *layout, const char *name);

uint64_t layout_header_size(const FlashLayout *layout);

/* The first region that a field names and the layout lacks, or NULL. */
const char *layout_missing_region(const FlashLayout *layout);

#endif
