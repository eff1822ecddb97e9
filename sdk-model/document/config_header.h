/* The defines of a C config header, found so that a value can be replaced in place. */
#ifndef SDKGEN_DOCUMENT_CONFIG_HEADER_H
#define SDKGEN_DOCUMENT_CONFIG_HEADER_H

#include "document/wizard.h"

/* An object-like macro. Offsets are into the scanned text. */
typedef struct {
    const char *name;
    const char *value; /* without the comment after it; "" if there is none */
    uint32_t line;
    size_t start; /* of its line */
    size_t value_start;
    size_t value_end;
    size_t end;              /* of its last line, before the line ending */
    const SettingInfo *info; /* NULL if it is not annotated */
} HeaderDefine;

typedef VECTOR(HeaderDefine) HeaderDefineList;

bool path_is_c_header(const char *path);

/* Every define outside comments, on whichever side of an `#if` it stands. `wizard` may be NULL
 * if annotations are not wanted. */
HeaderDefineList header_scan(Arena *arena, WizardReader *wizard, Bytes text);

bool header_is_include_guard(const HeaderDefineList *defines, size_t index);

/* Whether each #if and each comment is closed. */
bool header_is_balanced(Bytes text);

/* Why the text cannot stand as a macro's value without spilling out of its line, or NULL. */
const char *header_value_problem(const char *value);

/* Whether a compiler would drop the end of the value, as that of an unquoted URL. */
bool header_value_has_line_comment(const char *value);

/* Appends the define's line with another value, and without what followed the old one. */
void header_add_define(Buffer *out, Bytes text, const HeaderDefine *define, const char *value);

#endif
