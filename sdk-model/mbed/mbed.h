/* The front end for Mbed OS. */
#ifndef SDKGEN_MBED_MBED_H
#define SDKGEN_MBED_MBED_H

#include "plan/front_end.h"

extern const FrontEnd mbed_front_end;

#endif
