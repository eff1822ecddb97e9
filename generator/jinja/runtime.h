/* Running a parsed template: one file for each group of functions below. */
#ifndef SDKGEN_JINJA_RUNTIME_H
#define SDKGEN_JINJA_RUNTIME_H

#include "jinja/builtins.h"
#include "jinja/syntax.h"

typedef struct {
    const char *name;
    Value *value;     /* NULL while the name is only reserved */
    bool is_imported; /* and so not exported again */
} Variable;

typedef struct Scope {
    const struct Scope *outer;
    VECTOR(Variable) variables;
    bool sees_callers_variables; /* false in a template that was imported without context */
    Value *body;                 /* the value of EXPRESSION_BODY */
} Scope;

/* scope.c */

/* Without an `outer` scope, only the built-in functions are in sight. */
Scope *jinja_new_scope(Engine *engine, const Scope *outer);

/* Empties the scope for a run of `block`. */
void jinja_reset_scope(Engine *engine, Scope *scope, const Block *block);

/* A copy of everything in sight, for another template to see. */
Scope *jinja_snapshot_scope(Engine *engine, const Scope *scope);

Variable *jinja_bind(Engine *engine, Scope *scope, const char *name, Value *value);

/* NULL if the name is undefined. */
Value *jinja_look_up(Engine *engine, const Scope *scope, const char *name);

/* evaluate.c */

Value *jinja_evaluate(Engine *engine, const Scope *scope, const Expression *expression);
bool jinja_holds(Engine *engine, const Scope *scope, const Expression *condition);

/* execute.c */

void jinja_execute(Engine *engine, Scope *scope, const Block *block, Buffer *out);
void jinja_assign(Engine *engine, Scope *scope, const Expression *target, Value *value);

/* loop.c */

void jinja_execute_for(Engine *engine, Scope *scope, const Statement *statement, Buffer *out);
Value *jinja_call_loop(Engine *engine, const Value *loop, const Arguments *arguments);

/* NULL if a loop has no such attribute. */
Value *jinja_loop_attribute(Engine *engine, Value *loop, const char *name);

/* macro.c */

void jinja_define_macro(Engine *engine, Scope *scope, const Statement *statement, Buffer *out);
Value *jinja_call_macro(Engine *engine, const Value *macro, const Arguments *arguments);

/* templates.c */

void jinja_execute_main(Engine *engine, const Source *source, Buffer *out);
void jinja_execute_include(Engine *engine, Scope *scope, const Statement *statement, Buffer *out);
void jinja_execute_import(Engine *engine, Scope *scope, const Statement *statement, Buffer *out);

#endif
