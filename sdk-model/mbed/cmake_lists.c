/* Reading the CMakeLists.txt of an Mbed CLI 2 application, as far as it is a plain list. */
#include "mbed/cmake_lists.h"
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"

#include <string.h>

typedef struct {
    const Mbed *mbed;
    CmakeLists *lists;
    const char *folder;
    Map variables; /* each to its text, with `;` between items; to NULL if only CMake knows it */
    size_t open_blocks;
} Reader;

static bool
is_among(Arena *arena, const char *names, const char *name)
{
    const StringList list = str_words(arena, names);
    return strings_contain(&list, name);
}

static const char *
skip_space_and_comments(const char *c)
{
    while (is_space(*c) || *c == '#') {
        const char *end = str_starts_with(c, "#[[") ? strstr(c, "]]") : NULL;
        c = end ? end + 2 : c + (*c == '#' ? strcspn(c, "\n") : 1);
    }
    return c;
}

/* Of `(A "B C")`. Quotes inside a word are part of it. NULL if the bracket stays open. */
static const char *
read_words(Arena *arena, const char *c, StringList *words)
{
    size_t depth = 0;
    do {
        c = skip_space_and_comments(c);
        if (*c == '(' || *c == ')') {
            depth = *c++ == '(' ? depth + 1 : depth - 1;
            continue;
        }
        const bool is_quoted = *c == '"';
        Buffer word = {.arena = arena};
        for (bool in_quotes = false; *c && (in_quotes || !strchr(" \t\r\n()#", *c)); c++) {
            in_quotes ^= *c == '"';
            if (*c == '\\' && c[1])
                buffer_add_char(&word, *++c);
            else if (*c != '"' || !is_quoted)
                buffer_add_char(&word, *c);
        }
        if (!*c)
            return NULL;
        PUSH(arena, words, buffer_text(&word));
    } while (depth);
    return c;
}

/* NULL if the word depends on something that only CMake knows. */
static const char *
expand_word(const Reader *reader, const char *word)
{
    Arena *arena = reader->mbed->arena;
    Buffer text = {.arena = arena};
    for (const char *c = word; *c; c++) {
        if (*c != '$') {
            buffer_add_char(&text, *c);
            continue;
        }
        const size_t size = strcspn(c, "}");
        if (c[1] != '{' || !c[size])
            return NULL;
        const char *value = map_get(&reader->variables, str_slice(arena, c + 2, size - 2));
        if (!value || !context_has_room(reader->mbed->context, NOWHERE))
            return NULL;
        buffer_add(&text, value);
        c += size;
    }
    return buffer_text(&text);
}

static bool
expand(const Reader *reader, const StringList *words, StringList *items)
{
    Arena *arena = reader->mbed->arena;
    for (size_t i = 0; i < words->count; i++) {
        const char *text = expand_word(reader, words->items[i]);
        if (!text)
            return false;
        const StringList parts = str_split(arena, text, ';');
        for (size_t j = 0; j < parts.count; j++)
            if (*parts.items[j])
                PUSH(arena, items, parts.items[j]);
    }
    return true;
}

static void
set_variable(Reader *reader, const char *name, const char *text)
{
    map_put(reader->mbed->arena, &reader->variables, name,
            text ? str_copy(reader->mbed->arena, text) : NULL);
}

static void
take_set(Reader *reader, const StringList *words)
{
    StringList values = {0};
    for (size_t i = 1; i < words->count && !str_equal(words->items[i], "CACHE"); i++)
        PUSH(reader->mbed->arena, &values, words->items[i]);
    StringList items = {0};
    const bool is_known = !reader->open_blocks && expand(reader, &values, &items);
    set_variable(reader, words->items[0],
                 is_known ? strings_join(reader->mbed->arena, &items, ";") : NULL);
}

/* Such a command may set any variable that it names. */
static void
pass_over(Reader *reader, const StringList *words, Location at)
{
    for (size_t i = 0; i < words->count; i++)
        if (map_has(&reader->variables, words->items[i]))
            set_variable(reader, words->items[i], NULL);
    PUSH(reader->mbed->arena, &reader->lists->passed_over, at);
}

static void read_folder(Reader reader, const char *folder, Location wanted_at);

/* Mbed OS and the folders of labels are scanned, as their lists are full of conditions. */
static void
take_subdirectory(const Reader *reader, const char *name, Location at)
{
    const Mbed *mbed = reader->mbed;
    const char *folder = path_join(mbed->arena, reader->folder, name);
    if (!str_equal(path_name(folder), "mbed-os") && !str_equal(folder, mbed->sdk) &&
        !mbed_condition_of(mbed, path_join(mbed->arena, folder, CMAKE_LISTS)))
        read_folder(*reader, folder, at);
}

static void
take_list(Reader *reader, CmakeList list, bool names_target, const StringList *items)
{
    Arena *arena = reader->mbed->arena;
    list.target = names_target ? items->items[0] : NULL;
    list.folder = reader->folder;
    for (size_t i = names_target; i < items->count; i++)
        if (!is_among(arena,
                      "PUBLIC PRIVATE INTERFACE STATIC OBJECT SYSTEM BEFORE AFTER EXCLUDE_FROM_ALL",
                      items->items[i]))
            PUSH(arena, &list.items, items->items[i]);
    PUSH(arena, &reader->lists->all, list);
}

/* False for a command that lists nothing. */
static bool
take_listing(Reader *reader, const char *command, const StringList *words, Location at)
{
    static const char *const commands[CMAKE_KIND_COUNT] = {
        [CMAKE_SOURCES] = "add_executable add_library target_sources",
        [CMAKE_INCLUDES] = "target_include_directories include_directories",
        [CMAKE_LINKED] = "target_link_libraries",
        [CMAKE_DEFINES] = "target_compile_definitions add_compile_definitions",
        [CMAKE_FLAGS] = "target_compile_options add_compile_options add_definitions",
        [CMAKE_LINK_FLAGS] = "target_link_options add_link_options"};
    Arena *arena = reader->mbed->arena;
    CmakeLists *lists = reader->lists;
    CmakeKind kind = 0;
    while (kind < CMAKE_KIND_COUNT && !is_among(arena, commands[kind], command))
        kind++;
    const bool is_folder = str_equal(command, "add_subdirectory");
    const bool is_program = str_equal(command, "add_executable");
    if (kind == CMAKE_KIND_COUNT && !is_folder)
        return false;
    StringList items = {0};
    const bool is_plain = !reader->open_blocks && expand(reader, words, &items) && items.count &&
                          !(is_program && lists->program);
    if (!is_plain && !is_folder && kind != CMAKE_SOURCES && kind != CMAKE_LINKED)
        return false;
    if (!is_plain)
        lists->obstacle = at;
    else if (is_folder)
        take_subdirectory(reader, items.items[0], at);
    else
        take_list(reader, (CmakeList){.kind = kind, .location = at},
                  kind == CMAKE_SOURCES || str_starts_with(command, "target_"), &items);
    if (is_plain && is_program)
        lists->program = items.items[0];
    return true;
}

/* Whether it says nothing about the image, or only what Mbed OS does for each application. */
static bool
is_idle(Arena *arena, const char *command, const char *first)
{
    return is_among(
               arena,
               "cmake_minimum_required cmake_policy enable_language option message else elseif "
               "mbed_set_post_build mbed_configure_app_target mbed_set_mbed_target_linker_script",
               command) ||
           (str_equal(command, "include") &&
            (strstr(first, "tools/cmake/") || str_ends_with(first, "mbed_config.cmake")));
}

static void
take_command(Reader *reader, const char *command, const StringList *words, Location at)
{
    Arena *arena = reader->mbed->arena;
    const char *first = words->count ? words->items[0] : "";
    const bool sets_flags =
        str_glob(first, "CMAKE_*_FLAGS*", false) || str_glob(first, "CMAKE_*_STANDARD", false);
    if (is_among(arena, "if foreach while function macro", command))
        reader->open_blocks++;
    else if (is_among(arena, "endif endforeach endwhile endfunction endmacro", command))
        reader->open_blocks -= reader->open_blocks > 0;
    else if (str_equal(command, "set") && *first && !sets_flags)
        take_set(reader, words);
    else if (str_equal(command, "project"))
        take_set(reader, &(StringList){(const char *[]){"PROJECT_NAME", first}, 2, 2});
    else if (is_idle(arena, command, first))
        return;
    else if (is_among(arena, "include return", command))
        reader->lists->obstacle = at;
    else if (!take_listing(reader, command, words, at))
        pass_over(reader, words, at);
}

static void
read_folder(Reader reader, const char *folder, Location wanted_at)
{
    Arena *arena = reader.mbed->arena;
    const char *path = path_join(arena, folder, CMAKE_LISTS);
    const bool is_readable = os_file_kind(path) == FILE_KIND_REGULAR &&
                             map_add(arena, &reader.lists->files, os_real_path(arena, path));
    const Source *source = is_readable ? source_read(reader.mbed->context, path, wanted_at) : NULL;
    if (!source) {
        reader.lists->obstacle = wanted_at;
        return;
    }
    const Map outer = reader.variables;
    reader.variables = (Map){0};
    for (size_t i = 0; i < outer.entries.count; i++)
        set_variable(&reader, outer.entries.items[i].key, outer.entries.items[i].value);
    reader.folder = folder;
    set_variable(&reader, "CMAKE_CURRENT_SOURCE_DIR", folder);
    set_variable(&reader, "CMAKE_CURRENT_LIST_DIR", folder);
    const char *c = skip_space_and_comments(source->text.data);
    while (*c && !reader.lists->obstacle.source) {
        const Location at = location_at_offset(source, (size_t)(c - source->text.data));
        const size_t size = strcspn(c, "(");
        const char *command = str_lower(arena, str_trim(arena, str_slice(arena, c, size)));
        StringList words = {0};
        c = c[size] && str_is_word(command) ? read_words(arena, c + size, &words) : NULL;
        if (!c) {
            reader.lists->obstacle = at;
            return;
        }
        take_command(&reader, command, &words, at);
        c = skip_space_and_comments(c);
    }
}

CmakeLists
mbed_read_cmake_lists(const Mbed *mbed)
{
    CmakeLists lists = {0};
    Reader reader = {.mbed = mbed, .lists = &lists};
    const Location top =
        location_of_file(mbed->arena, path_join(mbed->arena, mbed->root, CMAKE_LISTS));
    set_variable(&reader, "CMAKE_SOURCE_DIR", mbed->root);
    set_variable(&reader, "PROJECT_SOURCE_DIR", mbed->root);
    read_folder(reader, mbed->root, top);
    if (!lists.program && !lists.obstacle.source)
        lists.obstacle = top;
    return lists;
}
