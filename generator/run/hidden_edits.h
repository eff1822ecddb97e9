/* Edits that were saved, but that the finished plan does not show. */
#ifndef SDKGEN_RUN_HIDDEN_EDITS_H
#define SDKGEN_RUN_HIDDEN_EDITS_H

#include "output/output.h"

/* `choices` is the request with the remembered options, and with its defaults not yet applied. */
void warn_of_hidden_edits(const Output *output, const Request *choices);

#endif
