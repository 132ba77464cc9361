// A quantifier is (λf. f 0 and f 1) (λx. …), or the same with `or`. Both are conditionals, so f and
// every x are shared additively, and no ! is needed.
#include "encode/qbf.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    Quantifier quantifier;
    size_t position;
    bool is_used;
    VECTOR(const Clause *) clauses; // those whose last variable this is
} Level;

typedef VECTOR(Level *) Levels;

static Level *add_level(Levels *levels, const Map **by_variable, Quantifier quantifier) {
    PUSH(*levels, MAKE(Level, .quantifier = quantifier));
    *by_variable = map_put(*by_variable, quantifier.variable, LAST(*levels), 0);
    return LAST(*levels);
}

// The first level has no variable, and the free variables follow it in the order they occur.
static Levels arrange(const Qbf *formula) {
    const Map *by_variable = NULL;
    Levels bound = {0};
    Levels levels = {0};
    for (size_t i = 0; i < formula->prefix.count; i++)
        add_level(&bound, &by_variable, formula->prefix.items[i]);
    add_level(&levels, &by_variable, (Quantifier){0});
    for (size_t i = 0; i < formula->clauses.count; i++) {
        for (size_t j = 0; j < formula->clauses.items[i].count; j++) {
            uint32_t variable = (uint32_t)abs(formula->clauses.items[i].items[j]);
            Level *level = (Level *)map_get(by_variable, variable);
            (level ? level : add_level(&levels, &by_variable, (Quantifier){variable, false}))
                ->is_used = true;
        }
    }
    for (size_t i = 0; i < bound.count; i++)
        if (bound.items[i]->is_used)
            PUSH(levels, bound.items[i]);
    for (size_t i = 0; i < levels.count; i++)
        levels.items[i]->position = i;
    for (size_t i = 0; i < formula->clauses.count; i++) {
        const Clause *clause = &formula->clauses.items[i];
        Level *last = levels.items[0];
        for (size_t j = 0; j < clause->count; j++) {
            Level *level = (Level *)map_get(by_variable, (uint64_t)abs(clause->items[j]));
            last = level->position > last->position ? level : last;
        }
        PUSH(last->clauses, clause);
    }
    return levels;
}

// A chain of conditionals, which is less than half the size of one of `or` and `not`.
static void add_clause(Text *text, const Clause *clause) {
    size_t negated = 0;
    text_add(text, "(");
    for (size_t i = 0; i < clause->count; i++) {
        text_format(text, clause->items[i] > 0 ? "if x%d then 0 else " : "if x%d then ",
                    abs(clause->items[i]));
        negated += clause->items[i] < 0;
    }
    text_add(text, "1");
    text_repeat(text, " else 0", negated);
    text_add(text, ")");
}

// Each clause is tested as soon as its variables are bound, so that a failing branch ends early.
void qbf_generate(Generator *generator, const Qbf *formula) {
    Levels levels = arrange(formula);
    Text body = {0};
    for (size_t i = 0; i < levels.count; i++) {
        const Level *level = levels.items[i];
        if (i)
            text_format(&body, "\n  (\\f. f 0 %s f 1) (\\x%u.",
                        level->quantifier.is_universal ? "and" : "or", level->quantifier.variable);
        for (size_t j = 0; j < level->clauses.count; j++) {
            text_add(&body, "\n    ");
            add_clause(&body, level->clauses.items[j]);
            text_add(&body, j + 1 < level->clauses.count || i + 1 < levels.count ? " and" : "");
        }
    }
    text_repeat(&body, ")", levels.count - 1);
    generate(generator, "%s =%s", generator->name, body.length ? text_string(&body) : " 0");
}
