/* The commands `configuration` and `signature`, which keep the user's settings. */
#include "base/os.h"
#include "base/path.h"
#include "cli/settings.h"
#include "document/source.h"

/* A manifest stands for its folder. NULL after an error. */
static const char *
existing_folder(Context *context, const char *given)
{
    const char *path = os_real_path(context->arena, given);
    if (os_file_kind(path) == FILE_KIND_MISSING) {
        report_missing(context, SEVERITY_ERROR, path, NOWHERE);
        return NULL;
    }
    return os_file_kind(path) == FILE_KIND_FOLDER ? path : path_parent(context->arena, path);
}

static Status
run_configuration(Invocation *invocation)
{
    static const struct {
        OptionId option;
        const char *key;
    } keys[] = {{OPTION_SDK, "sdk"}, {OPTION_GCC, "gcc_toolchain"}};
    Context *context = invocation->context;
    EditedDocument settings;
    if (invocation->operands.count)
        return misused(invocation, "configuration takes no operand",
                       "a project's settings are changed with 'sdkgen config'");
    if (!settings_open(context, &settings))
        return STATUS_REFUSED;
    bool is_changed = false;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *given = invocation->values[keys[i].option];
        is_changed |= given != NULL;
        if (given && *given)
            value_set_text(context->arena, settings.value, keys[i].key,
                           existing_folder(context, given));
        else if (given)
            value_remove(settings.value, keys[i].key);
        const char *value = value_get_text(settings.value, keys[i].key);
        buffer_format(&invocation->out, "%s: %s\n", keys[i].key, value ? value : "(none)");
    }
    if (!context->error_count && (!is_changed || settings_save(context, &settings)))
        return STATUS_DONE;
    invocation->out = (Buffer){.arena = context->arena};
    return STATUS_REFUSED;
}

static Status
run_signature(Invocation *invocation)
{
    Context *context = invocation->context;
    Arena *arena = context->arena;
    const char *verb = invocation->operands.count == 1 ? invocation->operands.items[0] : NULL;
    const bool trusts = str_equal(verb, "trust");
    if (!trusts && !str_equal(verb, "untrust"))
        return misused(invocation, "signature takes 'trust' or 'untrust'",
                       "name the SDK with --sdk, or an extension with -extpath");
    const Request *request = &invocation->request;
    StringList named = request->package_paths;
    if (request->sdk || (!named.count && request->host->default_sdk))
        PUSH(arena, &named, request->sdk ? request->sdk : request->host->default_sdk);
    if (!named.count)
        return misused(invocation, "no SDK is given",
                       "name it with --sdk, or an extension with -extpath");
    EditedDocument settings;
    if (!settings_open(context, &settings))
        return STATUS_REFUSED;
    Value *trusted = value_get_list(settings.value, "trusted").count
                         ? value_get(settings.value, "trusted")
                         : value_add_list(arena, settings.value, "trusted");
    Buffer told = {.arena = arena};
    for (size_t i = 0; i < named.count; i++) {
        const char *folder = existing_folder(context, named.items[i]);
        if (!folder)
            return STATUS_REFUSED;
        if (!trusts)
            (void)value_remove_text(trusted, folder);
        else if (!strings_contain(&request->host->trusted, folder))
            value_append(arena, trusted, value_string(arena, folder));
        buffer_format(&told, "The generators in %s %s.\n", folder,
                      trusts ? "now run without --run-tools" : "need --run-tools");
    }
    if (!settings_save(context, &settings))
        return STATUS_REFUSED;
    invocation->out = told;
    return STATUS_DONE;
}

const Command configuration_command = {
    .name = "configuration",
    .operands = "",
    .summary = "show or store your default SDK and compiler folder",
    .description =
        "Stores the SDK that SLC projects use when no other is found, and the folder of GCC.\n"
        "An empty value clears one.\n",
    .examples = "  sdkgen configuration --sdk ~/gecko_sdk --gcc-toolchain /opt/arm-gnu\n",
    .options = OPTIONS_OF_SDK | OPTIONS_OF_USER,
    .run = run_configuration,
};

const Command signature_command = {
    .name = "signature",
    .operands = "trust | untrust",
    .words = "trust untrust",
    .summary = "let an SDK's generators run without --run-tools",
    .description =
        "Records the folder of an SDK or extension as trusted. No signature is checked.\n",
    .examples = "  sdkgen signature trust --sdk ~/gecko_sdk\n  sdkgen signature trust -extpath "
                "my_extension\n",
    .options = OPTIONS_OF_SDK,
    .run = run_signature,
};
