/* What each key of the main screen does. */
#include "cli/menu/menu.h"

#include "cli/menu/describe.h"
#include "cli/menu/dialogs.h"
#include "cli/menu/editing.h"
#include "cli/menu/field.h"
#include "cli/menu/screen.h"
#include "cli/terminal.h"

static const char keys_help[] = "Up Down, k j    move; also PgUp, PgDn, Home and End\n"
                                "Enter, Right    open a component\n"
                                "Esc, Left       go back\n"
                                "/               search names, labels and help\n"
                                "\n"
                                "Enter           toggle a flag, pick a choice or type a value\n"
                                "Space           the same, and toggle a 0 or 1 that has no type\n"
                                "e               type the value, whatever its type\n"
                                "r               reset to the default\n"
                                "u               undo the unsaved change, which a * marks\n"
                                "\n"
                                "i               read all about the setting\n"
                                "w               read the project's warnings\n"
                                "s, d            see the diff, then save and quit\n"
                                "q, Ctrl-C       quit\n";

static void
type_search(Browser *browser)
{
    for (Field field = {.before = "", .after = ""};;) {
        browser_search(browser, field_text(browser->scratch, &field));
        browser_draw(browser, "Enter keep the results  Esc cancel");
        field_draw(&field, browser_status_row(), " Search: ");
        const int key = browser_read_key(browser);
        if (key_cancels(key))
            browser_search(browser, "");
        if (key_cancels(key) || key == PRESS_ENTER)
            return;
        if (key == PRESS_UP || key == PRESS_DOWN)
            browser_move(browser, key);
        else
            field_take_key(browser->scratch, &field, key);
    }
}

/* A failure keeps the menu open, so that the changes are not lost. */
static bool
save(Browser *browser)
{
    browser->status = "Saving...";
    browser_draw(browser, "");
    screen_show();
    const Verdict verdict = session_save(&browser->session, browser->scratch);
    browser->status = "The changes were not saved.";
    browser_tell(browser, verdict.messages);
    return verdict.is_accepted;
}

static int
ask_about_changes(const Browser *browser, const char *title, const char *keys, const char *answers)
{
    return dialog_read((Page){title, describe_changes(browser->scratch, &browser->session), keys,
                              answers, .is_diff = true});
}

static bool
review_and_save(Browser *browser)
{
    if (!browser->session.changes.count) {
        browser->status = "There are no changes to save.";
        return false;
    }
    return ask_about_changes(browser, "Save these changes?", "y save and quit  Esc back", "yn") ==
               'y' &&
           save(browser);
}

static bool
may_quit(Browser *browser)
{
    if (!browser->session.changes.count)
        return true;
    const int answer =
        ask_about_changes(browser, "Save before quitting?", "y save  n discard  Esc back", "yn");
    if (answer == 'n')
        buffer_add(&browser->session.invocation->out, "The changes were discarded.\n");
    return answer == 'n' || (answer == 'y' && save(browser));
}

static void
act_on_setting(Browser *browser, const PlanParameter *parameter, int key)
{
    if (key == PRESS_ENTER)
        edit_as_its_type_asks(browser, parameter);
    else if (key == ' ')
        edit_by_toggling(browser, parameter);
    else if (key == 'e')
        edit_by_typing(browser, parameter);
    else if (key == 'r')
        edit_reset(browser, parameter);
    else if (key == 'u')
        edit_undo(browser, parameter);
}

static void
act_on_row(Browser *browser, const Row *row, int key)
{
    if (key == 'i')
        (void)dialog_read(
            (Page){row->name, .text = describe_row(browser->scratch, &browser->session, row)});
    else if (row->parameter)
        act_on_setting(browser, row->parameter, key);
    else if (key == PRESS_ENTER || key == PRESS_RIGHT || key == ' ')
        browser_open_group(browser, row->name);
}

/* Returns whether the menu ends. */
static bool
take_key(Browser *browser, int key)
{
    if (key == 'q' || key == PRESS_INTERRUPT)
        return may_quit(browser);
    if (key == 's' || key == 'd')
        return review_and_save(browser);
    browser_move(browser, key);
    if (key == PRESS_ESCAPE || key == PRESS_LEFT || key == PRESS_BACKSPACE)
        browser_go_back(browser);
    else if (key == '/')
        type_search(browser);
    else if (key == '?')
        (void)dialog_read((Page){"Keys", .text = keys_help});
    else if (key == 'w')
        (void)dialog_read(
            (Page){"Warnings", .text = describe_warnings(browser->scratch, &browser->session)});
    else if (browser_row(browser))
        act_on_row(browser, browser_row(browser), key);
    return false;
}

static const char *
keys_of(const Browser *browser)
{
    const Row *row = browser_row(browser);
    return row && !row->parameter
               ? "? keys  q quit  s save  / search  Enter open"
               : "? keys  q quit  s save  / search  Enter edit  r reset  u undo  i info  Esc back";
}

static Status
browse(Browser *browser)
{
    browser_list(browser, NULL);
    for (;;) {
        browser_draw(browser, keys_of(browser));
        const int key = browser_read_key(browser);
        if (!browser->notice)
            arena_reset(browser->scratch);
        if (key == PRESS_GONE)
            return STATUS_REFUSED;
        if (take_key(browser, key))
            return STATUS_DONE;
    }
}

static bool
check_terminal(Context *context)
{
    if (terminal_is_at(stdin) && terminal_is_at(stdout))
        return true;
    Diagnostic *error =
        report_error(context, NOWHERE, "--menu needs a terminal for its input and output");
    add_note(context, error, NOWHERE, "in a script, use  sdkgen config set NAME=VALUE");
    return false;
}

Status
menu_run(Invocation *invocation, const char *search)
{
    Browser browser = {.search = search};
    if (!check_terminal(invocation->context) || !session_open(&browser.session, invocation))
        return STATUS_REFUSED;
    Screen *screen = screen_open(invocation->context);
    if (!screen)
        return STATUS_REFUSED;
    /* The screen is the menu's, and each of its runs has an arena that ends before the next. */
    invocation->host.announce = NULL;
    invocation->host.notify = NULL;
    invocation->host.indexes = NULL;
    browser.scratch = arena_create();
    browser.row_arena = arena_create();
    const Status status = browse(&browser);
    screen_close(screen);
    arena_destroy(browser.row_arena);
    arena_destroy(browser.scratch);
    session_close(&browser.session);
    return status;
}
