/* What a CMSIS device pack says about one of its devices. */
#ifndef SDKGEN_PLAN_PACK_H
#define SDKGEN_PLAN_PACK_H

#include "plan/target.h"

/* A program that a debugger loads into RAM to write one range of flash. */
typedef struct {
    const char *file; /* inside the pack */
    Memory flash;
    Memory ram; /* where it runs; empty for the device's main RAM */
} FlashAlgorithm;

typedef struct DevicePack {
    const char *id;     /* Vendor.Name.Version */
    const char *url;    /* may be NULL */
    const char *folder; /* NULL if it is known only from an index */
    const char *device;
    const char *processor; /* NULL unless the device has several */
    const char *vendor;    /* of the device; may be NULL */
    const char *svd;       /* inside the pack; may be NULL */
    Memory flash;
    Memory ram;
    VECTOR(FlashAlgorithm) algorithms; /* those that are used by default */
} DevicePack;

#endif
