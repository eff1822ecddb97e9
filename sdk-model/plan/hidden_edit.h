/* Telling the user that an edit was saved, but that something else decides. */
#ifndef SDKGEN_PLAN_HIDDEN_EDIT_H
#define SDKGEN_PLAN_HIDDEN_EDIT_H

#include "plan/front_end.h"

/* Whether the place is in the text or the file of a --config. */
bool is_in_config_option(Arena *arena, const Request *request, Location at);

/* The remedy for a remembered option, which is named without its dashes. */
void note_how_to_clear(Context *context, Diagnostic *warning, const char *option);

/* For a setting that `config set` or `config reset` named, and that gets its value at `winner`. */
void warn_of_hidden_setting(Context *context, const Request *request, const char *name,
                            Location winner);

#endif
