// With ∀ no type is principal, and \n. n not 0 is not given N unless that is asked for. So the
// signatures of data are tried in turn, as far as the term's own type leaves them open.
#include "infer/function.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

enum { MOST_ATTEMPTS = 2000, MOST_GUESSED_INPUTS = 64 };

typedef struct {
    const TypeExpr *written; // NULL if it is to be tried
    const Type *inferred;    // NULL if there is none
    DataKind kind;           // that is being tried
} Input;

typedef struct {
    const Scope *scope;
    const Expr *term; // closed, and without the types of its inputs
    VECTOR(Input) inputs;
    size_t least_arity;
    size_t attempts;
    const Derivation *at_other_result; // the last with inputs of data, whatever its result
    FunctionTyping found;
} Search;

static const TypeExpr *named(const char *name, Span span) {
    return MAKE(TypeExpr, TYPE_EXPR_NAME, span, .named.name = symbol(name));
}

static const TypeExpr *arrow(const TypeExpr *domain, const TypeExpr *result) {
    return MAKE(TypeExpr, TYPE_EXPR_ARROW, domain->span, .sides = {domain, result});
}

static const TypeExpr *banged(const IndexExpr *count, const TypeExpr *body) {
    return MAKE(TypeExpr, TYPE_EXPR_BANG, body->span, .bang = {count, body});
}

// Spelt out, since N and S may have been redefined.
static const TypeExpr *data_type(DataKind kind, Span span) {
    static const char letter[] = "ω";
    if (kind == DATA_NONE)
        return MAKE(TypeExpr, TYPE_EXPR_HOLE, span, .sides = {0});
    if (kind == DATA_BOOLEAN)
        return named("B", span);
    const TypeExpr *step = arrow(named(letter, span), named(letter, span));
    const TypeExpr *body = arrow(banged(MAKE(IndexExpr, INDEX_HOLE, span, .number = 0),
                                        kind == DATA_STRING ? arrow(named("B", span), step) : step),
                                 step);
    return MAKE(TypeExpr, TYPE_EXPR_FORALL, span, .forall = {symbol(letter), body});
}

static const TypeExpr *under_bangs(const TypeExpr *type) {
    return type->kind == TYPE_EXPR_BANG ? under_bangs(type->bang.body) : type;
}

static DataKind kind_written(const TypeExpr *type) {
    type = under_bangs(type);
    const char *name = type->kind == TYPE_EXPR_NAME ? type->named.name->text : "";
    return string_equal(name, "N")   ? DATA_NUMERAL
           : string_equal(name, "S") ? DATA_STRING
           : string_equal(name, "B") ? DATA_BOOLEAN
                                     : DATA_NONE;
}

static const TypeExpr *with_any_index(const Scope *scope, const TypeExpr *type) {
    if (type->kind == TYPE_EXPR_BANG)
        return banged(type->bang.count, with_any_index(scope, type->bang.body));
    const Abbreviation *meaning =
        kind_written(type) ? scope_abbreviation(scope, type->named.name) : NULL;
    if (!meaning || meaning->arity != 1 || type->named.indices.count)
        return type;
    TypeExpr *indexed = memory_copy(type, sizeof *type);
    PUSH(indexed->named.indices, MAKE(IndexExpr, INDEX_HOLE, type->span, .number = 0));
    return indexed;
}

static const Expr *lambda(Name name, const Expr *body, Span span) {
    return MAKE(Expr, EXPR_LAMBDA, span, .lambda = {MAKE(BinderExpr, name, NULL), body});
}

// Moves the types of data from the leading λ to the inputs.
static const Expr *without_input_types(Search *search, const Expr *term) {
    if (term->kind != EXPR_LAMBDA || search->inputs.count >= MOST_GUESSED_INPUTS)
        return term;
    const BinderExpr *binder = term->lambda.binder;
    if (binder->type && !kind_written(binder->type))
        return term;
    PUSH(search->inputs, ((Input){.written = binder->type}));
    search->least_arity = binder->type ? search->inputs.count : search->least_arity;
    return lambda(binder->name, without_input_types(search, term->lambda.body), term->span);
}

static Search search_for(const Scope *scope, const Judgement *judgement) {
    Search search = {scope, .least_arity = MAX(judgement->context.count, 1)};
    for (size_t i = 0; i < judgement->context.count; i++)
        PUSH(search.inputs, ((Input){.written = judgement->context.items[i].type}));
    const Expr *term = judgement->term;
    search.term = judgement->type
                      ? MAKE(Expr, EXPR_ANNOTATED, term->span, .typed = {term, judgement->type})
                      : without_input_types(&search, term);
    for (size_t i = judgement->context.count; i-- > 0;)
        search.term = lambda(judgement->context.items[i].name, search.term, term->span);
    return search;
}

static const Type *under_quantifiers(const Type *type) {
    while (type->kind == TYPE_FORALL && !type_data_kind(type))
        type = type->forall.body;
    return type;
}

static void note_inferred(Search *search, const Type *type) {
    for (size_t i = 0; (type = under_quantifiers(type))->kind == TYPE_ARROW; i++) {
        const Type *domain = type->arrow.domain.linear;
        if (i == search->inputs.count && i >= MOST_GUESSED_INPUTS && !type_data_kind(domain))
            return;
        if (i == search->inputs.count)
            PUSH(search->inputs, (Input){0});
        search->inputs.items[i].inferred = domain;
        type = type->arrow.result;
    }
}

static bool may_be(const Input *input, DataKind kind) {
    if (input->written)
        return kind == (kind_written(input->written) ? kind_written(input->written) : DATA_NUMERAL);
    const Type *type = input->inferred;
    if (!type || type->kind == TYPE_FREE || type->kind == TYPE_BOUND)
        return true;
    return type_data_kind(type) ? kind == type_data_kind(type) : kind != DATA_BOOLEAN;
}

static bool is_tuple_of_data(const Type *type) {
    Modal parts[2];
    limit_poll();
    return type_data_kind(type) ||
           (type_as_tensor(type, parts) && is_tuple_of_data(parts[0].linear) &&
            is_tuple_of_data(parts[1].linear));
}

// What is left of a function's type after its inputs of data.
static const Type *result_of(const Derivation *derivation, size_t *arity) {
    const Type *type = derivation_step(derivation)->type.linear;
    for (*arity = 0; type->kind == TYPE_ARROW && type_data_kind(type->arrow.domain.linear);
         ++*arity)
        type = type->arrow.result;
    return type;
}

static const CoreJudgement *expanded(Search *search, const Expr *term, const TypeExpr *type) {
    if (++search->attempts > MOST_ATTEMPTS)
        problem_raise(problem_hint(
            problem_new(PROBLEM_LIMIT, term->span,
                        "the search for the types of the inputs passes the limit of %s attempts",
                        with_commas(MOST_ATTEMPTS)),
            "say what they are, as in m : N, w : S, b : B |- M"));
    return core_expand(search->scope, &(Judgement){.term = term, .type = type}, (Extras){0});
}

static const CoreJudgement *with_signature(Search *search, size_t arity, DataKind result) {
    Span span = search->term->span;
    const TypeExpr *type = data_type(result, span);
    for (size_t i = arity; i-- > 0;) {
        const Input *input = &search->inputs.items[i];
        type = arrow(banged(NULL, input->written ? with_any_index(search->scope, input->written)
                                                 : data_type(input->kind, span)),
                     type);
    }
    return expanded(search, search->term, type);
}

static bool try_results(Search *search, size_t arity) {
    static const DataKind results[] = {DATA_BOOLEAN, DATA_NUMERAL, DATA_STRING, DATA_NONE};
    for (size_t i = 0; i < LENGTH(results); i++) {
        const CoreJudgement *judgement = with_signature(search, arity, results[i]);
        const Derivation *derivation = infer_judgement(judgement).derivation;
        size_t taken = 0;
        if (derivation && is_tuple_of_data(result_of(derivation, &taken)) && taken >= arity) {
            search->found = (FunctionTyping){FUNCTION_OF_DATA, .judgement = judgement,
                                             .derivation = derivation};
            for (const Input *input = search->inputs.items; input < search->inputs.items + arity;
                 input++)
                search->found.is_second_guess |=
                    input->kind != DATA_NUMERAL && may_be(input, DATA_NUMERAL);
            return true;
        }
        search->at_other_result = derivation ? derivation : search->at_other_result;
    }
    return false;
}

static const Expr *sample(DataKind kind, size_t length, Span span) {
    static const char bits[FUNCTION_SAMPLES + 1] = "011";
    return kind == DATA_STRING ? MAKE(Expr, EXPR_STRING, span, .bits = string_slice(bits, length))
           : kind == DATA_NUMERAL ? MAKE(Expr, EXPR_NUMERAL, span, .number = length)
                                  : MAKE(Expr, EXPR_BOOLEAN, span, .number = 0);
}

static bool try_samples(Search *search, size_t arity) {
    FunctionTyping found = {FUNCTION_NOT_UNIFORM, .samples.kind = DATA_NONE};
    for (size_t length = 1; length <= FUNCTION_SAMPLES; length++) {
        const Expr *term = search->term;
        for (size_t i = 0; i < arity; i++) {
            const Input *input = &search->inputs.items[i];
            if (input->written && !kind_written(input->written))
                return false;
            if (!found.samples.kind && input->kind != DATA_BOOLEAN)
                found.samples.kind = input->kind;
            term = MAKE(Expr, EXPR_APPLY, term->span,
                        .parts = {term, sample(input->kind, length, term->span)});
        }
        const Derivation *derivation = infer_judgement(expanded(search, term, NULL)).derivation;
        if (!derivation || !found.samples.kind)
            return false;
        found.samples.degrees[length - 1] = derivation_step(derivation)->degree;
    }
    search->found = found;
    return true;
}

// Calls `try` on each choice of kinds for the inputs from `position` on, until it succeeds.
static bool try_inputs(Search *search, size_t arity, size_t position,
                       bool (*try)(Search *, size_t)) {
    limit_poll();
    if (position == arity)
        return try(search, arity);
    Input *input = &search->inputs.items[position];
    for (input->kind = DATA_NUMERAL; input->kind <= DATA_BOOLEAN; input->kind++)
        if (may_be(input, input->kind) && try_inputs(search, arity, position + 1, try))
            return true;
    return false;
}

FunctionTyping infer_function(const Scope *scope, const Judgement *judgement) {
    const CoreJudgement *as_written = core_expand(scope, judgement, (Extras){0});
    Search search = search_for(scope, judgement);
    const Derivation *alone = infer_judgement(expanded(&search, search.term, NULL)).derivation;
    if (alone)
        note_inferred(&search, derivation_step(alone)->type.linear);
    size_t typed_arity = 0;
    for (size_t arity = search.inputs.count; arity >= search.least_arity; arity--) {
        if (try_inputs(&search, arity, 0, try_results))
            return search.found;
        typed_arity = search.at_other_result ? MAX(typed_arity, arity) : 0;
    }
    for (size_t arity = search.inputs.count; arity >= search.least_arity && arity > typed_arity;
         arity--)
        if (try_inputs(&search, arity, 0, try_samples))
            return search.found;
    Inference plain = infer_judgement(as_written);
    const Derivation *other = judgement->context.count && search.at_other_result
                                  ? search.at_other_result
                                  : plain.derivation;
    return other ? (FunctionTyping){FUNCTION_OF_OTHERS, .derivation = other}
                 : (FunctionTyping){FUNCTION_REFUSED, .refusal = plain.refusal};
}
