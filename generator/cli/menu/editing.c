#include "cli/menu/editing.h"

#include "cli/menu/dialogs.h"
#include "cli/menu/field.h"
#include "cli/menu/screen.h"

/* Returns a copy of the name, as the parameter does not outlive an accepted change. */
static const char *
begin_change(Browser *browser, const PlanParameter *parameter)
{
    browser->status = "Checking...";
    browser_draw(browser, "");
    screen_show();
    browser->status = NULL;
    return str_copy(browser->scratch, parameter->name);
}

static bool
end_change(Browser *browser, const char *name, Verdict verdict)
{
    if (verdict.is_accepted)
        browser_list(browser, name);
    browser_tell(browser, verdict.messages);
    return verdict.is_accepted;
}

static bool
set(Browser *browser, const PlanParameter *parameter, const char *value)
{
    const char *name = begin_change(browser, parameter);
    return end_change(browser, name, session_set(&browser->session, browser->scratch, name, value));
}

void
edit_reset(Browser *browser, const PlanParameter *parameter)
{
    Session *session = &browser->session;
    const char *name = begin_change(browser, parameter);
    const bool was_changed = session_has_change(session, name);
    if (end_change(browser, name, session_reset(session, browser->scratch, name)) && !was_changed &&
        !session_has_change(session, name))
        browser->status = "There is nothing to reset.";
}

void
edit_undo(Browser *browser, const PlanParameter *parameter)
{
    const char *name = begin_change(browser, parameter);
    (void)end_change(browser, name, session_undo(&browser->session, browser->scratch, name));
}

void
edit_by_typing(Browser *browser, const PlanParameter *parameter)
{
    Arena *arena = browser->scratch;
    for (Field field = {parameter->value ? parameter->value : "", "", .is_selected = true};;) {
        browser_draw(browser, "Enter accept  Esc cancel  Ctrl-U clear");
        field_draw(&field, browser_status_row(), " Value: ");
        const int key = browser_read_key(browser);
        if (key_cancels(key))
            return;
        if (key != PRESS_ENTER) {
            field_take_key(arena, &field, key);
            continue;
        }
        field.is_selected = false;
        const char *value = str_trim(arena, field_text(arena, &field));
        if ((!*value && !parameter->value) || set(browser, parameter, value))
            return;
    }
}

static const char *
choice_text(Arena *arena, const Choice *choice, bool is_current)
{
    const bool has_label =
        choice->label && *choice->label && !str_equal(choice->label, choice->value);
    return str_format(arena, "(%c) %s%s%s", is_current ? '*' : ' ', choice->value,
                      has_label ? "  " : "", has_label ? choice->label : "");
}

static void
edit_by_choosing(Browser *browser, const PlanParameter *parameter)
{
    Arena *arena = browser->scratch;
    const SettingInfo *info = &parameter->info;
    StringList items = {0};
    size_t chosen = 0;
    for (size_t i = 0; i < info->choices.count; i++) {
        const bool is_current = str_equal(info->choices.items[i].value, parameter->value);
        chosen = is_current ? i : chosen;
        PUSH(arena, &items, choice_text(arena, &info->choices.items[i], is_current));
    }
    if (dialog_choose(parameter->name, &items, &chosen))
        (void)set(browser, parameter, info->choices.items[chosen].value);
}

/* In the same spelling; NULL for a value that is no plain truth. */
static const char *
opposite_of(const char *value)
{
    static const char *const pairs[][2] = {
        {"0", "1"}, {"(0)", "(1)"}, {"0U", "1U"}, {"0u", "1u"}, {"false", "true"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        for (size_t side = 0; side < 2; side++)
            if (str_equal(value, pairs[i][side]))
                return pairs[i][1 - side];
    return NULL;
}

void
edit_as_its_type_asks(Browser *browser, const PlanParameter *parameter)
{
    const SettingInfo *info = &parameter->info;
    if (info->type == SETTING_FLAG && opposite_of(parameter->value))
        (void)set(browser, parameter, opposite_of(parameter->value));
    else if (info->type == SETTING_CHOICE && info->choices.count)
        edit_by_choosing(browser, parameter);
    else
        edit_by_typing(browser, parameter);
}

void
edit_by_toggling(Browser *browser, const PlanParameter *parameter)
{
    if (parameter->info.type == SETTING_UNTYPED && opposite_of(parameter->value))
        (void)set(browser, parameter, opposite_of(parameter->value));
    else
        edit_as_its_type_asks(browser, parameter);
}
