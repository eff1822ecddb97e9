#include "run/sdk_choice.h"

#include "base/os.h"
#include "base/path.h"
#include "run/formats.h"
#include "run/places.h"

SdkIdentity
sdk_identity_of(Arena *arena, const char *folder, const char *target)
{
    const SdkIdentity stated = format_identify_sdk(arena, folder, target);
    return stated.id ? stated : (SdkIdentity){.id = path_name(folder)};
}

bool
sdk_identity_equal(SdkIdentity left, SdkIdentity right)
{
    return str_equal(left.id, right.id) && str_equal(left.version, right.version);
}

const char *
sdk_identity_text(Arena *arena, SdkIdentity sdk)
{
    return sdk.version ? str_format(arena, "%s %s", sdk.id, sdk.version) : sdk.id;
}

static bool
is_folder(const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_FOLDER;
}

static SdkIdentity
identity_at(Arena *arena, const Choices *choices, const char *folder)
{
    return sdk_identity_of(arena, folder, choices_as_request(arena, choices).target);
}

static bool
fits(Arena *arena, const Choices *choices, const char *folder)
{
    return is_folder(folder) &&
           sdk_identity_equal(identity_at(arena, choices, folder), choices->sdk);
}

/* Of several that state no version, none is known to be the right one. */
static const char *
find_among_known(Arena *arena, const Host *host, const Choices *choices)
{
    StringList known = {0};
    if (host->default_sdk)
        PUSH(arena, &known, host->default_sdk);
    strings_extend(arena, &known, &host->known_sdks);
    strings_extend(arena, &known, &host->trusted);
    StringList found = {0};
    for (size_t i = 0; i < known.count && !(found.count && choices->sdk.version); i++)
        if (fits(arena, choices, known.items[i]))
            strings_add_unique(arena, &found, known.items[i]);
    return found.count == 1 ? found.items[0] : NULL;
}

static void
report_missing_sdk(Context *context, const Choices *choices)
{
    Arena *arena = context->arena;
    Diagnostic *error = report_error(context, location_of_file(arena, choices->file),
                                     "this project needs the SDK %s, which was not found",
                                     sdk_identity_text(arena, choices->sdk));
    const char *tried = choices->own_sdk_folder ? choices->own_sdk_folder : choices->usual_sdk;
    if (is_folder(tried))
        add_note(context, error, NOWHERE, "'%s' holds %s", tried,
                 sdk_identity_text(arena, identity_at(arena, choices, tried)));
    else if (tried)
        add_note(context, error, NOWHERE, "'%s' does not exist", tried);
    add_note(context, error, NOWHERE,
             "pass --sdk with its folder once, or change to another with 'sdkgen upgrade --sdk'");
}

bool
sdk_find(Context *context, const Host *host, const Choices *choices, const char **folder)
{
    Arena *arena = context->arena;
    *folder = choices->own_sdk_folder;
    /* While the team's SDK stays the same, the checkout follows its folder, whatever comes there.
     */
    const bool is_settled = sdk_identity_equal(choices->own_sdk, choices->sdk);
    if (!choices->sdk.id || (is_settled && (!*folder || is_folder(*folder))) ||
        fits(arena, choices, *folder))
        return true;
    *folder = fits(arena, choices, choices->usual_sdk) ? choices->usual_sdk
                                                       : find_among_known(arena, host, choices);
    if (!*folder)
        report_missing_sdk(context, choices);
    return *folder != NULL;
}

bool
sdk_would_be_wrong(const Choices *choices)
{
    if (choices->own_sdk.id && !choices->own_sdk_folder)
        return true;
    return is_folder(choices->own_sdk_folder ? choices->own_sdk_folder : choices->usual_sdk);
}

/* A teammate who has the same SDK elsewhere changes nothing that is shared. */
static const char *
usual_place(Arena *arena, const char *folder, const Choices *last, const Choices *next)
{
    const bool is_same = sdk_identity_equal(last->sdk, next->sdk);
    const bool was_named_anew =
        next->own_sdk_folder && !str_equal(folder, last->own_sdk_folder) &&
        !(last->usual_sdk && fits(arena, last, last->usual_sdk) &&
          str_equal(os_real_path(arena, last->usual_sdk), os_real_path(arena, folder)));
    if (is_same && !(was_named_anew && place_comes_with(arena, next->home, folder)))
        return last->usual_sdk;
    return place_is_near(arena, next->home, folder) ? folder : NULL;
}

void
sdk_choose(Arena *arena, const char *named, const Plan *plan, const Choices *last, Choices *next)
{
    if (!plan->sdk && plan->is_partial) {
        next->sdk = last->sdk;
        next->usual_sdk = last->usual_sdk;
        next->own_sdk = last->own_sdk;
        next->own_sdk_folder =
            named ? place_as_named(arena, next->home, named) : last->own_sdk_folder;
        return;
    }
    /* One that the project holds, or lies in, is found in every checkout. */
    if (!plan->sdk ||
        (!named && (path_below(next->home, plan->sdk) || path_below(plan->sdk, next->home))))
        return;
    const bool leads_there = named && str_equal(os_real_path(arena, named), plan->sdk);
    const char *folder = leads_there ? place_as_named(arena, next->home, named) : plan->sdk;
    next->sdk = next->own_sdk = sdk_identity_of(arena, folder, plan->target_name);
    next->own_sdk_folder = named ? folder : NULL;
    next->usual_sdk = usual_place(arena, folder, last, next);
}

void
sdk_warn_of_change(Context *context, const Choices *last, const Choices *next)
{
    Arena *arena = context->arena;
    if (!last->sdk.id || !next->sdk.id || sdk_identity_equal(last->sdk, next->sdk) ||
        sdk_identity_equal(last->sdk, last->own_sdk))
        return;
    Diagnostic *warning =
        report_warning(context, location_of_file(arena, last->file),
                       "this changes the project's SDK from %s to %s",
                       sdk_identity_text(arena, last->sdk), sdk_identity_text(arena, next->sdk));
    add_note(context, warning, NOWHERE,
             "if you did not mean that, pass --sdk with the folder of %s",
             sdk_identity_text(arena, last->sdk));
}
