/* What the commands of the program share. */
#ifndef SDKGEN_CLI_COMMAND_H
#define SDKGEN_CLI_COMMAND_H

#include "run/options.h"
#include "run/run.h"

typedef enum {
    STATUS_DONE,
    STATUS_REFUSED, /* the input is wrong, and nothing was written */
    STATUS_MISUSED  /* the command line is wrong */
} Status;

typedef struct Command Command;

typedef struct {
    const Command *command;
    Context *context;
    Host host;
    Request request; /* its host is the one above */
    StringList operands;
    StringList passed_on; /* what follows `--`, if the command hands that to another program */
    const char *values[OPTION_COUNT]; /* the last given; "" for a switch */
    bool wants_help;
    Buffer out; /* printed after the diagnostics */
} Invocation;

/* The width of an option in --help. */
#define OPTION_COLUMN 29

#define OPTION_BIT(id) ((uint64_t)1 << (id))
_Static_assert(OPTION_COUNT <= 64, "each option needs a bit");

struct Command {
    const char *name;
    const char *operands; /* as the usage line shows them */
    const char *words;    /* what the first operand can be, for completion; may be NULL */
    const char *summary;
    const char *description;
    const char *examples;
    unsigned options;  /* a set of OptionSet */
    uint64_t excepted; /* options of those sets that it does not take, by OPTION_BIT */
    bool passes_on;    /* the arguments after `--` */
    Status (*run)(Invocation *invocation);
};

/* It ends in NULL. */
extern const Command *const commands[];

extern const Command new_command;
extern const Command generate_command;
extern const Command build_command;
extern const Command flash_command;
extern const Command image_command;
extern const Command show_command;
extern const Command add_command;
extern const Command remove_command;
extern const Command config_command;
extern const Command upgrade_command;
extern const Command import_command;
extern const Command settle_command;
extern const Command choices_command;
extern const Command list_command;
extern const Command why_command;
extern const Command graph_command;
extern const Command check_command;
extern const Command configuration_command;
extern const Command signature_command;
extern const Command manual_command;
extern const Command completion_command;

/* summary.c. Runs with the invocation's request, and prints the outcome or the diff. */
Status run_and_report(Invocation *invocation, Run *run);

/* Resolves the project as the last run did, to answer a question about it. */
bool run_query(Invocation *invocation, Run *run);

/* Adds what the user of an editing command needs to know about a run that failed. */
Status refused(const Invocation *invocation, const Run *run);

/* arguments.c. Options take `--name value` or `--name=value`; `--` ends them. */
bool parse_arguments(Invocation *invocation, const Command *command, size_t count,
                     const char *const *arguments);
bool command_takes(const Command *command, OptionId id);
bool wants_json(const Invocation *invocation);

/* Takes the one operand, if there is one, as the project. */
bool take_project(Invocation *invocation);
Status misused(Invocation *invocation, const char *cause, const char *remedy);

/* locate.c. The project that the command line names, or NULL. */
const char *named_project(const Invocation *invocation, const Command *command);

/* Takes the project that -d names in place of its output folder, or that the working folder is in.
 */
void locate_project(Invocation *invocation, const Command *command);

/* slc/spellings.c */
StringList slc_respell(Arena *arena, size_t count, char *const *arguments);
const char *slc_ignored_options(Arena *arena);
bool slc_ignores(Arena *arena, const char *option);

/* What to use for a command of slc that has no alias. NULL for any other name. */
const char *slc_substitute(const char *command);

/* print.c */
const char *place_text(Arena *arena, Location at);
void json_add_place(Arena *arena, Value *map, Location at);
void json_add_notes(Arena *arena, Value *list, const NoteList *notes);
void add_json(Buffer *out, const Value *value);
const char *diagnostics_text(const Invocation *invocation);
const char *output_text(const Invocation *invocation);

/* Prints the diagnostics and the answer so far, and forgets them. False if the answer is lost. */
bool print_pending(Invocation *invocation);

/* help.c */
void add_overview(Buffer *out);
void add_command_help(Buffer *out, const Command *command);

#endif
