/* What the commands of the program share. */
#ifndef SDKGEN_CLI_COMMAND_H
#define SDKGEN_CLI_COMMAND_H

#include "options.h"
#include "run.h"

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
extern const Command add_command;
extern const Command remove_command;
extern const Command config_command;
extern const Command upgrade_command;
extern const Command settle_command;

/* summary.c. Runs with the invocation's request, and prints the outcome or the diff. */
Status run_and_report(Invocation *invocation, Run *run);

/* Adds what the user of an editing command needs to know about a run that failed. */
Status refused(const Invocation *invocation, const Run *run);

/* arguments.c. Options take `--name value` or `--name=value`; `--` ends them. */
bool parse_arguments(Invocation *invocation, int count, char *const *arguments);

/* Takes the one operand, if there is one, as the project. */
bool take_project(Invocation *invocation);
Status misused(Invocation *invocation, const char *cause, const char *remedy);

/* help.c */
void add_overview(Buffer *out, const Command *const *commands, size_t count);
void add_command_help(Buffer *out, const Command *command);

#endif
