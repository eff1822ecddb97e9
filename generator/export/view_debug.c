/* How templates see the tools that can flash and debug the board. */
#include "export/device_names.h"
#include "export/view_parts.h"

#include <string.h>

typedef enum {
    TOOL_NONE,
    TOOL_COMMANDER,
    TOOL_JLINK,
    TOOL_PYOCD,
    TOOL_OPENOCD,
    TOOL_PROBE_RS,
    TOOL_COUNT
} Tool;

static const struct {
    const char *name;
    const char *(*spell)(Arena *arena, const char *part);
} tools[] = {
    [TOOL_COMMANDER] = {"commander", device_for_commander},
    [TOOL_JLINK] = {"jlink", device_for_jlink},
    [TOOL_PYOCD] = {"pyocd", device_for_pyocd},
    [TOOL_OPENOCD] = {"openocd", device_for_openocd},
    [TOOL_PROBE_RS] = {"probe-rs", device_for_probe_rs},
};

/* The tools that drive each probe, the best first. */
static const Tool preferences[][TOOL_COUNT] = {
    [PROBE_UNKNOWN] = {TOOL_COMMANDER, TOOL_PYOCD, TOOL_PROBE_RS, TOOL_JLINK, TOOL_OPENOCD},
    [PROBE_CMSIS_DAP] = {TOOL_PYOCD, TOOL_OPENOCD, TOOL_PROBE_RS},
    [PROBE_JLINK] = {TOOL_COMMANDER, TOOL_JLINK, TOOL_PYOCD, TOOL_PROBE_RS, TOOL_OPENOCD},
    [PROBE_STLINK] = {TOOL_OPENOCD, TOOL_PROBE_RS, TOOL_PYOCD},
    [PROBE_NULINK] = {TOOL_OPENOCD, TOOL_PYOCD},
};

static Value *
add_tool(Arena *arena, Value *list, const char *name, const char *device)
{
    Value *map = value_append_map(arena, list);
    value_set_text(arena, map, "name", name);
    value_set_text(arena, map, "device", device);
    value_set_text(arena, map, "machine", NULL);
    (void)value_add_list(arena, map, "commands");
    (void)value_add_list(arena, map, "config_files");
    return map;
}

static void
add_adapter(Arena *arena, Value *map, Probe probe)
{
    static const char *const interfaces[] = {[PROBE_UNKNOWN] = "interface/cmsis-dap.cfg",
                                             [PROBE_CMSIS_DAP] = "interface/cmsis-dap.cfg",
                                             [PROBE_STLINK] = "interface/stlink.cfg",
                                             [PROBE_NULINK] = "interface/nulink.cfg"};
    Value *commands = value_add_list(arena, map, "commands");
    Value *files = value_add_list(arena, map, "config_files");
    /* J-Link's own script leaves it at JTAG, which few boards connect. */
    if (probe == PROBE_JLINK) {
        value_append(arena, commands, value_string(arena, "adapter driver jlink"));
        value_append(arena, commands, value_string(arena, "transport select swd"));
    } else {
        value_append(arena, files, value_string(arena, interfaces[probe]));
    }
}

/* Such a name is one word and no option to a shell, cmd.exe, Make, CMake, Tcl and QEMU alike. */
static bool
is_plain_name(const char *name)
{
    if (!name || !is_word_char(*name))
        return false;
    for (const char *c = name; *c; c++)
        if (!is_word_char(*c) && !strchr("-+./", *c))
            return false;
    return true;
}

static void
add_board_tools(Arena *arena, Value *list, const Target *target)
{
    for (const Tool *tool = preferences[target->probe]; *tool; tool++) {
        const char *device = tools[*tool].spell(arena, target->device);
        Value *entry = device ? add_tool(arena, list, tools[*tool].name, device) : NULL;
        if (!entry || *tool != TOOL_OPENOCD)
            continue;
        add_adapter(arena, entry, target->probe);
        value_append(arena, value_get(entry, "config_files"),
                     value_string(arena, str_format(arena, "target/%s.cfg", device)));
    }
}

void
view_add_debug_tools(const View *view, Value *map)
{
    Arena *arena = view->arena;
    const Target *target = &view->plan->target;
    Value *list = value_add_list(arena, map, "debug_tools");
    if (is_plain_name(target->qemu_machine))
        value_set_text(arena, add_tool(arena, list, "qemu", NULL), "machine", target->qemu_machine);
    else if (!target->qemu_machine && is_plain_name(target->device))
        add_board_tools(arena, list, target);
    add_adapter(arena, value_map_under(arena, map, "openocd_adapter"), target->probe);
}
