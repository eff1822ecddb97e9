/* The pin tool's sections of a config header. An SDK that cannot know the board leaves their
 * defines commented out, and usually adds a #warning. */
#ifndef SDKGEN_DOCUMENT_PINS_H
#define SDKGEN_DOCUMENT_PINS_H

#include "document/config_header.h"

#define RETIRED_MARK "// Pins are set: "

/* A #warning. It speaks for the request that it stands in, and for later ones that have none. */
typedef struct {
    const char *request;
    size_t start;    /* of its text */
    bool is_retired; /* it stands behind RETIRED_MARK */
} PinWarning;

/* A line such as `// <usart signal=TX,(CTS)> NAME`, which asks for the defines below it. */
typedef struct {
    const char *name;
    bool is_optional; /* it says so, stands under an #if, or is switched off */
    StringList optional_signals;
    const PinWarning *warning; /* may be NULL */
} PinRequest;

typedef struct {
    HeaderDefine define;
    const PinRequest *request;
} Pin;

typedef VECTOR(Pin) PinList;

typedef struct {
    Bytes text;
    HeaderDefineList defines; /* as header_scan's, and with the commented-out pins */
    PinList pins;
    VECTOR(PinWarning *) warnings;
} PinSheet;

/* A commented-out define is a pin only if the header does not define that name as well. */
PinSheet pins_scan(Arena *arena, WizardReader *wizard, Bytes text);

/* The start of the names of the optional signal that the pin belongs to, or NULL. */
const char *pin_optional_signal(Arena *arena, const Pin *pin);
bool pin_is_optional(Arena *arena, const Pin *pin);
bool pin_is_location(const Pin *pin);

/* What decides which pins a header still needs. */
typedef struct {
    bool needs_locations; /* the device routes signals by the _LOC defines */
    /* Some sources come with examples for values, which only their #warning tells from real ones.
     * An example counts as unset until it is changed or confirmed. */
    const PinSheet *source; /* may be NULL */
    StringList confirmed;
} PinNeeds;

PinList pins_missing(Arena *arena, const PinSheet *sheet, const PinNeeds *needs);

/* Retires each #warning that speaks for one of the requests if none of its pins is missing, and
 * brings it back otherwise. */
Bytes pins_update_warnings(Arena *arena, const PinSheet *sheet, const PinNeeds *needs,
                           const StringList *requests);

/* Brings back every retired #warning, and adds its request to the list. */
Bytes pins_restore_warnings(Arena *arena, Bytes text, StringList *requests);

/* A quick test; if it fails, a scan would find no pins. */
bool pins_may_be_in(Bytes text);

#endif
