/* Whether Lua 5.1 would finish a pattern match soon. Its matcher can be neither interrupted nor
 * kept from overflowing the stack, so the match is rehearsed here with a limit on both. */
#ifndef SDKGEN_SLC_MATCH_COST_H
#define SDKGEN_SLC_MATCH_COST_H

#include "base/text.h"

typedef enum {
    SEARCH_PLAIN,    /* for the pattern as it stands */
    SEARCH_FIRST,    /* find and match */
    SEARCH_ALL,      /* gsub */
    SEARCH_ITERATED, /* gmatch, for which ^ is no anchor */
} SearchKind;

/* A malformed pattern counts up to its fault, where Lua raises an error. */
bool match_is_affordable(SearchKind kind, Bytes text, size_t from, Bytes pattern);

#endif
