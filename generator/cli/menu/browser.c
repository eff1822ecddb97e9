#include "cli/menu/browser.h"

#include "cli/menu/columns.h"
#include "cli/menu/describe.h"
#include "cli/menu/dialogs.h"
#include "cli/menu/screen.h"

#define BARS_AND_STATUS 3
#define LEAST_HEIGHT_WITH_PANE 14
#define MARK_WIDTH 3
#define GAP 2
#define LEAST_LABEL_WIDTH 12

typedef struct {
    int name;
    int value;
} Widths;

/* With the rule above it. */
static int
pane_height(void)
{
    return screen_height() < LEAST_HEIGHT_WITH_PANE ? 0 : screen_height() * 2 / 5;
}

static int
list_height(void)
{
    return screen_height() - BARS_AND_STATUS - pane_height();
}

int
browser_status_row(void)
{
    return screen_height() - 2;
}

static View
view_of(const Browser *browser)
{
    if (*browser->search)
        return VIEW_SEARCH;
    return browser->group ? VIEW_GROUP : VIEW_GROUPS;
}

void
browser_list(Browser *browser, const char *name)
{
    const View view = view_of(browser);
    Arena *arena = browser->row_arena;
    arena_reset(arena);
    if (view == VIEW_SEARCH)
        browser->rows = rows_matching(arena, &browser->session, browser->search);
    else if (view == VIEW_GROUP)
        browser->rows = rows_in_group(arena, &browser->session, browser->group);
    else
        browser->rows = rows_of_groups(arena, &browser->session);
    /* Two headers may define one name. */
    const size_t cursor = browser->scrolls[view].cursor;
    if (cursor < browser->rows.count && str_equal(browser->rows.items[cursor].name, name))
        return;
    for (size_t i = 0; i < browser->rows.count; i++)
        if (str_equal(browser->rows.items[i].name, name))
            browser->scrolls[view].cursor = i;
}

const Row *
browser_row(const Browser *browser)
{
    const size_t cursor = browser->scrolls[view_of(browser)].cursor;
    return cursor < browser->rows.count ? &browser->rows.items[cursor] : NULL;
}

void
browser_move(Browser *browser, int key)
{
    Scroll *scroll = &browser->scrolls[view_of(browser)];
    scroll->cursor = scroll_move(scroll->cursor, key, browser->rows.count, list_height());
}

static const char *
keep(const Browser *browser, const char *text)
{
    return str_copy(browser->session.invocation->context->arena, text);
}

void
browser_open_group(Browser *browser, const char *name)
{
    browser->group = keep(browser, name);
    browser->scrolls[VIEW_GROUP] = (Scroll){0};
    browser_list(browser, NULL);
}

void
browser_search(Browser *browser, const char *pattern)
{
    if (str_equal(browser->search, pattern))
        return;
    browser->search = keep(browser, pattern);
    browser->scrolls[VIEW_SEARCH] = (Scroll){0};
    browser_list(browser, NULL);
}

void
browser_go_back(Browser *browser)
{
    const char *group = browser->group;
    if (*browser->search) {
        browser_search(browser, "");
    } else {
        browser->group = NULL;
        browser_list(browser, group);
    }
}

static StringList
pane_lines(const Browser *browser, const char *text)
{
    return columns_wrap(browser->scratch, text, screen_width() - 2);
}

void
browser_tell(Browser *browser, const char *text)
{
    if (!*text)
        return;
    if ((int)pane_lines(browser, text).count < pane_height())
        browser->notice = text;
    else
        (void)dialog_read((Page){"Messages", .text = text});
}

static const char *
value_of(Arena *arena, const Row *row)
{
    return row->parameter ? describe_value(arena, row->parameter)
                          : describe_count(arena, row->members.count, "setting");
}

static int
widened(int width, const char *text, int most)
{
    const int wanted = columns_of(text) > width ? columns_of(text) : width;
    return wanted < most ? wanted : most;
}

/* Long values give way to names, down to a quarter of the line. */
static Widths
measure(const Browser *browser)
{
    const int room = screen_width() - MARK_WIDTH - GAP;
    Widths widths = {0};
    for (size_t i = 0; i < browser->rows.count; i++)
        widths.value =
            widened(widths.value, value_of(browser->scratch, &browser->rows.items[i]), room / 4);
    for (size_t i = 0; i < browser->rows.count; i++)
        widths.name = widened(widths.name, browser->rows.items[i].name, room - widths.value);
    return widths;
}

static void
draw_row(const Browser *browser, const Scroll *scroll, size_t index, Widths widths)
{
    const Row *row = &browser->rows.items[index];
    const int line = (int)(index - scroll->top) + 1;
    const bool is_current = index == scroll->cursor;
    const Style resting = row->is_changed ? STYLE_STRONG : STYLE_PLAIN;
    const Style style = is_current ? STYLE_BAR : resting;
    const char marks[] = {is_current ? '>' : ' ', row->is_changed ? '*' : ' ', '\0'};
    const int value_at = MARK_WIDTH + widths.name + GAP;
    const int label_at = value_at + widths.value + GAP;
    const char *value = value_of(browser->scratch, row);
    const char *label = row->parameter ? row->parameter->info.label : NULL;
    screen_line(line, style, marks);
    screen_put(line, MARK_WIDTH, widths.name, style, row->name);
    screen_put(line, value_at, screen_width(), style, value);
    if (label && columns_of(value) <= widths.value &&
        screen_width() - label_at >= LEAST_LABEL_WIDTH)
        screen_put(line, label_at, screen_width(), style, label);
}

static void
draw_list(Browser *browser)
{
    Scroll *scroll = &browser->scrolls[view_of(browser)];
    const Widths widths = measure(browser);
    scroll_follow(scroll, browser->rows.count, list_height());
    for (int i = 0; i < list_height() && scroll->top + (size_t)i < browser->rows.count; i++)
        draw_row(browser, scroll, scroll->top + (size_t)i, widths);
    if (!browser->rows.count)
        screen_line(1, STYLE_PLAIN,
                    *browser->search ? " No setting matches." : " There are no settings.");
}

static void
draw_pane_text(const Browser *browser, const char *text, Style first, Style others)
{
    const StringList lines = pane_lines(browser, text);
    const size_t room = (size_t)pane_height() - 1;
    for (size_t i = 0; i < room && i < lines.count; i++)
        screen_put(list_height() + 2 + (int)i, 1, screen_width(), i ? others : first,
                   i + 1 == room && lines.count > room ? "... (i shows all)" : lines.items[i]);
}

static void
draw_pane(const Browser *browser)
{
    const Row *row = browser_row(browser);
    screen_rule(list_height() + 1,
                row ? str_format(browser->scratch, " %td of %zu ", row - browser->rows.items + 1,
                                 browser->rows.count)
                    : "");
    if (browser->notice)
        draw_pane_text(browser, browser->notice, STYLE_BAD, STYLE_BAD);
    else if (row)
        draw_pane_text(browser, describe_row(browser->scratch, &browser->session, row),
                       STYLE_STRONG, STYLE_PLAIN);
}

static const char *
title_of(const Browser *browser)
{
    const char *name = browser->session.shown.plan->name;
    name = name ? name : "project";
    if (*browser->search)
        return str_format(browser->scratch, "%s > search: %s", name, browser->search);
    return browser->group ? str_format(browser->scratch, "%s > %s", name, browser->group) : name;
}

static const char *
standing_status(const Browser *browser)
{
    const Snapshot *shown = &browser->session.shown;
    const size_t count = shown->context.diagnostics.count;
    if (!shown->is_resolved)
        return "The project has faults; w shows them.";
    return count ? str_format(browser->scratch, "%s; press w to read.",
                              describe_count(browser->scratch, count, "warning"))
                 : "";
}

void
browser_draw(Browser *browser, const char *keys)
{
    const size_t changes = browser->session.changes.count;
    screen_begin(title_of(browser),
                 changes ? describe_count(browser->scratch, changes, "unsaved change") : "", keys);
    if (list_height() < 1) {
        screen_line(0, STYLE_BAR, "Too small");
        return;
    }
    draw_list(browser);
    if (pane_height())
        draw_pane(browser);
    screen_put(browser_status_row(), 1, screen_width(), STYLE_STRONG,
               browser->status ? browser->status : standing_status(browser));
}

int
browser_read_key(Browser *browser)
{
    const int key = screen_read_key();
    if (key != PRESS_OTHER) {
        browser->status = NULL;
        browser->notice = NULL;
    }
    return key;
}
