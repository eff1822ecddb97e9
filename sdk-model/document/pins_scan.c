/* Reading the pin tool's sections. */
#include "document/pins.h"

#include "base/map.h"

#include <string.h>

typedef struct {
    Arena *arena;
    PinSheet sheet;
    Map defined; /* a name to its HeaderDefine */
    VECTOR(PinRequest *) requests;
    bool is_in_section;
    size_t depth;        /* of the #ifs that began in the section */
    PinRequest *request; /* NULL before the section's first */
} Scanner;

static const char *
past(const char *text, const char *characters)
{
    return text + strspn(text, characters);
}

static bool
is_directive(const char *text, const char *name)
{
    return *text == '#' && str_starts_with(past(text + 1, " \t"), name);
}

static void
read_key(Arena *arena, PinRequest *request, const char *key)
{
    request->is_optional |= str_equal(key, "optional=true");
    if (!str_starts_with(key, "signal=") && !str_starts_with(key, "channel="))
        return;
    const StringList signals = str_split(arena, strchr(key, '=') + 1, ',');
    for (size_t i = 0; i < signals.count; i++)
        if (*signals.items[i] == '(')
            PUSH(arena, &request->optional_signals,
                 str_slice(arena, signals.items[i] + 1, strcspn(signals.items[i] + 1, ")")));
}

static void
read_request(Scanner *scanner, const char *comment)
{
    Arena *arena = scanner->arena;
    const char *close = strchr(comment, '>');
    if (*comment != '<' || !close)
        return;
    const StringList keys =
        str_words(arena, str_slice(arena, comment + 1, (size_t)(close - comment - 1)));
    const StringList after = str_words(arena, close + 1);
    /* The wizard's tags have one letter. */
    if (!keys.count || !str_is_word(keys.items[0]) || !keys.items[0][1] || !after.count)
        return;
    PinRequest *request = NEW(arena, PinRequest);
    *request = (PinRequest){.name = after.items[0],
                            .is_optional = scanner->depth > 0,
                            .warning = scanner->request ? scanner->request->warning : NULL};
    for (size_t i = 1; i < keys.count; i++)
        read_key(arena, request, keys.items[i]);
    scanner->request = request;
    PUSH(arena, &scanner->requests, request);
}

static void
add_warning(Scanner *scanner, size_t start, bool is_retired)
{
    if (!scanner->request || scanner->depth)
        return;
    PinWarning *warning = NEW(scanner->arena, PinWarning);
    *warning = (PinWarning){scanner->request->name, start, is_retired};
    scanner->request->warning = warning;
    PUSH(scanner->arena, &scanner->sheet.warnings, warning);
}

const char *
pin_optional_signal(Arena *arena, const Pin *pin)
{
    const PinRequest *request = pin->request;
    for (size_t i = 0; i < request->optional_signals.count; i++) {
        const char *prefix =
            str_format(arena, "%s_%s_", request->name, request->optional_signals.items[i]);
        if (str_starts_with(pin->define.name, prefix))
            return prefix;
    }
    return NULL;
}

bool
pin_is_optional(Arena *arena, const Pin *pin)
{
    return pin->request->is_optional || pin_optional_signal(arena, pin);
}

bool
pin_is_location(const Pin *pin)
{
    return str_ends_with(pin->define.name, "_LOC");
}

static const SettingInfo *
describe(Arena *arena, const Pin *pin)
{
    SettingInfo *info = NEW(arena, SettingInfo);
    info->label = str_format(
        arena, "%s of %s%s", pin_is_optional(arena, pin) ? "Optional pin" : "Pin",
        pin->request->name, pin_is_location(pin) ? ", on a device that routes by location" : "");
    if (pin->define.pin == PIN_UNSET && *pin->define.value) {
        info->example = pin->define.value;
        info->help = str_format(arena, "The header's example is %s", info->example);
    }
    return info;
}

static void
add_define(Scanner *scanner, HeaderDefine define, PinState state)
{
    if (scanner->request) {
        define.pin = state;
        if (state != PIN_SET)
            define.info = describe(scanner->arena, &(Pin){define, scanner->request});
        PUSH(scanner->arena, &scanner->sheet.pins, (Pin){define, scanner->request});
    }
    PUSH(scanner->arena, &scanner->sheet.defines, define);
}

static void
read_comment(Scanner *scanner, HeaderLine line, const char *comment)
{
    HeaderDefine define;
    const bool starts = strstr(comment, "sl:start pin_tool");
    if (starts || strstr(comment, "sl:end pin_tool")) {
        scanner->is_in_section = starts;
        scanner->request = NULL;
        scanner->depth = 0;
    } else if (scanner->request &&
               header_read_commented_define(scanner->arena, scanner->sheet.text, line, &define)) {
        if (!map_has(&scanner->defined, define.name))
            add_define(scanner, define,
                       str_equal(define.value, UNUSED_PIN) ? PIN_UNUSED : PIN_UNSET);
    } else if (scanner->is_in_section) {
        read_request(scanner, comment);
    }
}

static void
read_line(Scanner *scanner, HeaderLine line)
{
    const char *whole = scanner->sheet.text.data;
    const size_t start = (size_t)(past(whole + line.start, " \t") - whole);
    const char *text = str_slice(scanner->arena, whole + start, line.end - start);
    if (str_starts_with(text, RETIRED_MARK) && is_directive(text + strlen(RETIRED_MARK), "warning"))
        add_warning(scanner, start, true);
    else if (is_directive(text, "warning") && !strstr(text, "/*")) /* which could span lines */
        add_warning(scanner, start, false);
    else if (is_directive(text, "if"))
        scanner->depth++;
    else if (is_directive(text, "endif") && scanner->depth)
        scanner->depth--;
    else if (str_starts_with(text, "//"))
        read_comment(scanner, line, past(text, "/ \t"));
}

static const HeaderDefine *
switch_of(const Scanner *scanner, const PinRequest *request)
{
    return map_get(&scanner->defined, str_format(scanner->arena, "%s_ENABLE", request->name));
}

/* A header with no #warning may be complete as it stands, because NAME_ENABLE is 0. Its requests
 * that have no such switch serve those that have. */
static void
apply_switches(const Scanner *scanner)
{
    bool has_switch = false;
    bool is_any_on = false;
    for (size_t i = 0; i < scanner->requests.count; i++) {
        const HeaderDefine *own = switch_of(scanner, scanner->requests.items[i]);
        has_switch |= own != NULL;
        is_any_on |= own && !str_equal(own->value, "0");
    }
    for (size_t i = 0; has_switch && i < scanner->requests.count; i++) {
        PinRequest *request = scanner->requests.items[i];
        const HeaderDefine *own = switch_of(scanner, request);
        request->is_optional |=
            !request->warning && (own ? str_equal(own->value, "0") : !is_any_on);
    }
}

bool
pins_may_be_in(Bytes text)
{
    return strstr(text.data, "sl:start pin_tool") != NULL;
}

PinSheet
pins_scan(Arena *arena, WizardReader *wizard, Bytes text)
{
    const HeaderDefineList defines = header_scan(arena, wizard, text);
    if (!pins_may_be_in(text))
        return (PinSheet){.text = text, .defines = defines};
    Scanner scanner = {.arena = arena, .sheet.text = text};
    for (size_t i = 0; i < defines.count; i++)
        map_put(arena, &scanner.defined, defines.items[i].name, &defines.items[i]);
    size_t next = 0;
    for (HeaderLine line = {0}; header_next_line(text, &line);) {
        if (next < defines.count && defines.items[next].start == line.start)
            add_define(&scanner, defines.items[next++], PIN_SET);
        else
            read_line(&scanner, line);
    }
    apply_switches(&scanner);
    return scanner.sheet;
}
