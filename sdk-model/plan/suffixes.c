#include "plan/suffixes.h"

#include "base/path.h"
#include "document/config_header.h"

static const struct {
    const char *suffix;
    SuffixKind kind;
    Language language;
} suffixes[] = {
    {".c", SUFFIX_SOURCE, LANGUAGE_C},
    {".cc", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".cpp", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".cxx", SUFFIX_SOURCE, LANGUAGE_CXX},
    {".s", SUFFIX_SOURCE, LANGUAGE_ASSEMBLY},
    {".S", SUFFIX_SOURCE, LANGUAGE_ASSEMBLY},
    {".asm", SUFFIX_VENDOR_SYNTAX, LANGUAGE_ASSEMBLY},
    {".a", .kind = SUFFIX_LINKED},
    {".o", .kind = SUFFIX_LINKED},
    {".lib", .kind = SUFFIX_LINKED},
};

/* SDKs list these among their sources only so that they are copied or shown in an IDE. */
static const char *const not_for_compilers[] = {
    ".py", ".sh",  ".bat", ".md",  ".txt", ".json", ".xml", ".yml", ".yaml",
    ".ld", ".icf", ".sct", ".inc", ".inl", ".def",  ".tpp", ".ipp", ".hxx",
};

SuffixKind
suffix_kind(const char *path, Language *language)
{
    const char *suffix = path_suffix(path);
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        if (str_equal(suffix, suffixes[i].suffix)) {
            *language = suffixes[i].language;
            return suffixes[i].kind;
        }
    }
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
