/* The repositories that a project names, and how to get one that is missing. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "document/source.h"
#include "mynewt/model.h"

#include <string.h>

#define COMMIT_SUFFIX "-commit"

static const Value *
read_description(const Newt *newt, Context *context, const char *folder)
{
    const char *path = path_join(newt->arena, folder, "repository.yml");
    return source_exists(context, path) ? newt_read_yaml(newt, context, path) : NULL;
}

static void
add_needed(Newt *newt, const Value *description)
{
    const MemberList needed = value_members(value_get(description, "repo.deps"));
    for (size_t i = 0; i < needed.count; i++)
        newt_add_repo(newt, needed.items[i].key->text, needed.items[i].value);
}

/* A repository's description names those that it needs in turn. newt keeps a copy of the latest
 * one, and never reads the checkout's own; so a fault in that one must not stop a build. */
void
newt_add_repo(Newt *newt, const char *name, const Value *source)
{
    Arena *arena = newt->arena;
    if (map_has(&newt->repos, name) || !plan_name_is_valid(name))
        return;
    NewtRepo *repo = NEW(arena, NewtRepo);
    const Value *projects = value_get(newt->project_file, str_format(arena, "repository.%s", name));
    *repo = (NewtRepo){name, .folder = path_join(arena, newt->repos_folder, name),
                       .source = projects ? projects : source};
    map_put(arena, &newt->repos, name, repo);
    Context quiet = context_for_trial(newt->context);
    repo->description = read_description(newt, &quiet, repo->folder);
    add_needed(newt, repo->description);
    add_needed(newt,
               read_description(newt, newt->context,
                                str_format(arena, "%s/.configs/%s", newt->repos_folder, name)));
}

/* git leaves an empty folder for a submodule that was not fetched. */
bool
newt_repo_is_missing(const Newt *newt, const char *folder)
{
    Context quiet = context_for_trial(newt->context);
    return os_file_kind(folder) != FILE_KIND_FOLDER ||
           (!walk_list(&quiet, folder).count && !quiet.diagnostics.count);
}

/* The user will paste it into a shell, where it must stay one operand. */
static const char *
as_operand(Arena *arena, const char *text)
{
    bool is_plain = true;
    for (const char *at = text; *at; at++)
        is_plain &= is_word_char(*at) || strchr("/.:@+-", *at);
    return is_plain ? text : str_format(arena, "'%s'", str_replace(arena, text, "'", "'\\''"));
}

static const char *
url_of(Arena *arena, const Value *source)
{
    const char *user = value_get_text(source, "user");
    const char *name = value_get_text(source, "repo");
    const char *server = value_get_text(source, "server");
    if (str_equal(value_get_text(source, "type"), "github") && user && name)
        return str_format(arena, "https://%s/%s/%s.git", server ? server : "github.com", user,
                          name);
    const char *url = value_get_text(source, "url");
    return url && url[0] != '-' ? url : NULL;
}

/* Under repo.deps there is one for each release of the repository that asks; the last is its own.
 */
static const Value *
wanted_version(const Value *source)
{
    const Value *version = value_get(source, "vers");
    const MemberList releases = value_members(version);
    version = releases.count ? releases.items[releases.count - 1].value : version;
    return version && version->text && version->text[0] != '-' ? version : NULL;
}

static void
note_clone(const Newt *newt, Diagnostic *fault, const char *folder, const Value *source)
{
    Arena *arena = newt->arena;
    const char *url = url_of(arena, source);
    if (!url) {
        add_note(newt->context, fault, NOWHERE, "put a clone of it in %s", folder);
        return;
    }
    const char *place = as_operand(arena, folder);
    const char *clone = str_format(arena, "git clone %s %s", as_operand(arena, url), place);
    const Value *version = wanted_version(source);
    const char *text = version ? version->text : "0.0.0";
    if (str_ends_with(text, COMMIT_SUFFIX)) {
        const char *commit = str_slice(arena, text, strlen(text) - strlen(COMMIT_SUFFIX));
        add_note(newt->context, fault, NOWHERE, "get it with: %s && git -C %s checkout %s", clone,
                 place, as_operand(arena, commit));
        return;
    }
    add_note(newt->context, fault, NOWHERE, "get it with: %s", clone);
    if (!str_equal(text, "0.0.0") && !str_equal(text, "0-dev"))
        add_note(newt->context, fault, version->location,
                 "then check out the tag that its repository.yml gives for the version %s", text);
}

/* A package can say where a repository of plain sources comes from. */
static const Value *
source_of(const Newt *newt, const char *name)
{
    const NewtRepo *repo = map_get(&newt->repos, name);
    const Value *source = repo ? repo->source : NULL;
    const char *key = str_format(newt->arena, "repository.%s", name);
    for (size_t i = 0; i < newt->packages.count && !url_of(newt->arena, source); i++)
        source = value_get(newt->packages.items[i]->manifest, key);
    return source;
}

void
newt_report_missing_repo(Newt *newt, Severity severity, Location at, const char *name)
{
    const char *folder = path_join(newt->arena, newt->repos_folder, name);
    Diagnostic *fault = (severity == SEVERITY_ERROR ? report_error : report_warning)(
        newt->context, at, "the repository '%s' is not downloaded", name);
    note_clone(newt, fault, folder, source_of(newt, name));
}

void
newt_report_unnamed_repo(const Newt *newt, Location at, const char *name)
{
    Diagnostic *error =
        report_error(newt->context, at, "the repository '%s' is not named in project.yml", name);
    const StringList names = map_keys(newt->arena, &newt->repos);
    for (size_t i = 0; i < names.count; i++) {
        const NewtRepo *repo = map_get(&newt->repos, names.items[i]);
        if (!newt_repo_is_missing(newt, repo->folder) ||
            !value_get(newt->project_file, str_format(newt->arena, "repository.%s", repo->name)))
            continue;
        add_note(newt->context, error, NOWHERE, "'%s' may name it, but is not downloaded",
                 repo->name);
        note_clone(newt, error, repo->folder, repo->source);
    }
    if (!note_suggestion(newt->context, error, name, &names))
        add_note(newt->context, error, NOWHERE, "add the key  repository.%s  there", name);
}

/* Zero for a text that is not MAJOR.MINOR.PATCH. */
static int64_t
rank_of_release(Arena *arena, const char *text)
{
    const int64_t base = 10000;
    const StringList parts = str_split(arena, text, '.');
    int64_t rank = 0;
    for (size_t i = 0; parts.count == 3 && i < parts.count; i++) {
        int64_t number = 0;
        if (!newt_integer(parts.items[i], &number) || number < 0 || number >= base)
            return 0;
        rank = rank * base + number;
    }
    return rank;
}

/* A fresh clone is at the newest commit. It shows that by listing a later release. */
static void
check_version(const Newt *newt, const NewtRepo *repo)
{
    const Value *wanted = wanted_version(repo->source);
    const Value *releases = value_get(repo->description, "repo.versions");
    const int64_t rank = wanted ? rank_of_release(newt->arena, wanted->text) : 0;
    const char *tag = rank ? value_get_text(releases, wanted->text) : NULL;
    if (!tag || tag[0] == '-' || !newt_is_users(newt, wanted->location))
        return;
    const MemberList listed = value_members(releases);
    for (size_t i = listed.count; i-- > 0;) {
        const char *release = listed.items[i].key->text;
        if (rank_of_release(newt->arena, release) <= rank)
            continue;
        Diagnostic *warning = report_warning(newt->context, wanted->location,
                                             "the project asks for %s %s, but the clone has %s",
                                             repo->name, wanted->text, release);
        add_note(newt->context, warning, NOWHERE, "change this line, or run: git -C %s checkout %s",
                 as_operand(newt->arena, repo->folder), as_operand(newt->arena, tag));
        return;
    }
}

void
newt_check_repo_versions(const Newt *newt)
{
    for (size_t i = 0; i < newt->repos.entries.count; i++)
        check_version(newt, newt->repos.entries.items[i].value);
}
