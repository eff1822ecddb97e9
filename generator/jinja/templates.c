/* Whole templates: the main one, and those that it includes or imports. */
#include "jinja/print.h"
#include "jinja/runtime.h"

#include <string.h>

typedef struct {
    const Source *source; /* as the caller or the loader gave it */
    const Block *body;
    Value *module; /* without context a template runs only once, and this is the result */
} Template;

/* A copy lives in the caller's arena, because diagnostics point into it. */
static const Source *
with_plain_line_ends(Arena *arena, const Source *source)
{
    const Bytes text = source->text;
    if (!text.size || !memchr(text.data, '\r', text.size))
        return source;
    char *plain = arena_alloc(arena, text.size + 1);
    size_t size = 0;
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] != '\r')
            plain[size++] = text.data[i];
        else if (text.data[i + 1] != '\n')
            plain[size++] = '\n';
    }
    const Source copy = {source->path, {plain, size}};
    return arena_copy(arena, &copy, sizeof copy);
}

static Template *
compile(Engine *engine, const Source *source)
{
    Template *template = map_get(&engine->templates, source->path);
    if (template && bytes_equal(template->source->text, source->text))
        return template;
    Block *body = jinja_parse(engine, with_plain_line_ends(engine->context->arena, source));
    jinja_analyze(engine, body);
    template = jinja_allocate(engine, sizeof *template);
    *template = (Template){.source = source, .body = body};
    map_put(engine->arena, &engine->templates, source->path, template);
    return template;
}

/* NULL if there is no such template. */
static Template *
load(Engine *engine, const Statement *statement, const char *name)
{
    const char *includer_path = statement->at.source->path;
    const char *request = str_format(engine->arena, "%s\n%s", includer_path, name);
    jinja_spend_memory(engine, strlen(request));
    if (!engine->options->load || map_has(&engine->requests, request))
        return map_get(&engine->requests, request);
    const Template *includer = map_get(&engine->templates, includer_path);
    const size_t errors_before = engine->context->error_count;
    const Source *source = engine->options->load(engine->context, engine->options->loader_data,
                                                 includer->source, name);
    if (engine->context->error_count != errors_before)
        jinja_fail(engine, "cannot load the template '%s'", name);
    Template *template = source ? compile(engine, source) : NULL;
    map_put(engine->arena, &engine->requests, request, template);
    return template;
}

/* `include` also takes a list of names, and uses the first that exists. */
static Template *
find_template(Engine *engine, const Statement *statement, const Value *wanted)
{
    Template *template = NULL;
    if (wanted->kind == VALUE_LIST && statement->kind == STATEMENT_INCLUDE) {
        for (size_t i = 0; !template && i < wanted->list.count; i++)
            template = load(engine, statement, jinja_as_text(engine, wanted->list.items[i]));
    } else {
        template = load(engine, statement, jinja_as_text(engine, wanted));
    }
    if (!template && !statement->ignores_missing)
        jinja_fail(engine, "cannot find the template %s", jinja_quoted_text_of(engine, wanted));
    return template;
}

static Scope *
run(Engine *engine, const Template *template, const Scope *context, Buffer *out)
{
    Scope *scope = jinja_new_scope(engine, context);
    jinja_reset_scope(engine, scope, template->body);
    jinja_execute(engine, scope, template->body, out);
    return scope;
}

static Value *
make_module(Engine *engine, const Template *template, const Scope *context)
{
    Buffer output = {0};
    const Scope *scope = run(engine, template, context, &output);
    Module *module = jinja_allocate(engine, sizeof *module);
    *module = (Module){jinja_new(engine, TYPE_DICT), buffer_bytes(&output)};
    for (size_t i = 0; i < scope->variables.count; i++) {
        const Variable *variable = &scope->variables.items[i];
        if (variable->value && !variable->is_imported && *variable->name != '_')
            jinja_dict_put(engine, module->exports, jinja_string(engine, variable->name),
                           variable->value);
    }
    return jinja_object(engine, TYPE_MODULE, module);
}

/* Runs the template that the statement names. NULL if it is missing and may be. */
static Value *
obtain_module(Engine *engine, const Scope *scope, const Statement *statement)
{
    const Value *wanted = jinja_evaluate(engine, scope, statement->value);
    const Trail origin = {engine->trail, engine->at,
                          statement->kind == STATEMENT_INCLUDE ? "included from here"
                                                               : "imported from here"};
    engine->trail = &origin;
    Template *template = find_template(engine, statement, wanted);
    Value *module = NULL;
    if (template && statement->passes_context) {
        module = make_module(engine, template, jinja_snapshot_scope(engine, scope));
    } else if (template) {
        if (!template->module)
            template->module = make_module(engine, template, NULL);
        module = template->module;
    }
    engine->trail = origin.outer;
    engine->at = origin.at;
    return module;
}

void
jinja_execute_main(Engine *engine, const Source *source, Buffer *out)
{
    Scope *callers = jinja_new_scope(engine, NULL);
    callers->sees_callers_variables = true;
    run(engine, compile(engine, source), callers, out);
}

void
jinja_execute_include(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    const Value *module = obtain_module(engine, scope, statement);
    if (module)
        jinja_print(engine, out, module);
}

void
jinja_execute_import(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    (void)out;
    Value *module = obtain_module(engine, scope, statement);
    if (statement->target)
        jinja_bind(engine, scope, statement->target->name, module)->is_imported = true;
    for (size_t i = 0; i < statement->assignments.count; i++) {
        const Assignment *wanted = &statement->assignments.items[i];
        Value *export = jinja_get_attribute(engine, module, wanted->value->name);
        jinja_bind(engine, scope, wanted->target->name, export)->is_imported = true;
    }
}
