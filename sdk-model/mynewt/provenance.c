/* Which package needs which, and under what condition. */
#include "mynewt/model.h"

#include <string.h>

static bool
is_among(const MemberList *members, const Value *key)
{
    for (size_t i = 0; i < members->count; i++)
        if (members->items[i].key == key)
            return true;
    return false;
}

/* A reference leaves out the repository that it stands in. */
static bool
refers_to(Arena *arena, const NewtPackage *from, const char *reference, const char *full_name)
{
    const char *repo = str_split(arena, from->full_name, '/').items[0];
    if (*reference != '@' && *repo == '@')
        reference = str_format(arena, "%s/%s", repo, reference);
    return str_equal(reference, full_name);
}

static void
record_list(Newt *newt, const NewtPackage *from, Member list, const char *condition, bool holds)
{
    const char *subject = newt->request->subject;
    const ValueList references = newt_items(newt->arena, list.value);
    for (size_t i = 0; i < references.count; i++) {
        const Value *reference = references.items[i];
        const NewtPackage *package = holds ? newt_find_package(newt, from->repo, reference) : NULL;
        const char *text = newt_text(newt->arena, reference);
        if (package)
            plan_add_edge(newt->arena, newt->plan,
                          (PlanEdge){&from->component, &package->component, reference->location,
                                     .condition = condition});
        else if (subject && condition && refers_to(newt->arena, from, text, subject))
            plan_remark(newt->arena, newt->plan, reference->location,
                        "'%s' requires it, but only with %s", from->full_name, condition);
    }
}

void
newt_plan_edges(Newt *newt)
{
    Context *context = newt->context;
    Context quiet = context_for_trial(context);
    newt->context = &quiet;
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *from = newt->packages.items[i];
        const char *key = from->type == PACKAGE_TRANSIENT ? "pkg.link" : "pkg.deps";
        const MemberList chosen = newt_select(newt, from->manifest, key, newt_scope(newt));
        const MemberList all = value_members(from->manifest);
        for (size_t j = 0; j < all.count; j++) {
            const char *text = all.items[j].key->text;
            if (str_starts_with(text, key))
                record_list(newt, from, all.items[j],
                            text[strlen(key)] ? text + strlen(key) + 1 : NULL,
                            is_among(&chosen, all.items[j].key));
        }
    }
    newt->context = context;
}
