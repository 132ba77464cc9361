// With ∀ no type is principal, and \n. n not 0 is not given N unless that is asked for. So the
// signatures of data are tried in turn, as far as the term's own type leaves them open.
#include "infer/function_search.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/spelling.h"
#include "infer/write_out.h"

#include <string.h>

enum {
    MOST_ATTEMPTS = 2000,
    MOST_GUESSED_INPUTS = 64,
    MOST_ITERATORS_AT_ONCE = 3,
    WORK_OF_THOROUGH_SEARCH = 40000, // in nodes that are typed
};

const Expr *expr_lambda(Name name, const Expr *body) {
    return MAKE(Expr, EXPR_LAMBDA, body->span, .lambda = {MAKE(BinderExpr, name, NULL), body});
}

// Moves the types of data from the leading λ to the inputs.
static const Expr *without_input_types(Search *search, const Expr *term) {
    if (term->kind != EXPR_LAMBDA || search->inputs.count >= MOST_GUESSED_INPUTS)
        return term;
    const BinderExpr *binder = term->lambda.binder;
    if (binder->type && !form_written(binder->type))
        return term;
    PUSH(search->inputs, ((Input){.written = binder->type}));
    search->least_arity = binder->type ? search->inputs.count : search->least_arity;
    Expr result = *expr_lambda(binder->name, without_input_types(search, term->lambda.body));
    result.span = term->span;
    return memory_copy(&result, sizeof result);
}

static Search search_for(const Scope *scope, const Judgement *judgement) {
    Search search = {scope, .least_arity = MAX(judgement->context.count, 1),
                     .pair_after = SIZE_MAX};
    for (size_t i = 0; i < judgement->context.count; i++)
        PUSH(search.inputs, ((Input){.written = judgement->context.items[i].type}));
    const Expr *term = judgement->term;
    search.term = judgement->type
                      ? MAKE(Expr, EXPR_ANNOTATED, term->span, .typed = {term, judgement->type})
                      : without_input_types(&search, term);
    for (size_t i = judgement->context.count; i-- > 0;)
        search.term = expr_lambda(judgement->context.items[i].name, search.term);
    return search;
}

Lines leading_variables(const Scope *scope, const Expr *term, bool *has_signature) {
    Lines names = {0};
    for (;;) {
        const Definition *definition =
            term->kind == EXPR_NAME && !names.count ? scope_definition(scope, term->name) : NULL;
        if (definition) {
            *has_signature |= definition->signature != NULL;
            scope = &definition->source->scope;
            term = definition->source->written.term;
        } else if (term->kind == EXPR_LAMBDA) {
            PUSH(names, term->lambda.binder->name.symbol->text);
            term = term->lambda.body;
        } else {
            return names;
        }
    }
}

static const Type *under_quantifiers(const Type *type) {
    while (type->kind == TYPE_FORALL && !type_data_kind(type))
        type = type->forall.body;
    return type;
}

static void note_inferred(Search *search, const Type *type) {
    size_t written = leading_variables(search->scope, search->term, &(bool){false}).count;
    for (size_t i = 0; under_quantifiers(type)->kind == TYPE_ARROW; i++) {
        for (; type->kind == TYPE_FORALL && !type_data_kind(type); type = type->forall.body)
            if (i >= written && type_as_tensor(type, (Modal[2]){0}))
                search->pair_after = MIN(search->pair_after, i);
        const Type *domain = type->arrow.domain.linear;
        if (i == search->inputs.count && i >= MOST_GUESSED_INPUTS && !type_data_kind(domain))
            return;
        if (i == search->inputs.count)
            PUSH(search->inputs, (Input){0});
        search->inputs.items[i].inferred = domain;
        type = type->arrow.result;
    }
}

bool type_is_data(const Type *type) {
    Modal parts[2];
    limit_poll();
    return type_data_kind(type) || (type_as_tensor(type, parts) && type_is_data(parts[0].linear) &&
                                    type_is_data(parts[1].linear));
}

// What is left of a function's type after its inputs of data.
static const Type *result_of(const Derivation *derivation, size_t *arity) {
    const Type *type = derivation_step(derivation)->type.linear;
    for (*arity = 0; type->kind == TYPE_ARROW && type_is_data(type->arrow.domain.linear); ++*arity)
        type = type->arrow.result;
    return type;
}

static bool is_at(const Binder *binder, Span place) {
    return binder->span.source == place.source && binder->span.start == place.start;
}

// A copy whose binders may be changed, those of the definitions without a signature included.
static const CoreJudgement *opened(const CoreJudgement *judgement) {
    const CoreJudgement *written_out = core_write_out(judgement, WRITE_OUT_UNSIGNED);
    return written_out ? written_out : judgement;
}

static const CoreJudgement *with_iterators(const Search *search, const CoreJudgement *judgement) {
    Cores subterms = {0};
    FOR_EACH (Iterator, iterator, search->iterators.items, search->iterators.count) {
        if (iterator->kind && !subterms.count)
            subterms = core_subterms((judgement = opened(judgement))->root);
        for (size_t i = 0; i < subterms.count && iterator->kind; i++)
            if (subterms.items[i]->kind == CORE_LAMBDA &&
                !subterms.items[i]->lambda.binder->annotation &&
                is_at(subterms.items[i]->lambda.binder, iterator->place))
                subterms.items[i]->lambda.binder->annotation =
                    spell_modal(spell_data(iterator->kind, iterator->place));
    }
    return judgement;
}

void search_count_attempt(Search *search) {
    if (++search->attempts > MOST_ATTEMPTS && !search->is_thorough)
        problem_raise(problem_hint(
            problem_new(PROBLEM_LIMIT, search->term->span,
                        "the search for the types of the inputs passes the limit of %s attempts",
                        with_commas(MOST_ATTEMPTS)),
            "say what they are, as in m : N, w : S, b : B |- M"));
}

const CoreJudgement *search_judgement(Search *search, size_t arity, const DataForm *result) {
    Span span = search->term->span;
    const TypeExpr *type = form_spelt(result, span);
    for (size_t i = arity; i-- > 0;) {
        const Input *input = &search->inputs.items[i];
        type = spell_arrow(input->written ? with_open_counts(search->scope, input->written)
                                          : form_spelt(input->form, span),
                           type);
    }
    const CoreJudgement *judgement = with_iterators(
        search,
        core_expand(search->scope, &(Judgement){.term = search->term, .type = type}, (Extras){0}));
    search->work_left -= MIN(search->work_left, judgement->node_count);
    return judgement;
}

static bool is_second_guess(const Input *input) {
    DataKind first = forms_suggested_by(input->inferred, false).items[0]->kind;
    return !input->written && input->form->kind && input->form->kind != DATA_NUMERAL &&
           first == DATA_NUMERAL;
}

// Gives the derivation, even if it is not of a function of data.
static const Derivation *try_result(Search *search, size_t arity, const DataForm *result) {
    search_count_attempt(search);
    const CoreJudgement *judgement = search_judgement(search, arity, result);
    const Derivation *derivation = infer_judgement(judgement).derivation;
    size_t taken = 0;
    if (!derivation || !type_is_data(result_of(derivation, &taken)) || taken < arity)
        return derivation;
    search->found =
        (FunctionTyping){FUNCTION_OF_DATA, .judgement = judgement, .derivation = derivation};
    for (size_t i = 0; i < arity; i++)
        search->found.is_second_guess |= is_second_guess(&search->inputs.items[i]);
    return derivation;
}

static bool is_found(const Search *search) {
    return search->found.verdict == FUNCTION_OF_DATA;
}

static bool try_results(Search *search, size_t arity) {
    static const DataKind kinds[] = {DATA_BOOLEAN, DATA_NUMERAL, DATA_STRING, DATA_NONE};
    const Derivation *derivation = NULL;
    for (size_t i = 0; i < LENGTH(kinds) && !is_found(search); i++) {
        derivation = try_result(search, arity, kinds[i] ? form_of_kind(kinds[i]) : NULL);
        if (derivation && !search->is_thorough)
            search->at_other_result = derivation;
    }
    // Left to itself, inference gives no ∀ to a numeral that is written as a λ inside a tuple.
    size_t taken = 0;
    const Type *result = derivation && search->is_thorough ? result_of(derivation, &taken) : NULL;
    DataForms forms = result && taken == arity ? forms_suggested_by(result, true) : (DataForms){0};
    for (size_t i = 0; i < forms.count && !is_found(search) && search->work_left; i++)
        if (!forms.items[i]->kind)
            try_result(search, arity, forms.items[i]);
    return is_found(search);
}

// Calls `try` on each choice of forms for the inputs from `position` on, until it succeeds.
static bool try_inputs(Search *search, size_t arity, size_t position,
                       bool (*try)(Search *, size_t)) {
    limit_poll();
    if (search->is_thorough && !search->work_left)
        return false;
    if (position == arity)
        return try(search, arity);
    Input *input = &search->inputs.items[position];
    if (input->written) {
        input->form = form_written(input->written);
        return try_inputs(search, arity, position + 1, try);
    }
    // Any variable that is given a function of two arguments might be a pair, as a string is.
    bool may_be_tuple = search->is_thorough && input->inferred &&
                        (search->has_let || type_as_tensor(input->inferred, (Modal[2]){0}));
    DataForms forms = forms_suggested_by(input->inferred, may_be_tuple);
    for (size_t i = 0; i < forms.count; i++) {
        input->form = forms.items[i];
        if (try_inputs(search, arity, position + 1, try))
            return true;
    }
    return false;
}

// The state of an iteration gets no ∀ unless it is asked for, as k does not in n (\k s z. k …) m.
// It needs one only if it is applied, so those variables are the ones to try.
static void list_iterators(Search *search, const CoreJudgement *judgement) {
    const Core *body = opened(judgement)->root;
    for (size_t i = 0; i < search->least_arity && body->kind == CORE_LAMBDA; i++)
        body = body->lambda.body;
    Cores subterms = core_subterms(body);
    Table applied = {0};
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->kind == CORE_APPLY &&
            subterms.items[i]->apply.function->kind == CORE_VARIABLE)
            table_put(&applied, subterms.items[i]->apply.function->variable, search);
    enum { MOST_ITERATORS = 24 };
    for (size_t i = 0; i < subterms.count && search->iterators.count < MOST_ITERATORS; i++) {
        const Core *core = subterms.items[i];
        const Binder *binder = core->kind == CORE_LAMBDA ? core->lambda.binder : NULL;
        bool is_new = binder && !binder->annotation && table_get(&applied, binder) &&
                      (!core_sugar(core) || core_sugar(core) == SUGAR_LET);
        for (size_t j = 0; j < search->iterators.count && is_new; j++)
            is_new = !is_at(binder, search->iterators.items[j].place);
        if (is_new)
            PUSH(search->iterators, ((Iterator){.place = binder->span}));
    }
}

// Gives N or S to so many more of the iterators from `first` on, in every way.
static bool try_iterators(Search *search, size_t lowest_arity, size_t first, size_t count) {
    for (size_t arity = search->inputs.count; arity >= lowest_arity && !count; arity--)
        if (try_inputs(search, arity, 0, try_results))
            return true;
    for (size_t i = first; i < search->iterators.count && count && search->work_left; i++) {
        for (DataKind kind = DATA_NUMERAL; kind <= DATA_STRING; kind++) {
            search->iterators.items[i].kind = kind;
            if (try_iterators(search, lowest_arity, i + 1, count - 1))
                return true;
        }
        search->iterators.items[i].kind = DATA_NONE;
    }
    return false;
}

// It works on a copy, so that a failure leaves what the plain search has learnt.
static bool search_thoroughly(Search *plain, const CoreJudgement *untyped, size_t lowest_arity) {
    Search search = *plain;
    search.found.verdict = FUNCTION_REFUSED;
    search.is_thorough = true;
    search.work_left = WORK_OF_THOROUGH_SEARCH;
    search.has_let = core_has_let(opened(untyped)->root);
    list_iterators(&search, untyped);
    for (size_t count = 0; count <= MOST_ITERATORS_AT_ONCE; count++) {
        if (try_iterators(&search, lowest_arity, 0, count)) {
            plain->found = search.found;
            return true;
        }
    }
    return false;
}

// The terms \m n. m n and \n s. n s are the same, so only the names tell what the author meant.
static bool names_step(const char *name) {
    return strchr("scfgh_", *name);
}

static void note_unread(Search *search) {
    size_t arity;
    DataKind result = type_data_kind(result_of(search->found.derivation, &arity));
    bool has_signature = false;
    Lines names = leading_variables(search->scope, search->term, &has_signature);
    if (has_signature || names.count <= arity)
        return;
    search->found.consumer = result ? NULL : names.items[arity];
    if (!result || result == DATA_BOOLEAN || names_step(names.items[arity]))
        return;
    search->found.variables = names;
    search->found.result = result;
    search->found.unread = names.count - arity;
}

// The position of s in \n s z. M, or 0 if the variables do not end so. A refusal must not blame s
// and z as inputs, since they are meant as the step and the base of the result.
static size_t position_of_step(const Search *search) {
    Lines names = leading_variables(search->scope, search->term, &(bool){false});
    bool ends_as_data = names.count >= search->least_arity + 2 &&
                        names.count - 2 <= search->inputs.count &&
                        names_step(names.items[names.count - 2]) && *LAST(names) == 'z';
    return ends_as_data ? names.count - 2 : 0;
}

// Finds the ! that keep the result from being a numeral or a string.
static bool try_blaming_result(Search *search, size_t arity) {
    for (DataKind kind = DATA_NUMERAL; kind <= DATA_STRING; kind++) {
        const Refusal *refusal =
            infer_judgement(search_judgement(search, arity, form_of_kind(kind))).refusal;
        const Derivation *other =
            refusal && refusal_is_modal(refusal)
                ? infer_judgement(search_judgement(search, arity, NULL)).derivation
                : NULL;
        if (other) {
            search->found = (FunctionTyping){FUNCTION_OF_OTHERS, .derivation = other,
                                             .result = kind, .as_result = refusal};
            return true;
        }
    }
    return false;
}

// An input may have any number of !, so a refusal must not blame it for having too few.
static const Refusal *refusal_with_open_inputs(const Scope *scope, Judgement judgement,
                                               const Refusal *as_written) {
    BinderList *inputs = &judgement.context;
    inputs->items = memory_copy(inputs->items, inputs->count * sizeof *inputs->items);
    for (size_t i = 0; i < inputs->count; i++)
        if (inputs->items[i].type && form_written(inputs->items[i].type))
            inputs->items[i].type = spell_modal(inputs->items[i].type);
    const Refusal *refusal = infer_judgement(core_expand(scope, &judgement, (Extras){0})).refusal;
    return refusal ? refusal : as_written;
}

FunctionTyping infer_function(const Scope *scope, const Judgement *judgement) {
    const CoreJudgement *as_written = core_expand(scope, judgement, (Extras){0});
    Search search = search_for(scope, judgement);
    search.found.verdict = FUNCTION_REFUSED;
    const CoreJudgement *untyped =
        core_expand(scope, &(Judgement){.term = search.term}, (Extras){0});
    const Derivation *alone = infer_judgement(untyped).derivation;
    if (alone)
        note_inferred(&search, derivation_step(alone)->type.linear);
    size_t typed_arity = 0;
    for (size_t arity = search.inputs.count; arity >= search.least_arity; arity--) {
        if (try_inputs(&search, arity, 0, try_results)) {
            note_unread(&search);
            if (search.found.unread)
                search_thoroughly(&search, untyped, search.found.variables.count);
            return search.found;
        }
        typed_arity = search.at_other_result ? MAX(typed_arity, arity) : 0;
    }
    if (search_thoroughly(&search, untyped, search.least_arity)) {
        note_unread(&search);
        return search.found;
    }
    Inference plain = infer_judgement(as_written);
    if (plain.refusal && judgement->context.count)
        plain.refusal = refusal_with_open_inputs(scope, *judgement, plain.refusal);
    size_t step = position_of_step(&search);
    if (step && step <= typed_arity && try_inputs(&search, step, 0, try_blaming_result))
        return search.found;
    for (size_t arity = step ? step : MIN(search.inputs.count, search.pair_after);
         arity >= search.least_arity && arity > typed_arity; arity--)
        if (try_inputs(&search, arity, 0, try_samples)) {
            search.found.samples.as_written = plain.refusal;
            return search.found;
        }
    const Derivation *other = judgement->context.count && search.at_other_result
                                  ? search.at_other_result
                                  : plain.derivation;
    return other ? (FunctionTyping){FUNCTION_OF_OTHERS, .derivation = other}
                 : (FunctionTyping){FUNCTION_REFUSED, .refusal = plain.refusal};
}

bool function_lacks_single_type(const FunctionTyping *typing) {
    switch (typing->verdict) {
    case FUNCTION_OF_DATA: // with two unread variables, the result is a numeral written in full
        return typing->unread == 1;
    case FUNCTION_OF_OTHERS:
        return !type_is_data(derivation_step(typing->derivation)->type.linear);
    case FUNCTION_NOT_UNIFORM:
        return true;
    case FUNCTION_REFUSED:
        return refusal_is_modal(typing->refusal);
    }
    UNREACHABLE();
}

bool inputs_stay_data(const CoreJudgement *judgement, const Derivation *derivation) {
    Context context = derivation_step(derivation)->context;
    for (size_t i = 0; i < judgement->context.count; i++) {
        const Binder *input = judgement->context.items[i];
        for (size_t j = 0;
             j < context_count(context) && input->annotation && form_written(input->annotation);
             j++)
            if (context_at(context, j)->variable->name == input->variable->name &&
                !type_is_data(context_at(context, j)->type.linear))
                return false;
    }
    const TypeExpr *written = judgement->written.type;
    const Type *type = derivation_step(derivation)->type.linear;
    for (; written && written->kind == TYPE_EXPR_ARROW &&
           (type = under_quantifiers(type))->kind == TYPE_ARROW;
         written = written->sides[1], type = type->arrow.result)
        if (form_written(written->sides[0]) && !type_is_data(type->arrow.domain.linear))
            return false;
    return true;
}
