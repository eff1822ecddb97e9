#include "cli/named_files.h"

#include "base/path.h"
#include "cli/shelf.h"
#include "document/config_header.h"
#include "explain.h"
#include "plan/suffixes.h"

#include <string.h>

typedef struct {
    Invocation *invocation;
    Context *context;
    Arena *arena;
    Shelf shelf;
    Map built; /* the plan's sources and headers */
    Edit *edit;
} Taker;

static bool
is_code(const char *path)
{
    return suffix_usual_for(path) || path_is_c_header(path);
}

static bool
is_cmakes(const char *folder_name)
{
    return str_equal(folder_name, "CMakeFiles");
}

/* What sdkgen has written or copied there is not the user's to list. */
static bool
is_output(const Taker *taker, const char *path)
{
    const Plan *plan = taker->shelf.plan;
    const char *below = plan ? path_below(plan->output_folder, path) : NULL;
    const Record *record = below ? map_get(&taker->shelf.records, below) : NULL;
    return record && record->role != ROLE_COPIED_ONCE;
}

static StringList
code_at(const Taker *taker, Context *context, const char *path)
{
    StringList found = {0};
    if (os_file_kind(path) != FILE_KIND_FOLDER) {
        PUSH(taker->arena, &found, path);
        return found;
    }
    const StringList all = find_files(context, path,
                                      (FileSearch){.pattern = "[!.]*",
                                                   .depth = ANY_DEPTH,
                                                   .skips = is_cmakes,
                                                   .severity = SEVERITY_ERROR});
    for (size_t i = 0; i < all.count; i++)
        if (is_code(all.items[i]) && !is_output(taker, all.items[i]))
            PUSH(taker->arena, &found, all.items[i]);
    return found;
}

/* From the working folder, or else from the project's. */
static const char *
path_of(const Taker *taker, const char *operand)
{
    Arena *arena = taker->arena;
    const char *here = path_join(arena, os_real_path(arena, "."), operand);
    const char *project = os_real_path(arena, taker->shelf.request.project);
    if (os_file_kind(project) != FILE_KIND_FOLDER)
        project = path_parent(arena, project);
    const char *there = path_join(arena, project, operand);
    if (os_file_kind(here) == FILE_KIND_MISSING)
        return os_file_kind(there) != FILE_KIND_MISSING || !path_below(project, here) ? there
                                                                                      : here;
    return path_below(project, here) ? here : os_real_path(arena, here);
}

/* A component goes first. Where sources are scanned, it may be spelled as its folder is. */
static bool
is_path(const Taker *taker, const char *operand)
{
    const bool is_spelled_so =
        path_is_absolute(operand) || *operand == '.' || str_ends_with(operand, "/");
    if (is_spelled_so && !taker->shelf.front_end->scan_rule)
        return true;
    /* A component that is broken or gone is on no offer, and must still be removable. */
    if (!taker->shelf.is_resolved && !is_code(operand))
        return false;
    Context quiet = {.arena = taker->arena};
    const char *path = path_of(taker, operand);
    const FileKind kind = os_file_kind(path);
    if (kind == FILE_KIND_FOLDER
            ? !code_at(taker, &quiet, path).count
            : !is_code(operand) && (kind == FILE_KIND_MISSING || !*path_suffix(path)))
        return false;
    const OfferList offers =
        taker->shelf.front_end->list(&quiet, &taker->shelf.request, LIST_OF_COMPONENTS);
    for (size_t i = 0; i < offers.count; i++)
        if (names_component(path_normalize(taker->arena, operand), offers.items[i].name))
            return false;
    return true;
}

static const char *
shown(const Taker *taker, const char *path)
{
    return place_text(taker->arena, location_of_file(taker->arena, path));
}

/* The scan remarks only on what it is asked about, so it runs once more. */
static void
report_left_out(const Taker *taker, const char *path)
{
    Run query = {&(Context){.arena = taker->arena}, taker->invocation->request, .continues = true,
                 .only_reads = true};
    query.request.subject = path;
    const NoteList remarks =
        run_project(&query) ? query.output.plan->answer.remarks : (NoteList){0};
    if (!query.is_resolved) {
        report_all_again(taker->context, query.context);
        add_note(taker->context,
                 report_error(taker->context, NOWHERE,
                              "it is not known whether '%s' is in the build", shown(taker, path)),
                 NOWHERE, "repair the project first");
        return;
    }
    Diagnostic *error = report_error(
        taker->context, NOWHERE,
        "'%s' is not in the build, and this format has no list of sources to add it to",
        shown(taker, path));
    for (size_t i = 0; i < remarks.count; i++)
        add_note(taker->context, error, remarks.items[i].location, "%s", remarks.items[i].message);
    if (!remarks.count)
        add_note(taker->context, error, NOWHERE, "%s", taker->shelf.front_end->scan_rule);
}

/* A scan finds headers by their folder, and the plan need not name each. */
static bool
is_built(const Taker *taker, const char *path)
{
    const Plan *plan = taker->shelf.plan;
    bool is_found = map_has(&taker->built, path);
    for (size_t i = 0; plan && taker->shelf.front_end->scan_rule && i < plan->includes.count; i++)
        is_found |= path_is_c_header(path) && path_below(plan->includes.items[i].path, path);
    return is_found;
}

static bool
check_is_code(const Taker *taker, const char *path, const StringList *files)
{
    const bool is_missing = os_file_kind(path) == FILE_KIND_MISSING;
    if (!is_missing && files->count && is_code(files->items[0]))
        return true;
    Diagnostic *error = report_error(taker->context, NOWHERE,
                                     is_missing     ? "'%s' does not exist"
                                     : files->count ? "'%s' is no source or header"
                                                    : "'%s' holds no source or header",
                                     shown(taker, path));
    add_note(taker->context, error, NOWHERE, "%s",
             is_missing ? "write the file first, or correct the path"
                        : "'add' takes components, and C, C++ and assembly files or their folders");
    return false;
}

static void
add_path(const Taker *taker, const char *path)
{
    const StringList files = code_at(taker, taker->context, path);
    if (!check_is_code(taker, path, &files))
        return;
    StringList absent = {0};
    for (size_t i = 0; i < files.count; i++)
        if (!is_built(taker, files.items[i]))
            PUSH(taker->arena, &absent, files.items[i]);
    if (!absent.count && !wants_json(taker->invocation) &&
        taker->invocation->request.mode == MODE_WRITE)
        buffer_format(&taker->invocation->out, "%s is in the build already\n", shown(taker, path));
    if (!taker->shelf.front_end->scan_rule) {
        strings_extend(taker->arena, &taker->edit->add_files, &absent);
        return;
    }
    /* One cause mostly explains a whole folder, and a source tells more than a header. */
    size_t first = 0;
    while (first + 1 < absent.count && path_is_c_header(absent.items[first]))
        first++;
    if (absent.count)
        report_left_out(taker, absent.items[first]);
}

static void
remove_path(const Taker *taker, const char *path)
{
    const char *exception = taker->shelf.front_end->scan_exception;
    if (!exception) {
        PUSH(taker->arena, &taker->edit->remove_files, path);
        return;
    }
    Diagnostic *error =
        report_error(taker->context, NOWHERE,
                     "this format has no list of sources to remove '%s' from", shown(taker, path));
    add_note(taker->context, error, NOWHERE, "to leave it out, move it away, or %s", exception);
}

static void
index_built(Taker *taker)
{
    const Plan *plan = taker->shelf.plan;
    for (size_t i = 0; plan && i < plan->sources.count; i++)
        (void)map_add(taker->arena, &taker->built, plan->sources.items[i].path);
    for (size_t i = 0; plan && i < plan->headers.count; i++)
        (void)map_add(taker->arena, &taker->built, plan->headers.items[i].path);
}

/* Only these are worth reading the project for. */
static bool
may_be_path(const Invocation *invocation, const char *operand)
{
    const Request *request = &invocation->request;
    return *operand && (strpbrk(operand, "./") || request->destination || request->project ||
                        os_file_kind(operand) != FILE_KIND_MISSING);
}

bool
take_named_files(Invocation *invocation, bool removes, Edit *edit)
{
    Context *context = invocation->context;
    Taker taker = {invocation, context, context->arena, .edit = edit};
    StringList others = {0};
    for (size_t i = 0; i < invocation->operands.count; i++) {
        const char *operand = invocation->operands.items[i];
        const bool is_candidate = may_be_path(invocation, operand);
        if (is_candidate && !taker.shelf.front_end) {
            shelf_open_project(invocation, &taker.shelf);
            index_built(&taker);
        }
        if (is_candidate && taker.shelf.front_end && is_path(&taker, operand))
            (removes ? remove_path : add_path)(&taker, path_of(&taker, operand));
        else
            PUSH(context->arena, &others, operand);
    }
    invocation->operands = others;
    return !context->error_count;
}
