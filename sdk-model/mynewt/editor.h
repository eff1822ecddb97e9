/* What the edits of settings and of packages share. */
#ifndef SDKGEN_MYNEWT_EDITOR_H
#define SDKGEN_MYNEWT_EDITOR_H

#include "document/patch.h"
#include "mynewt/model.h"

/* The project may be broken, so the model keeps its faults to itself. */
typedef struct {
    Context *context;
    Context trial;
    Newt newt;
} Editor;

/* Sees the drafts of the edits so far. */
bool editor_try_to_load(Editor *editor, const Request *request);
bool editor_load(Editor *editor, const Request *request);
bool editor_open_file(const Editor *editor, const NewtPackage *owner, const char *name,
                      EditedDocument *document);

/* edit_settings.c. The checks come once the project is loaded with the edit. */
bool editor_edit_settings(Editor *editor, const Edit *edit);
void editor_check_set(Editor *editor, const char *given, const char *value);
void editor_check_reset(const Editor *editor, const char *given);

#endif
