/* The least that any tool must do with some files, on one thread: `baseline stat|parse LIST`. */
#include <cJSON.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <yaml.h>

static void
parse_yaml(const char *text, size_t size)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        abort();
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    yaml_event_t event;
    for (bool is_end = false; !is_end && yaml_parser_parse(&parser, &event);) {
        is_end = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
}

static bool
parse(const char *path, size_t size)
{
    FILE *file = fopen(path, "rb");
    char *text = malloc(size + 1);
    const bool is_read = file && text && fread(text, 1, size, file) == size;
    if (is_read && strstr(path, ".json"))
        cJSON_Delete(cJSON_ParseWithLength(text, size));
    else if (is_read)
        parse_yaml(text, size);
    free(text);
    return file && fclose(file) == 0 && is_read;
}

int
main(int argc, char **argv)
{
    FILE *list = argc == 3 ? fopen(argv[2], "r") : NULL;
    if (!list)
        return 2;
    const bool parses = strcmp(argv[1], "parse") == 0;
    bool ok = true;
    for (char path[4096]; ok && fgets(path, sizeof path, list);) {
        struct stat status;
        path[strcspn(path, "\n")] = '\0';
        ok = stat(path, &status) == 0 && (!parses || parse(path, (size_t)status.st_size));
    }
    return fclose(list) == 0 && ok ? 0 : 1;
}
