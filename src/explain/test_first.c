#include "explain/test_first.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/term.h"
#include "syntax/parse.h"

// Each round may double a conditional, and the result is meant to be read.
enum { MOST_ROUNDS = 8, LARGEST_FUNCTION = 3000 };

typedef struct {
    const Usage *junction;
    uint32_t *levels;  // by binder: the binders outside it
    const Term *value; // of the variable, within the conditional; else NULL
    bool has_changed;  // the conditional has been passed
} Rewriter;

static const Term *rewrite(Rewriter *rewriter, const Core *core, uint32_t depth);

// A test that has become a constant is decided at once.
static const Term *rewrite_conditional(Rewriter *rewriter, const Core *core, uint32_t depth) {
    const Term *test = rewrite(rewriter, core->parts[0], depth);
    if (rewriter->value && test->kind == TERM_BOOLEAN)
        return rewrite(rewriter, core->parts[1 + test->boolean], depth);
    const Term *if_0 = rewrite(rewriter, core->parts[1], depth);
    const Term *if_1 = rewrite(rewriter, core->parts[2], depth);
    return (core->is_connective ? term_connective : term_if)(test, if_0, if_1);
}

static const Term *variable_at(const Rewriter *rewriter, const Binder *binder, uint32_t depth) {
    return term_bound(depth - 1 - rewriter->levels[binder->id]);
}

static const Term *tested_first(Rewriter *rewriter, const Core *core, uint32_t depth) {
    const Term *branches[2];
    for (Boolean value = BOOLEAN_0; value <= BOOLEAN_1; value++) {
        rewriter->value = term_boolean(value);
        branches[value] = rewrite_conditional(rewriter, core, depth);
    }
    rewriter->value = NULL;
    rewriter->has_changed = true;
    return term_if(variable_at(rewriter, rewriter->junction->binder, depth), branches[0],
                   branches[1]);
}

static const Term *rewrite_by_kind(Rewriter *rewriter, const Core *core, uint32_t depth) {
    switch (core->kind) {
    case CORE_VARIABLE:
        return rewriter->value && core->variable == rewriter->junction->binder
                   ? rewriter->value
                   : variable_at(rewriter, core->variable, depth);
    case CORE_BOOLEAN:
        return term_boolean(core->boolean);
    case CORE_PART:
        return derivation_subject(core->part->derivation);
    case CORE_DEFINITION:
        return core->definition->term;
    case CORE_LAMBDA:
        rewriter->levels[core->lambda.binder->id] = depth;
        return term_lambda(core->lambda.binder->variable,
                           rewrite(rewriter, core->lambda.body, depth + 1));
    case CORE_APPLY: {
        const Term *function = rewrite(rewriter, core->apply.function, depth);
        return term_apply(function, rewrite(rewriter, core->apply.argument, depth));
    }
    case CORE_IF:
        return (core == rewriter->junction->node ? tested_first : rewrite_conditional)(rewriter,
                                                                                       core, depth);
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        return rewrite(rewriter, core->typed.term, depth);
    }
    UNREACHABLE();
}

// A definition gets its name back unless the conditional is inside it.
static const Term *rewrite(Rewriter *rewriter, const Core *core, uint32_t depth) {
    limit_poll();
    bool had_changed = rewriter->has_changed;
    const Term *term = rewrite_by_kind(rewriter, core, depth);
    return core->unfolds && rewriter->has_changed == had_changed ? term_defined(core->unfolds, term)
                                                                 : term;
}

typedef struct {
    View view;
    const Certificate *certificate;
    const char *text;
} Search;

static bool take_same_data(const SharpBounds *a, const SharpBounds *b) {
    bool are_same = a->kinds.count == b->kinds.count && !a->reader == !b->reader;
    for (size_t i = 0; i < a->kinds.count && are_same; i++)
        are_same = a->kinds.items[i] == b->kinds.items[i];
    return are_same;
}

// Each term is checked as the user would type it. If the variable is no boolean, it has no type.
static void search_rounds(void *argument) {
    Search *search = argument;
    const Certificate *current = search->certificate;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const CoreJudgement *judgement = current->culprit.judgement;
        if (derivation_step(current->derivation)->size > LARGEST_FUNCTION)
            return;
        Rewriter rewriter = {current->culprit.junction,
                             .levels = NEW_ARRAY(uint32_t, judgement->binder_count)};
        const char *text =
            render_term(names_new(search->view), rewrite(&rewriter, judgement->root, 0));
        Judgement typed = parse_whole_judgement(source_whole(source_new(NULL, style_plain(text))));
        FunctionTyping typing = infer_function(search->view.scope, &typed);
        if (typing.verdict != FUNCTION_OF_DATA)
            return;
        current = certify(&typing);
        if (!take_same_data(&current->sharp, &search->certificate->sharp))
            return;
        if (current->time) {
            search->text = text;
            return;
        }
    }
}

const char *rewritten_to_test_first(View view, const Certificate *certificate) {
    view.cut = 0;
    Search search = {view, certificate, NULL};
    const Problem *problem = protect(search_rounds, &search);
    if (problem && problem->class >= PROBLEM_INTERRUPT)
        problem_raise(problem);
    return search.text;
}
