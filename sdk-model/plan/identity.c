#include "plan/identity.h"

#include <string.h>

const char *
file_identity_format(Arena *arena, FileIdentity identity)
{
    return identity.instance
               ? str_format(arena, "%s:%s/%s", identity.owner, identity.instance, identity.name)
               : str_format(arena, "%s/%s", identity.owner, identity.name);
}

FileIdentity
file_identity_parse(Arena *arena, const char *text)
{
    const char *slash = text ? strchr(text, '/') : NULL;
    if (!slash)
        return (FileIdentity){0};
    const char *end = text + strcspn(text, ":/");
    return (FileIdentity){
        .owner = str_slice(arena, text, (size_t)(end - text)),
        .instance = end < slash ? str_slice(arena, end + 1, (size_t)(slash - end - 1)) : NULL,
        .name = slash + 1,
    };
}
