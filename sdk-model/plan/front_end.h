/* What the user asked for, and the interface behind which each SDK format answers it. */
#ifndef SDKGEN_PLAN_FRONT_END_H
#define SDKGEN_PLAN_FRONT_END_H

#include "plan/plan.h"

/* Zeroed fields are defaults. Paths are as the user gave them. */
typedef struct {
    const char *project; /* a project file or its folder */
    const char *sdk;
    const char *destination;
    const char *name;
    const char *toolchain;
    const char *device; /* [VENDOR:]NAME */
    const char *export_templates;
    StringList outputs;       /* exporter names */
    StringList package_paths; /* further places that hold extensions */
    StringList with;          /* id[;package][:instance]... */
    StringList without;
    StringList configuration; /* each NAME:VALUE[,NAME:VALUE]... */
    bool new_project;
    bool copy_project_files;
    bool copy_sdk_files;
} Request;

typedef struct {
    const char *project_kind; /* for messages: "an SLC project (.slcp)" */

    /* Whether the existing file or folder is a project of this format. */
    bool (*detect)(Arena *arena, const char *path);

    /* Reads and resolves; writes nothing. NULL after errors. */
    Plan *(*resolve)(Context *context, const Request *request);
} FrontEnd;

#endif
