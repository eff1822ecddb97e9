/* Why a project does not resolve, and what would make it. */
#ifndef SDKGEN_SLC_EXPLAIN_H
#define SDKGEN_SLC_EXPLAIN_H

#include "slc/resolve.h"

/* Reports unmet and ambiguous features, conflicts, features provided twice, missing instances. */
void explain_faults(const Resolver *resolver);

/* Reports an entry of the project that means no component, or several. */
void explain_bad_reference(const Resolver *resolver, const Value *entry,
                           const ComponentList *found);

/* Reports a name that the part cannot take, and returns false. */
bool check_instance_name(Context *context, const Part *part, const Value *name);

#endif
