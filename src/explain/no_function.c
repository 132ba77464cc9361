#include "explain/no_function.h"

#include "explain/refusal.h"
#include "print/type.h"

static const Problem *not_uniform(const FunctionTyping *typing, Span place) {
    const uint32_t *degrees = typing->samples.degrees;
    const char *input = typing->samples.kind == DATA_STRING ? "string" : "numeral";
    Problem *problem = problem_new(PROBLEM_TYPE, place,
                                   "each %s that was tried gives this a type, but no one type was "
                                   "found that serves for all of them",
                                   input);
    problem_hint(problem,
                 "on inputs of length 1, 2 and 3 it has degree %s, %s and %s; a polynomial bound "
                 "needs one derivation, and so one degree, for every length",
                 with_commas(degrees[0]), with_commas(degrees[1]), with_commas(degrees[2]));
    return problem_hint(problem,
                        "an input of type %s iterates only a step of a type A -o A, with the same "
                        "A and no ! on either side",
                        typing->samples.kind == DATA_STRING ? "S" : "N");
}

static const Problem *of_others(View view, const Derivation *derivation, Span place) {
    const Step *step = derivation_step(derivation);
    view.cut = (view.cut + 3) / 4;
    Names *names = names_new(view);
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *input = context_at(step->context, i);
        if (!type_data_kind(input->type.linear))
            return problem_new(PROBLEM_USAGE, place,
                               "an input must have type B, N or S, but %s has type %s",
                               input->variable->name->text, render_type(names, input->type));
    }
    const char *type = render_type(names, step->type);
    if (type_data_kind(step->type.linear) && !context_count(step->context))
        return problem_hint(
            problem_new(PROBLEM_USAGE, place,
                        "this has type %s, so it takes no input; a class belongs to a function, "
                        "over all its inputs",
                        type),
            "make a numeral an input, as in n : N |- n not 0; :bounds measures one run");
    Problem *problem = problem_new(PROBLEM_USAGE, place,
                                   "the inputs must have type B, N or S, and so must the result or "
                                   "its parts, but this has type %s",
                                   type);
    if (!context_count(step->context))
        problem_hint(
            problem,
            "if an input is meant as a numeral, write n : N |- M to see why it cannot be one");
    return problem_hint(problem, "a function of other things can be put inside one of data, as n : "
                                 "N |- n not 0 does with not");
}

const Problem *word_no_function(View view, const FunctionTyping *typing, Span place) {
    switch (typing->verdict) {
    case FUNCTION_NOT_UNIFORM:
        return not_uniform(typing, place);
    case FUNCTION_OF_OTHERS:
        return of_others(view, typing->derivation, place);
    case FUNCTION_REFUSED:
        return word_refusal(view, typing->refusal, "the term");
    case FUNCTION_OF_DATA:
        break;
    }
    UNREACHABLE();
}
