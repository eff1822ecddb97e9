/* The front end for Silicon Labs SLC: .slcs, .slce, .slcc and .slcp files. */
#ifndef SDKGEN_SLC_SLC_H
#define SDKGEN_SLC_SLC_H

#include "plan/front_end.h"

extern const FrontEnd slc_front_end;

#endif
