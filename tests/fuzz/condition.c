/* The input is a Mynewt condition and, after a form feed, the value of the setting V. */
#include "mynewt/condition.h"

#include "fuzz.h"

/* Below this, what is added here cannot make a condition too long. */
#define SHORT 400

typedef struct {
    StringList names;
    const char *value;
} Settings;

static const char *
look_up(const void *data, const char *name)
{
    const Settings *settings = data;
    REQUIRE(strings_contain(&settings->names, name));
    if (str_equal(name, "V"))
        return settings->value;
    return is_letter(*name) ? name + 1 : NULL;
}

static bool
gives(Arena *arena, const char *expression, NewtScope scope, bool expected)
{
    const char *problem = NULL;
    return newt_evaluate(arena, expression, scope, &problem) == expected && !problem;
}

void
fuzz_condition(Arena *arena, Bytes input)
{
    const Bytes part = take_part(arena, &input);
    const char *text = part.data;
    const Settings settings = {newt_names_in(arena, text), input.data};
    const NewtScope scope = {look_up, &settings};
    const char *problem = NULL;
    const bool holds = newt_evaluate(arena, text, scope, &problem);
    (void)newt_has_operator(arena, text);
    REQUIRE(!(holds && problem));
    if (problem || part.size > SHORT)
        return;
    REQUIRE(!newt_has_operator(arena, str_format(arena, "(%s)", text)));
    REQUIRE(gives(arena, str_format(arena, "!(%s)", text), scope, !holds));
    REQUIRE(gives(arena, str_format(arena, "(%s) ^^ (%s)", text, text), scope, false));
}
