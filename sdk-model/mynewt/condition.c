#include "mynewt/condition.h"

#include "base/limits.h"
#include "document/number.h"

#include <string.h>

/* Keeps the recursion shallow. */
#define MOST_TOKENS 1000

/* From the loosest binding to the tightest, which is not C's order. */
static const char *const binary_operators[] = {"&&", "^^", "||", "==", "!=", "<", "<=", ">", ">="};

typedef struct {
    Arena *arena;
    StringList tokens;
    NewtScope scope;
    const char *problem;
} Evaluator;

typedef enum {
    OPERAND_NAME,
    OPERAND_INTEGER,
    OPERAND_TEXT,
    OPERAND_COMPOUND
} OperandKind;

typedef struct {
    OperandKind kind;
    const char *value;
    const char *spelling;
} Operand;

bool
newt_integer(const char *text, int64_t *integer)
{
    const bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    if (!is_digit(*text) || to_lower(text[1]) == 'b')
        return false;
    while (text[0] == '0' && is_digit(text[1]))
        text++;
    if (!number_parse_integer(text, integer))
        return false;
    *integer = is_negative ? -*integer : *integer;
    return true;
}

bool
newt_is_true(const char *value)
{
    int64_t integer = 0;
    return value && *value && (!newt_integer(value, &integer) || integer != 0);
}

static size_t
token_size(const char *at)
{
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (binary_operators[i][1] && str_starts_with(at, binary_operators[i]))
            return 2;
    if (*at == '"')
        return strchr(at + 1, '"') ? (size_t)(strchr(at + 1, '"') - at) + 1 : 1;
    return strchr("()!<>=&|^", *at) ? 1 : strcspn(at, " \t\n!='\"&|^()");
}

static StringList
tokenize(Arena *arena, const char *at)
{
    StringList tokens = {0};
    while (tokens.count <= MOST_TOKENS && *(at += strspn(at, " \t\n'"))) {
        PUSH(arena, &tokens, str_slice(arena, at, token_size(at)));
        at += token_size(at);
    }
    return tokens;
}

static bool
is_name(const char *token)
{
    int64_t integer = 0;
    return !strchr("()!<>=&|^\"", *token) && !newt_integer(token, &integer);
}

/* The leftmost of the loosest operators outside parentheses, or `end`. */
static size_t
find_operator(const StringList *tokens, size_t start, size_t end)
{
    for (size_t rank = 0; rank < COUNT_OF(binary_operators); rank++) {
        int depth = 0;
        for (size_t i = start; i < end; i++) {
            depth += (tokens->items[i][0] == '(') - (tokens->items[i][0] == ')');
            if (!depth && str_equal(tokens->items[i], binary_operators[rank]))
                return i;
        }
    }
    return end;
}

static Operand
truth(bool value)
{
    return (Operand){OPERAND_COMPOUND, value ? "1" : "0", "a condition"};
}

static Operand
fail(Evaluator *evaluator, const char *problem)
{
    evaluator->problem = evaluator->problem ? evaluator->problem : problem;
    return truth(false);
}

static bool
are_equal(Operand left, Operand right)
{
    int64_t numbers[2] = {0};
    if (left.kind == OPERAND_COMPOUND || right.kind == OPERAND_COMPOUND)
        return newt_is_true(left.value) == newt_is_true(right.value);
    if (left.kind == OPERAND_INTEGER || right.kind == OPERAND_INTEGER)
        return newt_integer(left.value, &numbers[0]) && newt_integer(right.value, &numbers[1]) &&
               numbers[0] == numbers[1];
    return str_equal(left.value, right.value);
}

static Operand
apply(Evaluator *evaluator, const char *sign, Operand left, Operand right)
{
    if (*sign == '=' || *sign == '!')
        return truth(are_equal(left, right) == (*sign == '='));
    if (*sign != '<' && *sign != '>') {
        const int truths = newt_is_true(left.value) + newt_is_true(right.value);
        return truth(*sign == '|' ? truths > 0 : truths == (*sign == '&' ? 2 : 1));
    }
    int64_t numbers[2] = {0};
    const bool is_left_good = newt_integer(left.value, &numbers[0]);
    if (!is_left_good || !newt_integer(right.value, &numbers[1]))
        return fail(evaluator, str_format(evaluator->arena, "%s is no integer",
                                          (is_left_good ? right : left).spelling));
    if (numbers[0] == numbers[1])
        return truth(sign[1] == '=');
    return truth((numbers[0] < numbers[1]) == (*sign == '<'));
}

static Operand
read_operand(Evaluator *evaluator, const char *token)
{
    int64_t integer = 0;
    if (is_name(token)) {
        const char *value = evaluator->scope.look_up(evaluator->scope.data, token);
        return (Operand){OPERAND_NAME, value ? value : "", token};
    }
    if (newt_integer(token, &integer))
        return (Operand){OPERAND_INTEGER, token, token};
    if (token[0] == '"' && token[1])
        return (Operand){OPERAND_TEXT, str_slice(evaluator->arena, token + 1, strlen(token) - 2),
                         token};
    return fail(evaluator, str_format(evaluator->arena, "'%s' cannot stand there", token));
}

static Operand
evaluate(Evaluator *evaluator, size_t start, size_t end)
{
    const char *const *tokens = evaluator->tokens.items;
    if (start == end)
        return fail(evaluator, "an operand is missing");
    const size_t split = find_operator(&evaluator->tokens, start, end);
    if (split < end) {
        const Operand left = evaluate(evaluator, start, split);
        return apply(evaluator, tokens[split], left, evaluate(evaluator, split + 1, end));
    }
    if (str_equal(tokens[start], "!"))
        return truth(!newt_is_true(evaluate(evaluator, start + 1, end).value));
    if (end - start > 1 && tokens[start][0] == '(' && tokens[end - 1][0] == ')')
        return evaluate(evaluator, start + 1, end - 1);
    if (end - start > 1)
        return fail(evaluator, "an operator or a parenthesis is missing");
    return read_operand(evaluator, tokens[start]);
}

bool
newt_evaluate(Arena *arena, const char *expression, NewtScope scope, const char **problem)
{
    Evaluator evaluator = {arena, tokenize(arena, expression), scope, NULL};
    const Operand result =
        evaluator.tokens.count > MOST_TOKENS
            ? fail(&evaluator, "it has more than " DIGITS_OF(MOST_TOKENS) " names and signs")
            : evaluate(&evaluator, 0, evaluator.tokens.count);
    *problem = evaluator.problem;
    return !evaluator.problem && newt_is_true(result.value);
}

bool
newt_has_operator(Arena *arena, const char *expression)
{
    const StringList tokens = tokenize(arena, expression);
    return find_operator(&tokens, 0, tokens.count) < tokens.count;
}

StringList
newt_names_in(Arena *arena, const char *expression)
{
    const StringList tokens = tokenize(arena, expression);
    StringList names = {0};
    for (size_t i = 0; i < tokens.count; i++)
        if (is_name(tokens.items[i]))
            strings_add_unique(arena, &names, tokens.items[i]);
    return names;
}
