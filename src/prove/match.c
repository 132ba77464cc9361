#include "prove/match.h"

#include "base/memory.h"
#include "base/text.h"

// A judgement without the names of its assumptions, which are numbered by first use.
typedef struct {
    Context context;
    Table numbers;       // counted from 1
    VECTOR(Modal) types; // the conclusion's, the numbered assumptions', then the others'
    size_t used;         // how many of those come before the others
    const Term *term;
    bool numbers_types;
    Table stand_ins; // type variable → its stand-in
    Table *by_name;  // the stand-ins, which the two judgements share
} Nameless;

static void add_type(Nameless *nameless, Modal type) {
    TypeVariables variables = type_free_variables(type.linear);
    for (size_t i = 0; i < variables.count; i++) {
        if (table_get(&nameless->stand_ins, variables.items[i]))
            continue;
        const Symbol *name = nameless->numbers_types
                                 ? symbol(string_format("%zu", nameless->stand_ins.count))
                                 : variables.items[i]->name;
        if (!table_get(nameless->by_name, name))
            table_put(nameless->by_name, name, type_free(type_variable_new(name)));
        table_put(&nameless->stand_ins, variables.items[i], table_get(nameless->by_name, name));
    }
    PUSH(nameless->types, ((Modal){type.bangs, type_replace(type.linear, &nameless->stand_ins)}));
}

static const Term *numbered(const Term *use, uint32_t depth, void *argument) {
    Nameless *nameless = argument;
    if (!table_get_number(&nameless->numbers, use->variable)) {
        table_put_number(&nameless->numbers, use->variable, nameless->types.count);
        add_type(nameless, context_find(nameless->context, use->variable)->type);
    }
    return term_bound(depth + (uint32_t)table_get_number(&nameless->numbers, use->variable));
}

static Nameless without_names(Sequent sequent, bool numbers_types, Table *by_name) {
    Nameless nameless = {sequent.context, .numbers_types = numbers_types, .by_name = by_name};
    add_type(&nameless, sequent.type);
    nameless.term = term_replace_free(sequent.term, numbered, &nameless);
    nameless.used = nameless.types.count;
    for (size_t i = 0; i < context_count(sequent.context); i++)
        if (!table_get_number(&nameless.numbers, context_at(sequent.context, i)->variable))
            add_type(&nameless, context_at(sequent.context, i)->type);
    return nameless;
}

// The unused assumptions may come in any order.
static bool same_types(Nameless a, Nameless b) {
    if (a.used != b.used || a.types.count != b.types.count)
        return false;
    for (size_t i = 0; i < a.types.count; i++) {
        size_t match = i;
        while (!modal_equal(a.types.items[i], b.types.items[match]))
            if (i < a.used || ++match == b.types.count)
                return false;
        b.types.items[match] = b.types.items[i];
    }
    return true;
}

// Numbering the type variables depends on the order of unused assumptions, so names get a try too.
static bool same_sequent(Sequent a, Sequent b) {
    for (int numbers_types = 0; numbers_types < 2; numbers_types++) {
        Table by_name = {0};
        Nameless left = without_names(a, numbers_types, &by_name);
        Nameless right = without_names(b, numbers_types, &by_name);
        if (term_equal(left.term, right.term) && same_types(left, right))
            return true;
    }
    return false;
}

static bool takes_only_named(const Goal *goal, const Term *term) {
    bool builds_term = goal->rule == RULE_ARROW_INTRO || goal->premises.count > 1;
    for (unsigned i = 0; i < goal->premises.count && term->kind != TERM_DEFINED; i++)
        if (!takes_only_named(goal->premises.items[i], builds_term ? term_part(term, i) : term))
            return false;
    return !goal->given || term->kind == TERM_DEFINED;
}

bool goal_proves(const Goal *root, Sequent sequent) {
    return same_sequent(root->sequent, sequent) && takes_only_named(root, sequent.term);
}
