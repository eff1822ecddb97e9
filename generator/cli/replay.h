/* A run that changed nothing is not done again while all that it looked at stays the same. */
#ifndef SDKGEN_CLI_REPLAY_H
#define SDKGEN_CLI_REPLAY_H

#include "base/map.h"
#include "base/os.h"

typedef struct {
    const char *errors;
    const char *output;
} Printed;

typedef struct {
    Arena *arena;
    const char *cache_folder;
    const char *key; /* all else that decides what the run does */
    OsObserver observer;
    Map seen[OBSERVED_EFFECT];
    bool is_spoilt;
} Replay;

/* Gives what the last such run printed, if that still holds. Otherwise it starts to observe. */
bool replay_begin(Replay *replay, Printed *printed);

/* `printed` is NULL for a run that failed. */
void replay_end(Replay *replay, const Printed *printed);

#endif
