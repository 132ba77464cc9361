#include "machine/reduce.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "base/watch.h"
#include "machine/subject_reduction.h"

static bool has_redex(const Term *term, bool only_beta) {
    return term->has_beta || (term->has_delta && !only_beta);
}

static bool is_redex(const Term *term) {
    return term_is_beta_redex(term) || term_is_delta_redex(term);
}

bool find_redex(const Term *term, ReductionStrategy strategy, TermPath *redex) {
    bool only_beta = strategy == REDUCE_BETA_FIRST && term->has_beta;
    bool innermost = strategy == REDUCE_INNERMOST || only_beta;
    redex->count = 0;
    if (!has_redex(term, only_beta))
        return false;
    while (innermost || !is_redex(term)) {
        unsigned part = 0;
        while (part < term_part_count(term) && !has_redex(term_part(term, part), only_beta))
            part++;
        if (part == term_part_count(term))
            break;
        PUSH(*redex, (uint8_t)part);
        term = term_part(term, part);
    }
    return true;
}

static bool skip_redexes(const Term *term, uint64_t *left, TermPath *redex) {
    limit_poll();
    if (is_redex(term) && (*left)-- == 0)
        return true;
    for (unsigned i = 0; has_redex(term, false) && i < term_part_count(term); i++) {
        PUSH(*redex, (uint8_t)i);
        if (skip_redexes(term_part(term, i), left, redex))
            return true;
        redex->count--;
    }
    return false;
}

bool find_nth_redex(const Term *term, uint64_t number, TermPath *redex) {
    redex->count = 0;
    return skip_redexes(term, &number, redex);
}

static const Term *contract(const Term *term, const TermPath *redex, size_t followed) {
    limit_poll();
    term = term_unfold(term);
    if (followed == redex->count) {
        const Term *head = term_unfold(term_part(term, 0));
        return head->kind == TERM_LAMBDA ? term_substitute(head->lambda.body, term->apply.argument)
                                         : term->conditional.branch[head->boolean];
    }
    const Term *parts[3] = {0};
    for (unsigned i = 0; i < term_part_count(term); i++)
        parts[i] = i == redex->items[followed] ? contract(term_part(term, i), redex, followed + 1)
                                               : term_part(term, i);
    return term_with_parts(term, parts);
}

Reduct reduct_first(const Term *term, const Derivation *derivation) {
    return (Reduct){term, derivation, derivation ? derivation_step(derivation)->rank : 0,
                    .greatest_size = term->size};
}

Reduct reduct_next(const Reduct *reduct, const TermPath *redex) {
    memory_rest();
    watch_progress(PROGRESS_REDUCTIONS, (double)reduct->steps, reduct->term->size);
    Reduct next = *reduct;
    next.term = contract(reduct->term, redex, 0);
    next.steps++;
    next.greatest_size = MAX(next.greatest_size, next.term->size);
    next.by_beta = term_is_beta_redex(term_at(reduct->term, redex));
    if (next.term->size > LIMIT_NODES)
        fail(PROBLEM_LIMIT, NOWHERE,
             "at step %s the term has size %s, which passes the limit of %s nodes",
             with_commas(next.steps), with_commas(next.term->size), with_commas(LIMIT_NODES));
    if (reduct->derivation) {
        next.derivation = reduce_derivation(reduct->derivation, redex);
        if (!term_equal(derivation_subject(next.derivation), next.term))
            fail(PROBLEM_INTERNAL, NOWHERE,
                 "the derivation of a reduct has another subject; this is a fault in stab");
    }
    return next;
}

const Reduction *reduction_at(const Reduction *reduction, uint64_t earlier_step) {
    while (reduction->reduct.steps > earlier_step)
        reduction = reduction->earlier;
    Reduct reduct = reduction->reduct;
    for (TermPath redex = {0};
         reduct.steps < earlier_step && find_redex(reduct.term, reduction->strategy, &redex);)
        reduct = reduct_next(&reduct, &redex);
    return reduct.steps == reduction->reduct.steps
               ? reduction
               : MAKE(Reduction, reduct, reduction->strategy, reduction, NULL);
}

void reduction_replay(const Reduction *reduction,
                      void (*visit)(const Reduct *reduct, const TermPath *redex, void *argument),
                      void *argument) {
    VECTOR(const Reduction *) later = {0};
    for (; reduction->earlier; reduction = reduction->earlier)
        PUSH(later, reduction);
    Reduct reduct = reduction->reduct;
    for (TermPath redex = {0}; later.count;
         later.count -= reduct.steps == LAST(later)->reduct.steps) {
        const TermPath *picked = LAST(later)->picked;
        if (!picked)
            find_redex(reduct.term, reduction->strategy, &redex);
        visit(&reduct, picked ? picked : &redex, argument);
        reduct = reduct_next(&reduct, picked ? picked : &redex);
    }
    visit(&reduct, NULL, argument);
}
