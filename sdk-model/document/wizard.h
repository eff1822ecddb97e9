/* Configuration Wizard annotations: the `// <o NAME> Label <0-9>` comments of a config header. */
#ifndef SDKGEN_DOCUMENT_WIZARD_H
#define SDKGEN_DOCUMENT_WIZARD_H

#include "base/text.h"

#include <stdint.h>

typedef enum {
    SETTING_UNTYPED,
    SETTING_FLAG,
    SETTING_NUMBER,
    SETTING_CHOICE,
    SETTING_STRING,
    SETTING_ARRAY
} SettingType;

typedef struct {
    const char *value;
    const char *label;
} Choice;

/* Of a define in a section of the pin tool; see pins.h. */
typedef enum {
    PIN_NONE,
    PIN_SET,
    PIN_UNSET,  /* commented out, with an example for a value */
    PIN_UNUSED, /* commented out on purpose, with UNUSED_PIN for a value */
} PinState;

#define UNUSED_PIN "unused"

/* What a setting means and which values it takes. Zeroed, it says nothing. */
typedef struct {
    SettingType type;
    const char *label;
    const char *help;
    bool has_range;
    int64_t minimum;
    int64_t maximum;
    int64_t step;   /* 0 for any */
    size_t longest; /* characters of a string or items of an array; 0 for any */
    VECTOR(Choice) choices;
    PinState pin;
    const char *example; /* of a value, where there is no default */
} SettingInfo;

typedef struct WizardReader WizardReader;

WizardReader *wizard_reader_create(Arena *arena);

/* Takes the text after `//`. */
void wizard_read_comment(WizardReader *reader, const char *comment, size_t size);

/* The item that describes this define, or NULL. Call it for each define, in file order. */
const SettingInfo *wizard_take_item(WizardReader *reader, const char *define_name);

/* Forgets the items of the header before. */
void wizard_restart(WizardReader *reader);

/* Why the C text is no value for the setting, or NULL. Only literals can be judged: an
 * expression or another macro's name passes wherever a number is wanted. */
const char *setting_check(Arena *arena, const SettingInfo *info, const char *value);

/* "0 or 1", "300 to 921600" and so on; NULL if any value goes. */
const char *setting_limits_text(Arena *arena, const SettingInfo *info);

/* What to show for a setting that has no value: "(unset)" and so on. */
const char *setting_absence_text(const SettingInfo *info);

#endif
