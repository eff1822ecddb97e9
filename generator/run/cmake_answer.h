/* Asking CMake what it would build. Its answer is a map that can be stored:
 *
 *   compiler  the file name of the C compiler
 *   groups    each with language, archive, sources, flags, defines and includes
 *   link      the linker's arguments, without the libraries that are built
 *   commands  each with the file, line and text of a command around linking
 *   inputs    the files that the answer was made from
 *   files     those that configuring made and the build reads, relative to the output folder */
#ifndef SDKGEN_RUN_CMAKE_ANSWER_H
#define SDKGEN_RUN_CMAKE_ANSWER_H

#include "output/output.h"
#include "plan/front_end.h"

/* In the output folder, this stands for CMake's build folder. */
#define CONFIGURED_FOLDER "configured"

typedef struct {
    Context *context;
    Arena *arena;
    const Plan *plan;
    const char *scratch;
    const char *output; /* in `scratch`: it stands in for the plan's output folder */
    const char *build;  /* CMake's build folder, in `output` */
    const char *trace;  /* the file of all commands that the scripts ran */
    const char *link_language;
    Value *answer;
    StringList targets;   /* the names of those that the program needs */
    StringList utilities; /* those of them that only run commands */
    StringList needed;    /* paths in `build` that the answer names */
    Map contents;         /* of the answer's files, as Bytes */
} CmakeQuery;

/* cmake_configure.c. Fills in the answer and the contents, or reports why it cannot. */
bool cmake_ask(CmakeQuery *query, const Request *request);

/* cmake_reply.c. Reads what the File API has written. */
bool cmake_read_reply(CmakeQuery *query);

/* cmake_trace.c. Adds the custom commands and the link rule, which the File API leaves out. */
void cmake_read_trace(const CmakeQuery *query);

/* cmake_plan.c */
void cmake_fill_plan(Context *context, Plan *plan, const Value *answer);

#endif
