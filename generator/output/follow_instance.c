/* A config file of an instance that has another name now. */
#include "base/path.h"
#include "document/encoding.h"
#include "output/follow.h"

#include <string.h>

static const char *
text_of(Arena *arena, Bytes raw)
{
    return encoding_decode(arena, raw, encoding_detect(raw)).data;
}

static size_t
word_size(const char *text)
{
    size_t size = 0;
    while (is_word_char(text[size]))
        size++;
    return size;
}

static Map
words_of(Arena *arena, Bytes raw)
{
    Map words = {0};
    for (const char *at = text_of(arena, raw); *at;) {
        const size_t size = word_size(at);
        if (size)
            (void)map_add(arena, &words, str_slice(arena, at, size));
        at += size ? size : 1;
    }
    return words;
}

/* The old name may also be a part of the word's fixed text, as `led` is in SL_LED_LED_PIN. */
static char *
find_renamed(Arena *arena, const char *word, const char *old, const char *now, const Map *known)
{
    for (const char *at = word; *at && (at = strstr(at, old)); at++) {
        char *renamed =
            str_format(arena, "%.*s%s%s", (int)(at - word), word, now, at + strlen(old));
        if (map_has(known, renamed))
            return renamed;
    }
    return NULL;
}

/* The words of the old source that the new one has only with the other instance's name. */
static Map
find_new_words(Arena *arena, Bytes base, const char *old, const PlanFile *file)
{
    const char *now = file_identity_parse(arena, file->identity).instance;
    const Map old_words = words_of(arena, base);
    const Map known = words_of(arena, file->content);
    Map new_words = {0};
    for (size_t i = 0; i < old_words.entries.count; i++) {
        const char *word = old_words.entries.items[i].key;
        if (map_has(&known, word))
            continue;
        char *renamed =
            find_renamed(arena, word, str_upper(arena, old), str_upper(arena, now), &known);
        renamed = renamed ? renamed : find_renamed(arena, word, old, now, &known);
        if (renamed)
            map_put(arena, &new_words, word, renamed);
    }
    return new_words;
}

static size_t
string_size(const char *text)
{
    if (*text != '"')
        return 0;
    size_t size = 1;
    while (text[size] && text[size] != '\n' && text[size] != '"')
        size += text[size] == '\\' && text[size + 1] ? 2 : 1;
    return text[size] == '"' ? size + 1 : 0;
}

/* A string that the user wrote stays as it is. */
static Bytes
with_new_words(Arena *arena, Bytes raw, const Map *new_words, const char *base)
{
    if (encoding_detect(raw).charset == CHARSET_BINARY)
        return raw;
    Buffer out = {.arena = arena};
    for (const char *at = text_of(arena, raw); *at;) {
        size_t size = string_size(at);
        if (!size || strstr(base, str_slice(arena, at, size)))
            size = is_word_char(*at) ? word_size(at) : 1;
        const char *piece = str_slice(arena, at, size);
        const char *renamed = map_get(new_words, piece);
        buffer_add(&out, renamed ? renamed : piece);
        at += size;
    }
    return encoding_encode(arena, buffer_bytes(&out), encoding_detect(raw));
}

void
rename_instance(Arena *arena, Former *former, const PlanFile *file)
{
    const Bytes model = former->base.data ? former->base : former->mine;
    const Map new_words = find_new_words(arena, model, former->identity.instance, file);
    const char *base = former->base.data ? text_of(arena, former->base) : "";
    former->mine = with_new_words(arena, former->mine, &new_words, base);
    if (former->base.data)
        former->base = with_new_words(arena, former->base, &new_words, base);
    for (size_t i = 0; i < former->chosen.count; i++)
        if (map_has(&new_words, former->chosen.items[i]))
            former->chosen.items[i] = map_get(&new_words, former->chosen.items[i]);
}

const char *
guess_instance(Arena *arena, const Former *former, const PlanFile *file)
{
    const char *now = file_identity_parse(arena, file->identity).instance;
    const char *name = path_name(file->path);
    const char *old_name = path_name(former->path);
    for (const char *at = name; now && former->base.data && *at && (at = strstr(at, now)); at++) {
        const size_t before = (size_t)(at - name);
        const size_t fixed = strlen(name) - strlen(now);
        if (strlen(old_name) <= fixed || strncmp(old_name, name, before) != 0 ||
            !str_ends_with(old_name, at + strlen(now)))
            continue;
        const char *old = str_slice(arena, old_name + before, strlen(old_name) - fixed);
        /* Another component's header may be named alike, but then most of its defines are not. */
        const Map new_words = find_new_words(arena, former->base, old, file);
        const Map names = defined_names(arena, former->base);
        size_t renamed = 0;
        for (size_t i = 0; i < names.entries.count; i++)
            renamed += map_has(&new_words, names.entries.items[i].key);
        if (2 * renamed > names.entries.count)
            return old;
    }
    return NULL;
}
