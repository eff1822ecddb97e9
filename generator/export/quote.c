#include "export/quote.h"

#include "document/encoding.h"

#include <string.h>

static bool
refuse_control_characters(const char *text, const char **problem)
{
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' && *text != '\t') {
            *problem = "it holds a line break or another control character";
            return true;
        }
    }
    return false;
}

static bool
is_plain_argument(const char *text)
{
    for (const char *c = text; *c; c++)
        if (!is_word_char(*c) && !strchr("-+=/.,:@", *c))
            return false;
    return *text != '\0';
}

const char *
quote_shell(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    if (is_plain_argument(text))
        return text;
    /* Response files honour a backslash even inside single quotes, and shells do not. Outside of
     * quotes they agree. */
    text = str_replace(arena, text, "\\", "\n");
    text = str_replace(arena, text, "'", "'\\''");
    return str_format(arena, "'%s'", str_replace(arena, text, "\n", "'\\\\'"));
}

const char *
quote_make_text(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    /* `\#` works in a variable but not in a recipe, so the templates define HASH. An empty
     * reference keeps Make from trimming a blank or joining lines at a backslash. */
    const char *start = is_blank(text[0]) ? "$()" : "";
    const char *end = str_ends_with(text, "\\") ? "$()" : "";
    text = str_replace(arena, str_replace(arena, text, "$", "$$"), "#", "$(HASH)");
    return str_format(arena, "%s%s%s", start, text, end);
}

const char *
quote_make_argument(Arena *arena, const char *text, const char **problem)
{
    text = quote_shell(arena, text, problem);
    return text ? quote_make_text(arena, text, problem) : NULL;
}

const char *
quote_make_prerequisite(Arena *arena, const char *text, const char **problem)
{
    /* The compiler writes these into dependency files as they are, where Make reads them as
     * syntax. A drive's colon is the exception that Make for Windows knows. */
    const bool has_drive = is_letter(text[0]) && text[1] == ':' && text[2] == '/';
    const char *syntax = strpbrk(text + (has_drive ? 2 : 0), ":;=|*?\\\t");
    if (syntax) {
        *problem = str_format(arena, "Make reads '%c' in a path as syntax", *syntax);
        return NULL;
    }
    if (str_ends_with(text, ")") || text[0] == '~') {
        *problem = "Make reads a leading '~' or a final ')' in a path as syntax";
        return NULL;
    }
    text = quote_make_text(arena, text, problem);
    return text ? str_replace(arena, text, " ", "\\ ") : NULL;
}

const char *
quote_cmake(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    text = str_replace(arena, str_replace(arena, text, "\\", "\\\\"), "\"", "\\\"");
    return str_replace(arena, text, "$", "\\$");
}

static bool
has_balanced_brackets(const char *text)
{
    size_t depth = 0;
    for (; *text; text++) {
        if (*text == ']' && !depth)
            return false;
        depth += *text == '[';
        depth -= *text == ']';
    }
    return !depth;
}

/* CMake splits lists at each `;` that is outside square brackets, and hands `$(NAME)` on to Make
 * as a variable. No escape survives all of its steps. */
static bool
refuse_cmake_syntax(Arena *arena, const char *text, const char *forbidden, const char **problem)
{
    const char *found = strpbrk(text, forbidden);
    if (found)
        *problem = str_format(arena, "CMake cannot pass on the '%c' in it", *found);
    else if (strstr(text, "$(") || strstr(text, "${") || strstr(text, "$<"))
        *problem = "CMake would take its '$' and bracket for a variable";
    else if (!has_balanced_brackets(text))
        *problem = "CMake cannot pass on a square bracket without its partner";
    else
        return false;
    return true;
}

/* CMake never quotes these words, so that a custom command can hold a pipe or a redirection. */
static bool
is_shell_operator(const char *text)
{
    static const char *const operators[] = {
        "<", ">", "<<", ">>", "|", "||", "&&", "&>", "1>", "2>", "2>&1", "1>&2",
    };
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (str_equal(text, operators[i]))
            return true;
    return false;
}

static bool
refuse_cmake_misquoting(const char *text, const char **problem)
{
    if (is_shell_operator(text))
        *problem = "CMake would hand it to the shell as an operator";
    else if (strstr(text, "\\#"))
        *problem = "CMake's makefiles lose backslashes before a '#'";
    else
        return false;
    return true;
}

const char *
quote_cmake_argument(Arena *arena, const char *text, const char **problem)
{
    if (refuse_cmake_syntax(arena, text, ";", problem) || refuse_cmake_misquoting(text, problem))
        return NULL;
    text = str_replace(arena, str_replace(arena, text, "\\", "\\\\"), "\"", "\\\"");
    text = quote_cmake(arena, text, problem);
    return text ? str_replace(arena, text, ">", "$<ANGLE-R>") : NULL;
}

const char *
quote_cmake_path(Arena *arena, const char *text, const char **problem)
{
    const bool has_drive = is_letter(text[0]) && text[1] == ':' && text[2] == '/';
    if (refuse_cmake_syntax(arena, text + (has_drive ? 2 : 0), ";:|<>\"\\*?\t", problem))
        return NULL;
    return quote_cmake(arena, text, problem);
}

const char *
quote_batch_path(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    if (strchr(text, '"')) {
        *problem = "Windows allows no '\"' in a name";
        return NULL;
    }
    return str_replace(arena, str_replace(arena, text, "%", "%%"), "/", "\\");
}

const char *
quote_xml(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    if (utf8_valid_size(bytes_of(text)) < strlen(text)) {
        *problem = "it is not valid UTF-8";
        return NULL;
    }
    text = str_replace(arena, str_replace(arena, text, "&", "&amp;"), "\"", "&quot;");
    return str_replace(arena, str_replace(arena, text, "<", "&lt;"), ">", "&gt;");
}

const char *
quote_vscode(Arena *arena, const char *text, const char **problem)
{
    if (refuse_control_characters(text, problem))
        return NULL;
    if (strstr(text, "${")) {
        *problem = "VS Code would take ${ for the start of a variable";
        return NULL;
    }
    text = str_replace(arena, str_replace(arena, text, "\\", "\\\\"), "\"", "\\\"");
    return str_replace(arena, text, "\t", "\\t");
}

const char *
quote_c_comment(Arena *arena, const char *text, const char **problem)
{
    (void)problem;
    char *safe =
        str_copy(arena, str_replace(arena, str_replace(arena, text, "*/", "* /"), "/*", "/ *"));
    for (char *c = safe; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '\\' || str_starts_with(c, "?\?/"))
            *c = ' ';
    return safe;
}
