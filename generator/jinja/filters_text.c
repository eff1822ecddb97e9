/* Filters that make text. */
#include "jinja/builtins.h"
#include "jinja/format.h"
#include "jinja/operators.h"
#include "jinja/print.h"

enum {
    DEFAULT_INDENT = 4,
    DEFAULT_CENTER_WIDTH = 80
};

/* Calls a string's method on the input's text. `argument` may be NULL. */
static Value *
call_method(Engine *engine, const Call *call, const char *name, Value *argument)
{
    const Arguments arguments = {.positional = {.items = &argument, .count = argument != NULL}};
    Value *string = jinja_stringify(engine, call->self);
    return jinja_keep_markup(
        engine, string, jinja_call_by_name(engine, FAMILY_STRING_METHOD, name, string, &arguments));
}

static Value *
upper(Engine *engine, const Call *call)
{
    return call_method(engine, call, "upper", NULL);
}

static Value *
lower(Engine *engine, const Call *call)
{
    return call_method(engine, call, "lower", NULL);
}

static Value *
capitalize(Engine *engine, const Call *call)
{
    return call_method(engine, call, "capitalize", NULL);
}

static Value *
trim(Engine *engine, const Call *call)
{
    if (type_of(call->self) == TYPE_MARKUP && is_given(call->arguments[0]))
        jinja_fail_with_remedy(engine, "trim first, then escape",
                               "cannot trim chosen characters off an escaped string");
    return call_method(engine, call, "strip", call->arguments[0]);
}

static Value *
center(Engine *engine, const Call *call)
{
    return call_method(
        engine, call, "center",
        jinja_integer(engine, jinja_integer_argument(engine, call, 0, DEFAULT_CENTER_WIDTH)));
}

static Value *
title(Engine *engine, const Call *call)
{
    return jinja_title_words(engine, jinja_stringify(engine, call->self));
}

static Value *
string(Engine *engine, const Call *call)
{
    return jinja_stringify(engine, call->self);
}

static Value *
escape(Engine *engine, const Call *call)
{
    return jinja_escape(engine, call->self);
}

static Value *
safe(Engine *engine, const Call *call)
{
    return jinja_markup(engine, jinja_text_of(engine, call->self));
}

static Value *
replace(Engine *engine, const Call *call)
{
    const int64_t limit =
        is_given(call->arguments[2]) ? jinja_as_integer(engine, call->arguments[2]) : -1;
    return jinja_replace(engine, jinja_text_of(engine, call->self),
                         jinja_text_of(engine, call->arguments[0]),
                         jinja_text_of(engine, call->arguments[1]), limit);
}

static Value *
format(Engine *engine, const Call *call)
{
    Value *operands = call->rest.keywords;
    if (operands && call->rest.positional.count)
        jinja_fail(engine, "'format' takes arguments with names or without, but not both");
    if (!operands) {
        operands = jinja_new(engine, TYPE_TUPLE);
        operands->list = call->rest.positional;
    }
    return jinja_format_percent(engine, jinja_stringify(engine, call->self), operands);
}

/* An indentation is given as its text, or as a number of spaces. */
static const char *
indentation(Engine *engine, Value *width)
{
    return is_string(width)
               ? width->text
               : jinja_calculate(engine, OPERATOR_MULTIPLY, jinja_string(engine, " "), width)->text;
}

static Value *
indent(Engine *engine, const Call *call)
{
    const char *prefix = indentation(
        engine, call->arguments[0] ? call->arguments[0] : jinja_integer(engine, DEFAULT_INDENT));
    const bool indents_first = jinja_flag_argument(engine, call, 1);
    const bool indents_blank = jinja_flag_argument(engine, call, 2);
    /* The added line end keeps a final one from being lost in the split. */
    Buffer text = {0};
    jinja_write(engine, &text, jinja_as_text(engine, call->self));
    jinja_write(engine, &text, "\n");
    const ValueList lines = jinja_split_lines(engine, buffer_text(&text), false)->list;
    Buffer out = {0};
    for (size_t i = 0; i < lines.count; i++) {
        const bool is_indented = i ? indents_blank || *lines.items[i]->text : indents_first;
        jinja_write(engine, &out, i ? "\n" : "");
        jinja_write(engine, &out, is_indented ? prefix : "");
        jinja_write(engine, &out, lines.items[i]->text);
    }
    return jinja_keep_markup(engine, call->self, jinja_string_of_buffer(engine, &out));
}

static Value *
to_json(Engine *engine, const Call *call)
{
    return jinja_to_json(engine, call->self,
                         is_given(call->arguments[0]) ? indentation(engine, call->arguments[0])
                                                      : NULL);
}

const Builtin jinja_text_filters[] = {
    {"capitalize", .apply = capitalize},
    {"center", center, .parameters = {"width"}},
    {"e", .apply = escape},
    {"escape", .apply = escape},
    {"format", format, .rest = REST_ANY},
    {"indent", indent, .parameters = {"width", "first", "blank"}},
    {"lower", .apply = lower},
    {"replace", replace, {"old", "new", "count"}, .required = 2},
    {"safe", .apply = safe},
    {"string", .apply = string},
    {"title", .apply = title},
    {"tojson", to_json, .parameters = {"indent"}},
    {"trim", trim, .parameters = {"chars"}},
    {"upper", .apply = upper},
    {0},
};
