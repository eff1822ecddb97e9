#include "document/header_condition.h"

#include "base/limits.h"
#include "document/number.h"

#include <limits.h>
#include <string.h>

/* Macros that name each other could grow without end. */
#define MOST_TOKENS 1000
#define UNKNOWN_TOKEN "(unknown)"

typedef struct {
    Arena *arena;
    MacroLookup look_up;
    void *data;
    StringList tokens; /* with the macros replaced */
    size_t tokens_read;
    size_t at;
    bool has_unsigned;
    bool has_negative;
    bool has_failed;
} Evaluator;

typedef struct {
    bool is_known;
    int64_t value;
} Operand;

static const struct {
    const char *token;
    int precedence;
} binary_operators[] = {{"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
                        {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
                        {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}};

static size_t
token_size(const char *at)
{
    size_t size = 0;
    while (is_word_char(at[size]))
        size++;
    for (size_t i = 0; !size && i < COUNT_OF(binary_operators); i++)
        if (binary_operators[i].token[1] && str_starts_with(at, binary_operators[i].token))
            size = 2;
    return size ? size : 1;
}

StringList
condition_tokens(Arena *arena, const char *text)
{
    StringList tokens = {0};
    for (const char *at = text; *(at += strspn(at, " \t"));) {
        const char *token = str_slice(arena, at, token_size(at));
        at += strlen(token);
        const char *name = at + strspn(at, " \t");
        const bool has_bracket = *name == '(';
        name += has_bracket + strspn(name + has_bracket, " \t");
        if (str_equal(token, "defined") && is_word_char(*name)) {
            token = str_format(arena, "defined(%.*s)", (int)token_size(name), name);
            at = name + token_size(name);
            at += strspn(at, " \t");
            at += has_bracket && *at == ')';
        }
        PUSH(arena, &tokens, token);
    }
    return tokens;
}

const char *
condition_token_name(Arena *arena, const char *token)
{
    if (!str_starts_with(token, "defined("))
        return is_word_char(*token) && !is_digit(*token) ? token : NULL;
    const char *name = token + strlen("defined(");
    return str_slice(arena, name, strlen(name) - 1);
}

static void
expand(Evaluator *evaluator, const char *text, size_t depth)
{
    Arena *arena = evaluator->arena;
    const StringList tokens = condition_tokens(arena, text);
    evaluator->tokens_read += tokens.count;
    evaluator->has_failed |= depth > DEEPEST_NESTING || evaluator->tokens_read > MOST_TOKENS;
    for (size_t i = 0; i < tokens.count && !evaluator->has_failed; i++) {
        const char *token = tokens.items[i];
        const char *name = condition_token_name(arena, token);
        const MacroState macro = name ? evaluator->look_up(evaluator->data, name) : (MacroState){0};
        if (!name)
            PUSH(arena, &evaluator->tokens, token);
        else if (macro.is_defined == TRUTH_NO)
            PUSH(arena, &evaluator->tokens, "0");
        else if (name != token)
            PUSH(arena, &evaluator->tokens, macro.is_defined == TRUTH_YES ? "1" : UNKNOWN_TOKEN);
        else if (macro.value)
            expand(evaluator, macro.value, depth + 1);
        else
            PUSH(arena, &evaluator->tokens, UNKNOWN_TOKEN);
    }
}

static const char *
peek(const Evaluator *evaluator)
{
    return evaluator->at < evaluator->tokens.count ? evaluator->tokens.items[evaluator->at] : "";
}

static bool
take(Evaluator *evaluator, const char *token)
{
    const bool is_next = str_equal(peek(evaluator), token);
    evaluator->at += is_next;
    return is_next;
}

static Operand
known(int64_t value)
{
    return (Operand){true, value};
}

static Operand
read_number(Evaluator *evaluator)
{
    const char *token = peek(evaluator);
    const size_t size = strcspn(token, "uUlL");
    int64_t value = 0;
    evaluator->has_unsigned |= strpbrk(token, "uU") != NULL;
    evaluator->has_failed |=
        !is_digit(*token) ||
        !number_parse_integer(str_slice(evaluator->arena, token, size), &value);
    evaluator->at++;
    return known(value);
}

static Operand read_choice(Evaluator *evaluator);

static Operand
read_operand(Evaluator *evaluator)
{
    if (take(evaluator, UNKNOWN_TOKEN))
        return (Operand){0};
    if (take(evaluator, "(")) {
        const Operand inner = read_choice(evaluator);
        evaluator->has_failed |= !take(evaluator, ")");
        return inner;
    }
    const char *sign = peek(evaluator);
    if (strlen(sign) != 1 || !strchr("!~-+", *sign))
        return read_number(evaluator);
    evaluator->at++;
    Operand operand = read_operand(evaluator);
    const uint64_t bits = (uint64_t)operand.value;
    if (*sign != '+')
        operand.value = (int64_t)(*sign == '!' ? !bits : ~bits + (*sign == '-'));
    evaluator->has_negative |= operand.value < 0;
    return operand;
}

static Operand
calculate(const char *sign, int64_t left, int64_t right)
{
    const uint64_t bits = (uint64_t)left;
    switch (*sign) {
    case '|':
        return known(left | right);
    case '^':
        return known(left ^ right);
    case '&':
        return known(left & right);
    case '+':
        return known((int64_t)(bits + (uint64_t)right));
    case '-':
        return known((int64_t)(bits - (uint64_t)right));
    case '*':
        return known((int64_t)(bits * (uint64_t)right));
    case '/':
        return right > 0 ? known(left / right) : (Operand){0};
    case '%':
        return right > 0 ? known(left % right) : (Operand){0};
    default: /* a shift */
        if (left < 0 || right < 0 || right >= (int64_t)sizeof bits * CHAR_BIT)
            return (Operand){0};
        return known((int64_t)(*sign == '<' ? bits << right : bits >> right));
    }
}

static Operand
apply(const char *sign, Operand left, Operand right)
{
    const bool is_or = str_equal(sign, "||");
    if (is_or || str_equal(sign, "&&")) {
        const bool is_settled = (left.is_known && (left.value != 0) == is_or) ||
                                (right.is_known && (right.value != 0) == is_or);
        return is_settled ? known(is_or) : (Operand){left.is_known && right.is_known, !is_or};
    }
    if (!left.is_known || !right.is_known)
        return (Operand){0};
    if (*sign == '=' || *sign == '!')
        return known((left.value == right.value) == (*sign == '='));
    if (!strchr("<>", *sign) || sign[1] == *sign)
        return calculate(sign, left.value, right.value);
    return known(left.value == right.value ? sign[1] == '='
                                           : (left.value < right.value) == (*sign == '<'));
}

static int
precedence_of(const char *token)
{
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (str_equal(binary_operators[i].token, token))
            return binary_operators[i].precedence;
    return 0;
}

static Operand
read_operations(Evaluator *evaluator, int above)
{
    Operand left = read_operand(evaluator);
    while (precedence_of(peek(evaluator)) > above) {
        const char *sign = evaluator->tokens.items[evaluator->at++];
        left = apply(sign, left, read_operations(evaluator, precedence_of(sign)));
        evaluator->has_negative |= left.value < 0;
    }
    return left;
}

static Operand
read_choice(Evaluator *evaluator)
{
    const Operand test = read_operations(evaluator, 0);
    if (!take(evaluator, "?"))
        return test;
    const Operand first = read_choice(evaluator);
    evaluator->has_failed |= !take(evaluator, ":");
    const Operand second = read_choice(evaluator);
    if (!test.is_known)
        return test;
    return test.value ? first : second;
}

Truth
condition_decide(Arena *arena, const char *text, MacroLookup look_up, void *data)
{
    Evaluator evaluator = {.arena = arena, .look_up = look_up, .data = data};
    expand(&evaluator, text, 0);
    const Operand result = read_choice(&evaluator);
    /* Signed arithmetic gives the compiler's result unless the two kinds of number meet. */
    if (evaluator.has_failed || evaluator.at != evaluator.tokens.count || !result.is_known ||
        (evaluator.has_unsigned && evaluator.has_negative))
        return TRUTH_UNDECIDED;
    return result.value ? TRUTH_YES : TRUTH_NO;
}
