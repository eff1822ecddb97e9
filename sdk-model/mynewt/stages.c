/* The functions that run at start-up and shut-down, in order. */
#include "base/suggest.h"
#include "mynewt/model.h"

#include <string.h>

typedef struct Step Step;
typedef VECTOR(Step *) StepList;

struct Step {
    const char *name;
    const NewtPackage *package;
    Location location;
    int64_t stage;
    StringList relations; /* $before:NAME and $after:NAME, in place of a stage */
    StepList followers;
    bool is_entered;
    bool is_placed;
};

static Step *
read_step(const Newt *newt, const NewtPackage *package, Member entry)
{
    Arena *arena = newt->arena;
    Step *step = NEW(arena, Step);
    *step = (Step){entry.key->text, package, .location = entry.key->location};
    const ValueList items =
        entry.value->kind == VALUE_LIST ? newt_items(arena, entry.value) : (ValueList){0};
    for (size_t i = 0; i < items.count; i++)
        PUSH(arena, &step->relations, items.items[i]->text);
    if (newt_text(arena, entry.value)[0] == '$')
        step->relations = str_split(arena, entry.value->text, ',');
    if (!step->relations.count)
        (void)newt_read_number(newt, entry.value, step->location,
                               str_format(arena, "the stage of %s", step->name), &step->stage);
    (void)plan_check_macro(newt->context, step->name, NULL, step->location);
    return step;
}

static Map
read_steps(const Newt *newt, const char *key)
{
    Map steps = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const MemberList entries = newt_map(newt, package->manifest, key);
        for (size_t j = 0; j < entries.count; j++) {
            Step *step = read_step(newt, package, entries.items[j]);
            const Step *other = map_get(&steps, step->name);
            if (other) {
                Diagnostic *error = report_error(newt->context, step->location,
                                                 "two packages list %s under %s", step->name, key);
                add_note(newt->context, error, other->location,
                         "this is the other; rename one function");
            }
            map_put(newt->arena, &steps, step->name, step);
        }
    }
    return steps;
}

/* Those without a stage, then by stage; names descend, as each is placed before the one before. */
static int
compare_steps(const void *left, const void *right)
{
    const Step *first = *(Step *const *)left;
    const Step *second = *(Step *const *)right;
    if (!first->relations.count != !second->relations.count)
        return first->relations.count ? -1 : 1;
    return first->stage != second->stage
               ? (first->stage > second->stage) - (first->stage < second->stage)
               : strcmp(second->name, first->name);
}

static void
link_stages(Arena *arena, const StepList *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        Step *step = steps->items[i];
        for (size_t j = i + 1; !step->relations.count && j < steps->count; j++) {
            Step *later = steps->items[j];
            if (step->followers.count && later->stage > step->followers.items[0]->stage)
                break;
            if (later->stage > step->stage)
                PUSH(arena, &step->followers, later);
        }
    }
}

static void
link_relation(const Newt *newt, const Map *by_name, Step *step, const char *relation)
{
    const bool is_before = str_starts_with(relation, "$before:");
    const char *name =
        is_before || str_starts_with(relation, "$after:") ? strchr(relation, ':') + 1 : relation;
    Step *other = name != relation ? map_get(by_name, name) : NULL;
    if (other) {
        PUSH(newt->arena, is_before ? &step->followers : &other->followers,
             is_before ? other : step);
        return;
    }
    Diagnostic *error = report_error(newt->context, step->location,
                                     "'%s' names no function of the build", relation);
    const StringList names = map_keys(newt->arena, by_name);
    if (!note_suggestion(newt->context, error, name, &names))
        add_note(newt->context, error, NOWHERE,
                 "write $before:NAME or $after:NAME, or give a stage");
}

/* Fills `reversed` from the last function to the first. */
static void
place(const Newt *newt, Step *step, StepList *reversed)
{
    if (step->is_entered && !step->is_placed) {
        Diagnostic *error = report_error(newt->context, step->location,
                                         "%s would have to run before itself", step->name);
        add_note(newt->context, error, NOWHERE,
                 "remove a $before or $after that closes the circle");
    }
    if (step->is_entered)
        return;
    step->is_entered = true;
    for (size_t i = 0; i < step->followers.count; i++)
        place(newt, step->followers.items[i], reversed);
    step->is_placed = true;
    PUSH(newt->arena, reversed, step);
}

static Value *
ordered_steps(const Newt *newt, const char *key)
{
    Arena *arena = newt->arena;
    const Map by_name = read_steps(newt, key);
    StepList steps = {0};
    for (size_t i = 0; i < by_name.entries.count; i++)
        PUSH(arena, &steps, by_name.entries.items[i].value);
    SORT(arena, &steps, compare_steps);
    link_stages(arena, &steps);
    for (size_t i = 0; i < steps.count; i++)
        for (size_t j = 0; j < steps.items[i]->relations.count; j++)
            link_relation(newt, &by_name, steps.items[i],
                          str_trim(arena, steps.items[i]->relations.items[j]));
    StepList reversed = {0};
    for (size_t i = 0; i < steps.count; i++)
        place(newt, steps.items[i], &reversed);

    Value *variables = value_new(arena, VALUE_MAP);
    Value *rows = value_add_list(arena, variables, "functions");
    for (size_t i = reversed.count; i-- > 0;) {
        const Step *step = reversed.items[i];
        Value *row = value_append_map(arena, rows);
        value_set_text(arena, row, "name", step->name);
        value_set_text(arena, row, "package", step->package->full_name);
        value_set(arena, row, "stage",
                  step->relations.count
                      ? value_string(arena, strings_join(arena, &step->relations, ", "))
                      : value_integer(arena, step->stage));
    }
    return variables;
}

void
newt_plan_stages(Newt *newt)
{
    newt_add_source(newt, "sysinit-app.c", "mynewt/sysinit.c.jinja",
                    ordered_steps(newt, "pkg.init"));
    newt_add_source(newt, "sysdown-app.c", "mynewt/sysdown.c.jinja",
                    ordered_steps(newt, "pkg.down"));
}
