/* The front end for yotta modules and targets. */
#ifndef SDKGEN_YOTTA_YOTTA_H
#define SDKGEN_YOTTA_YOTTA_H

#include "plan/front_end.h"

extern const FrontEnd yotta_front_end;

#endif
