#include "cli/menu/session.h"

static Snapshot
snapshot_of(const Run *run)
{
    return (Snapshot){run->output.plan, run->output.writes, *run->context, run->is_resolved};
}

bool
session_open(Session *session, Invocation *invocation)
{
    Run run;
    if (!run_query(invocation, &run))
        return false;
    *session = (Session){invocation, .saved = snapshot_of(&run), .shown = snapshot_of(&run)};
    return true;
}

static void
show(Session *session, Snapshot snapshot, Arena *arena)
{
    if (session->shown_arena)
        arena_destroy(session->shown_arena);
    session->shown = snapshot;
    session->shown_arena = arena;
}

void
session_close(Session *session)
{
    show(session, session->saved, NULL);
}

bool
session_has_change(const Session *session, const char *name)
{
    for (size_t i = 0; i < session->changes.count; i++)
        if (str_equal(session->changes.items[i].name, name))
            return true;
    return false;
}

const PlanParameter *
snapshot_parameter(const Snapshot *snapshot, const char *name)
{
    for (size_t i = 0; i < snapshot->plan->parameters.count; i++)
        if (str_equal(snapshot->plan->parameters.items[i].name, name))
            return &snapshot->plan->parameters.items[i];
    return NULL;
}

static Run
run_with(Arena *arena, const ChangeList *changes)
{
    Run run = {.continues = true};
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].value)
            PUSH(arena, &run.edit.set, changes->items[i]);
        else
            PUSH(arena, &run.edit.reset, changes->items[i].name);
    }
    return run;
}

static bool
has_message(const Context *context, const char *message)
{
    for (size_t i = 0; i < context->diagnostics.count; i++)
        if (str_equal(context->diagnostics.items[i]->message, message))
            return true;
    return false;
}

/* Without places, as they point into a text that is not on disk. */
static Verdict
verdict_of(const Session *session, Arena *arena, const Context *context, bool is_accepted)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < context->diagnostics.count; i++) {
        const Diagnostic *diagnostic = context->diagnostics.items[i];
        const bool is_error = diagnostic->severity == SEVERITY_ERROR;
        if (!is_error &&
            (!is_accepted || has_message(&session->shown.context, diagnostic->message)))
            continue;
        buffer_format(&out, "%s: %s\n", is_error ? "error" : "warning", diagnostic->message);
        for (size_t j = 0; j < diagnostic->notes.count; j++)
            buffer_format(&out, "  %s\n", diagnostic->notes.items[j].message);
    }
    return (Verdict){is_accepted, buffer_text(&out)};
}

static Verdict
preview(Session *session, Arena *arena, ChangeList changes, bool must_resolve)
{
    Context context = {.arena = arena_create()};
    Run run = run_with(context.arena, &changes);
    run.context = &context;
    run.request = session->invocation->request;
    run.request.mode = MODE_PREVIEW;
    run.must_resolve = must_resolve;
    const bool is_accepted = run_project(&run);
    const Verdict verdict = verdict_of(session, arena, &context, is_accepted);
    if (is_accepted) {
        session->changes = changes;
        show(session, snapshot_of(&run), context.arena);
    } else {
        arena_destroy(context.arena);
    }
    return verdict;
}

static ChangeList
changes_without(const Session *session, const char *name)
{
    ChangeList rest = {0};
    for (size_t i = 0; i < session->changes.count; i++)
        if (!str_equal(session->changes.items[i].name, name))
            PUSH(session->invocation->context->arena, &rest, session->changes.items[i]);
    return rest;
}

/* A run forgives faults if the saved project has any, so a repair must be guarded here. */
static Verdict
change(Session *session, Arena *arena, const char *name, const char *value)
{
    Arena *lasting = session->invocation->context->arena;
    ChangeList changes = changes_without(session, name);
    PUSH(lasting, &changes,
         (Assignment){str_copy(lasting, name), value ? str_copy(lasting, value) : NULL});
    return preview(session, arena, changes, session->shown.is_resolved);
}

Verdict
session_undo(Session *session, Arena *arena, const char *name)
{
    const ChangeList rest = changes_without(session, name);
    if (rest.count == session->changes.count)
        return (Verdict){true, ""};
    if (rest.count)
        return preview(session, arena, rest, false);
    session->changes = rest;
    show(session, session->saved, NULL);
    return (Verdict){true, ""};
}

Verdict
session_set(Session *session, Arena *arena, const char *name, const char *value)
{
    const PlanParameter *saved = snapshot_parameter(&session->saved, name);
    const PlanParameter *shown = snapshot_parameter(&session->shown, name);
    if (shown && str_equal(shown->value, value))
        return (Verdict){true, ""};
    if (saved && str_equal(saved->value, value) && session_has_change(session, name))
        return session_undo(session, arena, name);
    return change(session, arena, name, value);
}

static bool
is_as_saved(const Session *session, const char *name)
{
    const PlanParameter *saved = snapshot_parameter(&session->saved, name);
    const PlanParameter *shown = snapshot_parameter(&session->shown, name);
    return saved && shown && str_equal(saved->value, shown->value) &&
           saved->settings.count == shown->settings.count;
}

/* Only a run can tell whether there is anything to reset. */
Verdict
session_reset(Session *session, Arena *arena, const char *name)
{
    const Verdict verdict = change(session, arena, name, NULL);
    if (verdict.is_accepted && is_as_saved(session, name))
        (void)session_undo(session, arena, name);
    return verdict;
}

Verdict
session_save(Session *session, Arena *arena)
{
    Invocation *invocation = session->invocation;
    Run run = run_with(invocation->context->arena, &session->changes);
    if (run_and_report(invocation, &run) == STATUS_DONE)
        return (Verdict){true, ""};
    const Verdict verdict = verdict_of(session, arena, invocation->context, false);
    *invocation->context = session->saved.context;
    return verdict;
}
