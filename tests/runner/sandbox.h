/* The temporary folder of one case, and the commands that run in it. */
#ifndef SDKGEN_TESTS_SANDBOX_H
#define SDKGEN_TESTS_SANDBOX_H

#include "tree.h"

typedef struct {
    int status;
    Bytes output;
    Bytes errors;
    const char *changes; /* what it did to the tree, as tree_changes puts it */
} Outcome;

typedef struct {
    Arena *arena;
    const char *root;    /* holds the tree and captured output; it is HOME and TMPDIR too */
    const char *tree;    /* the case's own files */
    const Outcome *last; /* NULL until a command has run */
} Sandbox;

Failure sandbox_create(Arena *arena, Sandbox *sandbox);

/* Where a path that a step names is on disk. */
const char *sandbox_path(const Sandbox *sandbox, const Step *step, const char *path);

/* Runs a shell script and sets `last`. Any orderly exit is a success here; a signal, a sanitizer's
 * report, a missing program and running out of time are failures. */
Failure sandbox_run(Sandbox *sandbox, const char *folder, const char *script);

#endif
