#include "plan/suffixes.h"

#include "base/path.h"
#include "document/config_header.h"

#include <string.h>

typedef struct {
    const char *suffix;
    SuffixKind kind;
    Language language;
} Suffix;

static const Suffix suffixes[] = {
    {".c", SUFFIX_SOURCE, LANGUAGE_C},
    {".m", SUFFIX_SOURCE, LANGUAGE_C},
    {".cc", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".cpp", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".cxx", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".c++", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".mm", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".s", SUFFIX_SOURCE, LANGUAGE_ASSEMBLY},
    {".sx", SUFFIX_SOURCE, LANGUAGE_ASSEMBLY},
    {".asm", SUFFIX_VENDOR_SYNTAX, LANGUAGE_ASSEMBLY},
    {".h", .kind = SUFFIX_HEADER},
    {".hh", .kind = SUFFIX_HEADER},
    {".hpp", .kind = SUFFIX_HEADER},
    {".inc", .kind = SUFFIX_HEADER},
    {".tpp", .kind = SUFFIX_HEADER},
    {".a", .kind = SUFFIX_LINKED},
    {".ar", .kind = SUFFIX_LINKED},
    {".lib", .kind = SUFFIX_LINKED},
    {".o", .kind = SUFFIX_LINKED},
    {".icf", .kind = SUFFIX_LINKER_SCRIPT},
    {".ld", .kind = SUFFIX_LINKER_SCRIPT},
    {".sct", .kind = SUFFIX_LINKER_SCRIPT},
    {".hex", .kind = SUFFIX_IMAGE},
};

static const SuffixRules listed_files = {.taken = ".c .cc .cpp .cxx .s .S .asm .a .o .lib"};

/* SDKs list these among their sources only so that they are copied or shown in an IDE. */
static const char *const not_for_compilers[] = {
    ".py", ".sh",  ".bat", ".md",  ".txt", ".json", ".xml", ".yml", ".yaml",
    ".ld", ".icf", ".sct", ".inc", ".inl", ".def",  ".tpp", ".ipp", ".hxx",
};

static const Suffix *
find_suffix(const char *suffix)
{
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (str_equal_nocase(suffix, suffixes[i].suffix))
            return &suffixes[i];
    return NULL;
}

static bool
is_listed(const char *list, const char *suffix)
{
    const size_t size = strlen(suffix);
    for (const char *at = list; at && (at = strstr(at, suffix)); at += size)
        if (!at[size] || at[size] == ' ')
            return true;
    return false;
}

SuffixKind
suffix_kind_for(const SuffixRules *rules, const char *path, Language *language)
{
    const char *suffix = path_suffix(path);
    const Suffix *row = find_suffix(suffix);
    if (!row)
        return SUFFIX_UNKNOWN;
    *language = row->language;
    if (is_listed(rules->taken, rules->ignores_case ? row->suffix : suffix))
        return row->kind;
    return is_listed(rules->foreign, row->suffix) ? SUFFIX_FOREIGN : SUFFIX_UNKNOWN;
}

const char *
suffix_usual_for(const char *path)
{
    static const char *const usual[LANGUAGE_COUNT] = {
        [LANGUAGE_C] = ".c", [LANGUAGE_CXX] = ".cpp", [LANGUAGE_ASSEMBLY] = ".S"};
    const Suffix *row = find_suffix(path_suffix(path));
    const bool is_source = row && (row->kind == SUFFIX_SOURCE || row->kind == SUFFIX_VENDOR_SYNTAX);
    return is_source ? usual[row->language] : NULL;
}

SuffixKind
suffix_kind(const char *path, Language *language)
{
    const SuffixKind kind = suffix_kind_for(&listed_files, path, language);
    if (kind != SUFFIX_UNKNOWN)
        return kind;
    const char *suffix = path_suffix(path);
    for (size_t i = 0; i < COUNT_OF(not_for_compilers); i++)
        if (str_equal_nocase(suffix, not_for_compilers[i]))
            return SUFFIX_NOT_FOR_COMPILERS;
    return path_is_c_header(path) ? SUFFIX_HEADER : SUFFIX_UNKNOWN;
}

bool
suffix_is_source(const char *path, Toolchain toolchain, Language *language)
{
    const SuffixKind kind = suffix_kind(path, language);
    const bool has_own_assembler = toolchain == TOOLCHAIN_IAR || toolchain == TOOLCHAIN_ARMCLANG ||
                                   toolchain == TOOLCHAIN_ARMCC;
    return kind == SUFFIX_SOURCE || (kind == SUFFIX_VENDOR_SYNTAX && has_own_assembler);
}
