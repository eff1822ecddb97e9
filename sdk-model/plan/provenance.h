/* Why each thing is in the plan, and who set each value. */
#ifndef SDKGEN_PLAN_PROVENANCE_H
#define SDKGEN_PLAN_PROVENANCE_H

#include "document/value.h"
#include "document/wizard.h"

typedef struct Plan Plan;

typedef enum {
    REASON_LISTED,       /* by the project file */
    REASON_COMMAND_LINE, /* by an option */
    REASON_TOOLCHAIN,
    REASON_FOUND,      /* in the source tree */
    REASON_REQUIRED,   /* the only way to meet a requirement */
    REASON_RECOMMENDED /* one of several ways, and the recommended one */
} ReasonKind;

typedef struct PlanComponent PlanComponent;

/* Why a component is in the build. Following `needed_by` leads to the project. */
typedef struct {
    ReasonKind kind;
    Location location;              /* of the listing or the requirement */
    const PlanComponent *needed_by; /* NULL: the project itself */
    const char *feature;            /* what was required */
    Location recommended_at;
} Reason;

struct PlanComponent {
    const char *id;
    const char *package; /* the SDK, extension or repository that it comes from */
    StringList instances;
    Reason reason;
};

/* One component's need of another. */
typedef struct {
    const PlanComponent *from; /* NULL: the project itself */
    const PlanComponent *to;
    Location location;
    const char *feature;   /* NULL where the component itself is named */
    const char *condition; /* as the SDK words it; NULL for none */
} PlanEdge;

/* Who brought a thing into the plan, and where. */
typedef struct {
    const PlanComponent *component; /* NULL: the project itself */
    Location location;
} Origin;

typedef struct {
    const char *value;
    Origin origin;
} Setting;

typedef VECTOR(Setting) SettingList;

/* A value that holds under a condition which only the compiler can decide. */
typedef struct {
    Setting setting;       /* with a NULL value where the macro is not defined */
    const char *condition; /* NULL: wherever no other side applies */
} ParameterSide;

typedef struct {
    const char *name;
    const char *macro;
    const char *value; /* C text; NULL if it has none */
    const char *file;  /* the header that carries it, relative to the output folder */
    SettingInfo info;
    SettingList settings;        /* the default first, the one in force last */
    VECTOR(ParameterSide) sides; /* none if the value is certain; else `value` is the likeliest */
    const char
        *unread;   /* why the compiler reads no #define of it in `file`, as a clause; or NULL */
    bool is_given; /* the last setting is one of the plan's defines */
} PlanParameter;

/* What a front end found out about the request's subject, beyond what is in the build. */
typedef struct {
    const char *value; /* if the subject is an attribute of the target */
    NoteList remarks;  /* on who set that value, or on why the subject is not in the build */
} Answer;

/* "'uart'" or "the project", for messages. */
const char *component_phrase(Arena *arena, const PlanComponent *component);

/* "30 or 70", for a parameter that has sides. */
const char *parameter_sides_text(Arena *arena, const PlanParameter *parameter);

/* "30 if defined(REV_B)" or "not defined otherwise". */
const char *parameter_side_text(Arena *arena, const ParameterSide *side);

void plan_add_edge(Arena *arena, Plan *plan, PlanEdge edge);
PRINTF_LIKE(4, 5) void plan_remark(Arena *arena, Plan *plan, Location at, const char *format, ...);
const char *reason_text(Arena *arena, const PlanComponent *component);

/* Notes, with file and line, each step from a component back to the project. */
void note_reason_chain(Context *context, Diagnostic *diagnostic, const PlanComponent *component);

#endif
