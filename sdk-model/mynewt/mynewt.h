/* The front end for Apache Mynewt. */
#ifndef SDKGEN_MYNEWT_MYNEWT_H
#define SDKGEN_MYNEWT_MYNEWT_H

#include "plan/front_end.h"

extern const FrontEnd mynewt_front_end;

#endif
