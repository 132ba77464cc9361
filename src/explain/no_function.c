#include "explain/no_function.h"

#include "explain/refusal.h"
#include "print/type.h"

#include <string.h>

static const char *input_named(const NotUniform *facts, const BlamedInput *input) {
    return input->name        ? input->name->text
           : facts->arity > 1 ? string_format("input %zu", input->position + 1)
                              : "the input";
}

// The refusal's term has annotations that the user did not write. Their place is the whole term.
static void add_obstacle(Problem *problem, View view, const Refusal *refusal, const char *typing) {
    const Problem *obstacle = word_refusal_alone(view, refusal);
    Span whole = refusal->judgement->written.term->span;
    size_t before = problem->marks.count;
    FOR_EACH (Mark, mark, obstacle->marks.items, obstacle->marks.count)
        if (mark->span.source != whole.source ||
            (mark->span.start >= whole.start &&
             mark->span.end - mark->span.start < whole.end - whole.start))
            PUSH(problem->marks, *mark);
    if (problem->marks.count > before) {
        problem->marks.items += before;
        problem->marks.count -= before;
        problem->marks.capacity -= before;
    }
    const char *verdict_end = strstr(obstacle->message, ": ");
    problem_hint(problem, "with %s, %s", typing, verdict_end ? verdict_end + 2 : obstacle->message);
}

static const Problem *not_uniform(View view, const NotUniform *facts, Span place) {
    Lines names = {0};
    Lines typings = {0};
    FOR_EACH (BlamedInput, input, facts->blamed.items, facts->blamed.count) {
        PUSH(names, input_named(facts, input));
        PUSH(typings, string_format("%s : %s", LAST(names), input->type));
    }
    const char *blamed = lines_join(names, " and ");
    Problem *problem = problem_new(PROBLEM_TYPE, place,
                                   "this has no single type: each value of %s that was tried gives "
                                   "it a type, but no one type was found that serves for all",
                                   blamed);
    if (facts->refusal)
        add_obstacle(problem, view, facts->refusal, lines_join(typings, ", "));
    size_t first = facts->grows_from;
    if (first)
        problem_hint(problem,
                     "with %s of length %zu, %zu and %zu the degree is %s, %s and %s; a polynomial "
                     "bound needs one derivation, and so one degree, for every length",
                     blamed, first, first + 1, first + 2, with_commas(facts->degrees[0]),
                     with_commas(facts->degrees[1]), with_commas(facts->degrees[2]));
    problem->cause = facts->refusal;
    if (facts->as_written && hint_at_rewriting(problem, view, facts->as_written))
        return problem;
    return problem_hint(
        problem,
        "a numeral or a string that is an input can only iterate a step of "
        "a type A -o A, which gives back the very type that it takes and has no ! on its argument");
}

static const Problem *of_others(View view, const FunctionTyping *typing, Span place) {
    const Step *step = derivation_step(typing->derivation);
    view.cut = (view.cut + 3) / 4;
    Names *names = names_new(view);
    for (size_t i = 0; i < context_count(step->context); i++) {
        const Assumption *input = context_at(step->context, i);
        if (!type_is_data(input->type.linear))
            return problem_new(
                PROBLEM_USAGE, place,
                "an input must have type B, N or S, or be a tuple of those, but %s has type %s",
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
    Problem *problem =
        problem_new(PROBLEM_USAGE, place,
                    "the inputs and the result must have type B, N or S, or be tuples of "
                    "those, but this has type %s",
                    type);
    if (typing->as_result) {
        add_obstacle(problem, view, typing->as_result,
                     typing->result == DATA_STRING ? "a result of type S" : "a result of type N");
        return problem;
    }
    const Type *whole = step->type.linear;
    if (!context_count(step->context) &&
        (whole->kind != TYPE_ARROW || !type_is_data(whole->arrow.domain.linear)))
        problem_hint(
            problem,
            "if an input is meant as a numeral, write n : N |- M to see why it cannot be one");
    return problem_hint(problem, "a function of other things can be put inside one of data, as n : "
                                 "N |- n not 0 does with not");
}

const Problem *word_no_function(View view, const FunctionTyping *typing, Span place) {
    switch (typing->verdict) {
    case FUNCTION_NOT_UNIFORM:
        return not_uniform(view, &typing->samples, place);
    case FUNCTION_OF_OTHERS:
        return of_others(view, typing, place);
    case FUNCTION_REFUSED:
        return word_refusal(view, typing->refusal, "the term");
    case FUNCTION_OF_DATA:
        break;
    }
    UNREACHABLE();
}
