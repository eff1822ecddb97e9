/* What a `toolchain_settings` option means. The SDK's .slct file decides, since meanings change
 * between SDK versions; a built-in table serves for whatever that file leaves out. */
#ifndef SDKGEN_SLC_TOOLCHAIN_MAPPING_H
#define SDKGEN_SLC_TOOLCHAIN_MAPPING_H

#include "slc/package.h"

typedef struct {
    const char *tool;
    const char *name;
    const char *value;
    Location location; /* in the .slct file; nowhere for one that is built in */
} ToolSetting;

typedef VECTOR(ToolSetting) ToolSettingList;

typedef struct {
    const Value *schema;
    const Value *exporter;
} ToolchainMapping;

bool mapping_read(Context *context, const Package *sdk, ToolchainMapping *mapping);

/* The settings that always apply. */
ToolSettingList mapping_defaults(Context *context, const ToolchainMapping *mapping);

/* The settings for one `{option, value}` entry. Reports an unknown option or value. */
ToolSettingList mapping_translate(Context *context, const ToolchainMapping *mapping,
                                  const Value *entry);

/* Whether every value of the option counts, rather than only the last. */
bool mapping_accumulates(const ToolchainMapping *mapping, const char *option);

#endif
