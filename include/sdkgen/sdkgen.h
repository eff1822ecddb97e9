/* libsdkgen: generate a firmware project from an SDK.
 *
 * The library never prints and never exits; only running out of memory aborts. It keeps no global
 * state, so separate projects may be used from separate threads. It copies the strings that it is
 * given. What a call returns, and the memory that it used, live until the project is closed. */
#ifndef SDKGEN_SDKGEN_H
#define SDKGEN_SDKGEN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sdkgen_project sdkgen_project;

/* Later releases may add values. Only SDKGEN_ERROR makes a call fail. */
typedef enum {
    SDKGEN_WARNING = 0,
    SDKGEN_ERROR = 1
} sdkgen_severity;

/* Later releases may add fields at the end. */
typedef struct {
    sdkgen_severity severity;
    const char *file;    /* NULL if no file is at fault */
    unsigned line;       /* from 1; 0 if unknown */
    unsigned column;     /* likewise */
    const char *message; /* for people: its wording may change */
    const char *text;    /* the whole report: place, message, source line and notes */
} sdkgen_diagnostic;

/* MAJOR.MINOR.PATCH */
const char *sdkgen_version(void);

/* `path` is a project file or its folder; NULL is the working folder. Nothing is read yet, and the
 * result is never NULL. */
sdkgen_project *sdkgen_open(const char *path);

/* Does nothing for NULL. */
void sdkgen_close(sdkgen_project *project);

/* Sets an option of `sdkgen generate`, spelled as on the command line: "--sdk", "-np". The value
 * is NULL for an option that takes none. A repeated list option adds to the list. */
bool sdkgen_set_option(sdkgen_project *project, const char *option, const char *value);

/* Resolves the project and returns the text of build_plan.json, or NULL. Writes nothing. */
const char *sdkgen_plan_json(sdkgen_project *project);

/* Resolves the project and brings its output folder up to date. */
bool sdkgen_generate(sdkgen_project *project);

/* What the latest call of sdkgen_set_option, sdkgen_plan_json or sdkgen_generate reported, also if
 * it succeeded. The index counts from 0; past the last, the result is NULL. */
const sdkgen_diagnostic *sdkgen_diagnostic_at(sdkgen_project *project, size_t index);

#ifdef __cplusplus
}
#endif

#endif
