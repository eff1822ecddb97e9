/* Values as text: print.c and json.c. */
#ifndef SDKGEN_JINJA_PRINT_H
#define SDKGEN_JINJA_PRINT_H

#include "jinja/values.h"

/* As `{{ value }}` shows it: Python's str(). */
void jinja_print(Engine *engine, Buffer *out, const Value *value);
const char *jinja_text_of(Engine *engine, const Value *value);

/* The same as a value. A string stays as it is. */
Value *jinja_stringify(Engine *engine, Value *value);

/* As it shows inside a list: Python's repr(). */
const char *jinja_quoted_text_of(Engine *engine, const Value *value);

/* As markup, with the five special characters of HTML replaced. */
Value *jinja_escape(Engine *engine, Value *value);

/* With sorted keys, in ASCII. A NULL `indent` gives one line. */
Value *jinja_to_json(Engine *engine, Value *value, const char *indent);

#endif
