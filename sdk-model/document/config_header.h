/* The defines of a C config header, found so that a value can be replaced in place. */
#ifndef SDKGEN_DOCUMENT_CONFIG_HEADER_H
#define SDKGEN_DOCUMENT_CONFIG_HEADER_H

#include "document/wizard.h"

/* An object-like macro. Offsets are into the scanned text. */
typedef struct {
    const char *name;
    const char *value; /* on one line and without comments; "" if there is none */
    uint32_t line;
    size_t start; /* of its line */
    size_t value_start;
    size_t value_end;
    size_t end;              /* of its last line, before the line ending */
    const SettingInfo *info; /* NULL if it is not annotated */
    PinState pin;            /* only pins_scan fills it in */
    bool is_undef;           /* only an outline has these */
} HeaderDefine;

typedef VECTOR(HeaderDefine) HeaderDefineList;

/* A line as the preprocessor sees it, which comments and backslashes can extend. */
typedef struct {
    size_t start;
    size_t end; /* before the line ending */
    uint32_t number;
} HeaderLine;

/* The parts of a line that starts with `#`, joined as a define's value is. */
typedef struct {
    const char *keyword; /* "" for any other line */
    const char *argument;
} HeaderDirective;

bool path_is_c_header(const char *path);

/* Every define outside comments, on whichever side of an `#if` it stands; header_meaning.h tells
 * which of them count. `wizard` may be NULL if annotations are not wanted. */
HeaderDefineList header_scan(Arena *arena, WizardReader *wizard, Bytes text);

/* Start with a zeroed line. Returns false at the end of the text. */
bool header_next_line(Bytes text, HeaderLine *line);

HeaderDirective header_read_directive(Arena *arena, Bytes text, HeaderLine line);

/* Whether the line holds comments and nothing else. */
bool header_is_comment(Bytes text, HeaderLine line);

/* Whether the line is a define behind `//`. */
bool header_read_commented_define(Arena *arena, Bytes text, HeaderLine line, HeaderDefine *define);

bool define_is_commented_out(const HeaderDefine *define);

/* The value as `config set` would give it; NULL for an unset pin. */
const char *define_setting(const HeaderDefine *define);

/* What the define's pin state becomes with this value. */
PinState define_state_with(const HeaderDefine *define, const char *value);

bool header_is_include_guard(const HeaderDefineList *defines, size_t index);

/* Whether each #if and each comment is closed. */
bool header_is_balanced(Bytes text);

/* Why the text cannot stand as a macro's value without spilling out of its line, or NULL. */
const char *header_value_problem(const char *value);

/* Whether a compiler would drop the end of the value, as that of an unquoted URL. */
bool header_value_has_line_comment(const char *value);

/* Appends the define's line with another value, and without what followed the old one.
 * A pin is commented in or out as the value asks. */
void header_add_define(Buffer *out, Bytes text, const HeaderDefine *define, const char *value);

#endif
