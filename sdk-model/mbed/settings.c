/* Other tools' settings: `.mbed`, where Mbed CLI keeps them as NAME=VALUE, and platformio.ini. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

MbedSetting
mbed_setting(const Mbed *mbed, const char *name)
{
    Arena *arena = mbed->arena;
    const char *path = path_join(arena, mbed->root, ".mbed");
    const char *text = source_peek(arena, path);
    const StringList lines = str_split(arena, text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        const size_t size = strcspn(line, "=");
        if (!line[size] || !str_equal(str_trim(arena, str_slice(arena, line, size)), name))
            continue;
        const char *value = str_trim(arena, line + size + 1);
        if (*value)
            return (MbedSetting){value,
                                 {source_new(arena, path, bytes_of(text)), (uint32_t)i + 1, 0}};
    }
    return (MbedSetting){0};
}

/* The toolchain goes with the export, so the setting cannot choose it. */
void
mbed_warn_of_toolchain_setting(const Mbed *mbed)
{
    const MbedSetting setting = mbed_setting(mbed, "TOOLCHAIN");
    Toolchain wanted = TOOLCHAIN_GCC;
    if (!setting.value || mbed->request->toolchain ||
        !toolchain_from_name(setting.value, &wanted) || wanted == mbed->plan->toolchain)
        return;
    Diagnostic *warning =
        report_warning(mbed->context, setting.location, "this build is for %s, and not for %s",
                       mbed->toolchain_name, setting.value);
    add_note(mbed->context, warning, NOWHERE, "choose one of the two with --toolchain");
}

void
mbed_warn_of_platformio(const Mbed *mbed)
{
    const char *path = path_join(mbed->arena, mbed->root, "platformio.ini");
    if (os_file_kind(path) != FILE_KIND_REGULAR || mbed_is_ignored(mbed, path))
        return;
    Diagnostic *warning = report_warning(mbed->context, location_of_file(mbed->arena, path),
                                         "PlatformIO's flags, filters and libraries are not read");
    add_note(mbed->context, warning, NOWHERE,
             "put macros in mbed_app.json and libraries in the project, then list this file in "
             ".mbedignore");
}
