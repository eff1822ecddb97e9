/* "Did you mean": the known name nearest to a misspelt one. */
#ifndef SDKGEN_BASE_SUGGEST_H
#define SDKGEN_BASE_SUGGEST_H

#include "base/diagnostics.h"

/* NULL if none is near enough to be a slip of the hand. Of equals, the first wins. */
const char *suggest_nearest(const char *word, const StringList *known);

/* Adds a note with the nearest name, if there is one, and says whether there was. */
bool note_suggestion(Context *context, Diagnostic *diagnostic, const char *word,
                     const StringList *known);

#endif
