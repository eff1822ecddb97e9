/* A parsed template. */
#ifndef SDKGEN_JINJA_SYNTAX_H
#define SDKGEN_JINJA_SYNTAX_H

#include "jinja/operators.h"

/* The comments list the operands. */
typedef enum {
    EXPRESSION_CONSTANT,
    EXPRESSION_NAME,
    EXPRESSION_BODY,        /* the text that a `filter` or `set` block hands to its first filter */
    EXPRESSION_LIST,        /* items */
    EXPRESSION_TUPLE,       /* items */
    EXPRESSION_DICT,        /* keys and values in turn */
    EXPRESSION_ATTRIBUTE,   /* owner */
    EXPRESSION_ITEM,        /* owner, key */
    EXPRESSION_SLICE,       /* owner, start, stop, step */
    EXPRESSION_SIGN,        /* number */
    EXPRESSION_ARITHMETIC,  /* left, right */
    EXPRESSION_COMPARISON,  /* the first value, then comparands */
    EXPRESSION_COMPARAND,   /* what the value before it is compared with */
    EXPRESSION_NOT,         /* condition */
    EXPRESSION_AND,         /* left, right */
    EXPRESSION_OR,          /* left, right */
    EXPRESSION_CONDITIONAL, /* value, condition, and perhaps the other value */
    EXPRESSION_CALL,        /* callee, then arguments */
    EXPRESSION_FILTER,      /* input, then arguments */
    EXPRESSION_TEST,        /* input, then arguments */
    EXPRESSION_KEYWORD,     /* the value in the argument `name=value` */
    EXPRESSION_SPREAD,      /* the list in the argument `*list` */
    EXPRESSION_SPREAD_NAMED /* the dict in the argument `**dict` */
} ExpressionKind;

typedef struct Expression Expression;
typedef VECTOR(Expression *) ExpressionList;

struct Expression {
    ExpressionKind kind;
    Operator operation;
    Position at;
    const char *name;
    Value *constant;               /* for a name, what it gives while it is undefined */
    const struct Builtin *builtin; /* of a filter or test; NULL if it is the caller's or unknown */
    ExpressionList operands;
};

typedef enum {
    STATEMENT_TEXT,
    STATEMENT_OUTPUT,
    STATEMENT_IF,
    STATEMENT_FOR,
    STATEMENT_SET,
    STATEMENT_CAPTURE, /* a `set` block, or without a target a `filter` block */
    STATEMENT_WITH,
    STATEMENT_MACRO,
    STATEMENT_INCLUDE,
    STATEMENT_IMPORT,
    STATEMENT_FROM
} StatementKind;

typedef struct Statement Statement;
typedef VECTOR(Statement *) StatementList;

typedef struct {
    StatementList statements;
    StringList
        reserved; /* names that are undefined from the start of this scope until it sets them */
} Block;

/* A target is a name, a namespace's attribute, or a tuple of targets. */
typedef struct {
    Expression *target;
    Expression *value; /* a `with` value, a parameter's default or NULL, or the name to import */
} Assignment;

struct Statement {
    StatementKind kind;
    Position at;
    Bytes text;
    Expression *target;
    Expression *value;     /* what is printed, set, looped over, included or imported */
    Expression *condition; /* of `if`, or the filter of `for` */
    Block body;
    StatementList elifs;
    Block otherwise;
    VECTOR(Assignment) assignments;
    bool is_recursive;
    bool mentions_loop;
    bool takes_varargs;
    bool takes_kwargs;
    bool ignores_missing;
    bool passes_context;
};

Block *jinja_parse(Engine *engine, const Source *source);

/* Fills in `reserved` and `builtin`, and refuses unknown filters and tests. */
void jinja_analyze(Engine *engine, Block *template_body);

#endif
