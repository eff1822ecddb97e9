/* Errors and warnings as data, and the context that collects them. */
#ifndef SDKGEN_BASE_DIAGNOSTICS_H
#define SDKGEN_BASE_DIAGNOSTICS_H

#include "base/map.h"

#include <stdint.h>

/* A text that diagnostics can point into. */
typedef struct {
    const char *path;
    Bytes text; /* UTF-8; empty if the file was not read */
} Source;

typedef struct {
    const Source *source; /* NULL when no file is at fault */
    uint32_t line;        /* from 1; 0 for the file as a whole */
    uint32_t column;      /* in characters, from 1; 0 for the line as a whole */
} Location;

#define NOWHERE ((Location){0})

typedef enum {
    SEVERITY_WARNING,
    SEVERITY_ERROR
} Severity;

typedef struct {
    Location location;
    const char *message;
} Note;

typedef VECTOR(Note) NoteList;

typedef struct {
    Severity severity;
    Location location;
    const char *message; /* the cause */
    NoteList notes;      /* how it came about, then the remedy */
} Diagnostic;

/* Passed to every function that allocates and can fail. Start one with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    VECTOR(Diagnostic *) diagnostics;
    size_t error_count;
    Map drafts; /* a path to its Draft (document/source.h): read in place of the file */
} Context;

PRINTF_LIKE(3, 4) Diagnostic *report_error(Context *context, Location at, const char *format, ...);
PRINTF_LIKE(3, 4)
Diagnostic *report_warning(Context *context, Location at, const char *format, ...);
PRINTF_LIKE(4, 0)
Diagnostic *report(Context *context, Severity severity, Location at, const char *format,
                   va_list arguments);
PRINTF_LIKE(4, 5)
void add_note(Context *context, Diagnostic *diagnostic, Location at, const char *format, ...);

/* `cause` names the limit that was passed. */
void report_limit(Context *context, Location at, const char *cause);

/* Reports a run that has outgrown its limit, where it wants still more. */
bool context_has_room(Context *context, Location at);

/* For a step whose diagnostics may be dropped or reworded. */
Context context_for_trial(const Context *context);

/* Takes over a diagnostic that was collected in another context on the same arena. */
void report_again(Context *context, Diagnostic *diagnostic, Severity severity);

/* The same for all of a trial's, as they are. */
void report_all_again(Context *context, const Context *trial);

Location location_of_file(Arena *arena, const char *path);
Location location_at_offset(const Source *source, size_t offset);

/* `file:line:col: error: cause`, the source line, and the notes. Paths inside `working_folder`,
 * which may be NULL, are shown relative to it. */
const char *diagnostic_format(Arena *arena, const Diagnostic *diagnostic,
                              const char *working_folder);

#endif
