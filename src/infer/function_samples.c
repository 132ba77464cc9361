// Explains a function that has no type of data, by giving it short inputs one at a time.
#include "infer/function_search.h"

#include "base/memory.h"

static const Expr *applied(const Expr *function, const Expr *argument) {
    return MAKE(Expr, EXPR_APPLY, function->span, .parts = {function, argument});
}

static const Expr *sample_for(const Search *search, size_t input, size_t length) {
    return form_sample(search->inputs.items[input].form, length, search->term->span);
}

// The inputs that are blamed have the length, and the others have length 1. NULL if it is refused.
static const Derivation *on_samples(Search *search, size_t arity, const bool is_blamed[],
                                    size_t length) {
    Search closed = *search;
    for (size_t i = 0; i < arity; i++)
        closed.term =
            applied(closed.term, sample_for(search, i, !is_blamed || is_blamed[i] ? length : 1));
    search_count_attempt(search);
    return infer_judgement(
               core_expand(search->scope, &(Judgement){.term = closed.term}, (Extras){0}))
        .derivation;
}

// An input is innocent if it can have its type while samples stand for the others.
static bool is_innocent(const Search *search, size_t arity, size_t input) {
    enum { LENGTH_THAT_COPIES = 2 };
    Name name = {symbol("the input"), search->term->span};
    Search alone = {search->scope, search->term, .inputs = {&search->inputs.items[input], 1, 1}};
    for (size_t i = 0; i < arity; i++)
        alone.term =
            applied(alone.term, i == input ? MAKE(Expr, EXPR_NAME, name.span, .name = name.symbol)
                                           : sample_for(search, i, LENGTH_THAT_COPIES));
    alone.term = expr_lambda(name, alone.term);
    return infer_judgement(search_judgement(&alone, 1, NULL)).derivation;
}

static bool *blame(const Search *search, size_t arity) {
    bool *is_blamed = NEW_ARRAY(bool, arity);
    bool has_blamed = false;
    for (size_t i = 0; i < arity; i++) {
        is_blamed[i] =
            form_has_length(search->inputs.items[i].form) && !is_innocent(search, arity, i);
        has_blamed |= is_blamed[i];
    }
    for (size_t i = 0; i < arity && !has_blamed; i++) // then they are at fault only together
        is_blamed[i] = form_has_length(search->inputs.items[i].form);
    return is_blamed;
}

static void find_growth(Search *search, const bool is_blamed[], NotUniform *result) {
    for (size_t first = 1; first + FUNCTION_SAMPLES - 1 <= LONGEST_SAMPLE; first++) {
        bool grows = true;
        for (size_t i = 0; i < FUNCTION_SAMPLES && grows; i++) {
            const Derivation *derivation = on_samples(search, result->arity, is_blamed, first + i);
            result->degrees[i] = derivation ? derivation_step(derivation)->degree : 0;
            grows = derivation && (!i || result->degrees[i] > result->degrees[i - 1]);
        }
        if (grows) {
            result->grows_from = first;
            return;
        }
    }
}

bool try_samples(Search *search, size_t arity) {
    bool has_length = false;
    for (size_t i = 0; i < arity; i++) {
        if (!search->inputs.items[i].form)
            return false;
        has_length |= form_has_length(search->inputs.items[i].form);
    }
    for (size_t length = 1; length <= FUNCTION_SAMPLES; length++)
        if (!has_length || !on_samples(search, arity, NULL, length))
            return false;
    NotUniform result = {.arity = arity,
                         .refusal = infer_judgement(search_judgement(search, arity, NULL)).refusal};
    const bool *is_blamed = blame(search, arity);
    Lines names = leading_variables(search->scope, search->term, &(bool){false});
    for (size_t i = 0; i < arity; i++)
        if (is_blamed[i])
            PUSH(result.blamed, ((BlamedInput){i < names.count ? symbol(names.items[i]) : NULL, i,
                                               form_text(search->inputs.items[i].form)}));
    find_growth(search, is_blamed, &result);
    search->found = (FunctionTyping){FUNCTION_NOT_UNIFORM, .samples = result};
    return true;
}
