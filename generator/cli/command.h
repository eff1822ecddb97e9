/* What the commands of the program share. */
#ifndef SDKGEN_CLI_COMMAND_H
#define SDKGEN_CLI_COMMAND_H

#include "options.h"

typedef enum {
    STATUS_DONE,
    STATUS_REFUSED, /* the input is wrong, and nothing was written */
    STATUS_MISUSED  /* the command line is wrong */
} Status;

typedef struct {
    Context *context;
    Request request;
    StringList operands;
    bool wants_help;
    Buffer out; /* printed after the diagnostics */
} Invocation;

typedef struct {
    const char *name;
    const char *operands; /* as the usage line shows them */
    const char *summary;
    const char *description;
    const char *examples;
    Status (*run)(Invocation *invocation);
} Command;

extern const Command generate_command;

/* arguments.c. Options take `--name value` or `--name=value`; `--` ends them. */
bool parse_arguments(Invocation *invocation, int count, char *const *arguments);

/* help.c */
void add_overview(Buffer *out, const Command *const *commands, size_t count);
void add_command_help(Buffer *out, const Command *command);

#endif
