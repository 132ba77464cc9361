#include "support/generate.h"

#include "base/memory.h"
#include "kernel/derived.h"
#include "print/term.h"

typedef VECTOR(Assumption) Resources;

// SplitMix64
uint32_t random_below(Random *random, uint32_t bound) {
    uint64_t z = random->state += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return (uint32_t)((z ^ z >> 31) % bound);
}

static Modal random_modal(Random *random, unsigned depth) {
    static const uint32_t bangs[] = {0, 0, 1, 1, 1, 2};
    uint32_t count = bangs[random_below(random, LENGTH(bangs))];
    return (Modal){count, random_type(random, depth)};
}

const Type *random_type(Random *random, unsigned depth) {
    if (!depth || random_below(random, 3) == 0)
        return type_boolean();
    Modal domain = random_modal(random, depth - 1);
    return type_arrow(domain, random_type(random, depth - 1));
}

static const Derivation *generate(Random *random, Resources available, const Type *goal,
                                  unsigned fuel);

static Resources without(Resources available, size_t position) {
    Resources rest = {0};
    for (size_t i = 0; i < available.count; i++)
        if (i != position)
            PUSH(rest, available.items[i]);
    return rest;
}

// Takes about half of what is available.
static Resources take_some(Random *random, Resources *available) {
    Resources sides[2] = {{0}};
    for (size_t i = 0; i < available->count; i++) {
        Resources *side = &sides[random_below(random, 2)];
        PUSH(*side, available->items[i]);
    }
    *available = sides[0];
    return sides[1];
}

static const Derivation *generate_modal(Random *random, Resources available, Modal goal,
                                        unsigned fuel) {
    Resources inside = {0};
    for (size_t i = 0; i < available.count; i++) {
        Assumption assumption = available.items[i];
        if (assumption.type.bangs >= goal.bangs)
            PUSH(inside,
                 ((Assumption){assumption.variable,
                               {assumption.type.bangs - goal.bangs, assumption.type.linear}}));
    }
    return derive_promote(generate(random, inside, goal.linear, fuel), goal.bangs);
}

static const Derivation *by_multiplexor(Random *random, Resources available, size_t position,
                                        const Type *goal, unsigned fuel) {
    Assumption original = available.items[position];
    const Variable *copies[3];
    size_t count = 1 + random_below(random, LENGTH(copies));
    available = without(available, position);
    for (size_t i = 0; i < count; i++) {
        copies[i] = variable_copy(original.variable);
        PUSH(available, ((Assumption){copies[i], {original.type.bangs - 1, original.type.linear}}));
    }
    const Derivation *premise = generate(random, available, goal, fuel);
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        if (context_find(derivation_step(premise)->context, copies[i]))
            copies[used++] = copies[i];
    return used ? granted(rule_multiplexor(premise, copies, used, original.variable)) : premise;
}

static bool can_give(const Type *type, const Type *goal) {
    return type_equal(type, goal) ||
           (type->kind == TYPE_ARROW && can_give(type->arrow.result, goal));
}

static const Derivation *by_variable(Random *random, Resources available, size_t position,
                                     const Type *goal, unsigned fuel) {
    Assumption head = available.items[position];
    available = without(available, position);
    const Derivation *result = granted(rule_axiom(head.variable, head.type));
    for (const Type *type = head.type.linear; !type_equal(type, goal); type = type->arrow.result) {
        Resources share =
            type_equal(type->arrow.result, goal) ? available : take_some(random, &available);
        result = granted(rule_arrow_elim(
            result, generate_modal(random, share, type->arrow.domain, fuel - (fuel > 0))));
    }
    return result;
}

static const Derivation *by_lambda(Random *random, Resources available, const Type *goal,
                                   unsigned fuel) {
    // Few names, and one that looks like a copy, so that renaming is exercised.
    static const char *const names[] = {"x", "y", "f", "x_1", "x1"};
    const Variable *variable =
        variable_new(symbol(names[random_below(random, LENGTH(names))]), SUGAR_NONE);
    available = without(available, SIZE_MAX);
    PUSH(available, ((Assumption){variable, goal->arrow.domain}));
    return derive_lambda(generate(random, available, goal->arrow.result, fuel), variable,
                         goal->arrow.domain);
}

static const Derivation *by_application(Random *random, Resources available, const Type *goal,
                                        unsigned fuel) {
    Modal domain = random_modal(random, 2);
    Resources share = take_some(random, &available);
    const Derivation *function = generate(random, available, type_arrow(domain, goal), fuel - 1);
    return granted(rule_arrow_elim(function, generate_modal(random, share, domain, fuel - 1)));
}

static const Derivation *by_conditional(Random *random, Resources available, const Type *goal,
                                        unsigned fuel) {
    const Derivation *test = generate(random, available, type_boolean(), fuel - 1);
    const Derivation *if_0 = generate(random, available, goal, fuel / 2);
    return derive_if(test, if_0, generate(random, available, goal, fuel / 2));
}

static const Derivation *generate(Random *random, Resources available, const Type *goal,
                                  unsigned fuel) {
    uint32_t choice = random_below(random, 10);
    if (goal->kind == TYPE_ARROW && choice < 6)
        return by_lambda(random, available, goal, fuel);
    choice = random_below(random, 10);
    for (size_t i = 0, start = random_below(random, 64);
         i < available.count && (choice < 6 || !fuel); i++) {
        size_t position = (start + i) % available.count;
        Modal type = available.items[position].type;
        if (can_give(type.linear, goal))
            return (type.bangs ? by_multiplexor : by_variable)(random, available, position, goal,
                                                               fuel);
    }
    if (fuel)
        return (random_below(random, 3) ? by_application : by_conditional)(random, available, goal,
                                                                           fuel);
    if (goal->kind == TYPE_ARROW)
        return by_lambda(random, available, goal, fuel);
    return granted(rule_boolean_intro(random_below(random, 2) ? BOOLEAN_0 : BOOLEAN_1));
}

const Derivation *random_derivation(Random *random, const Type *type, unsigned fuel) {
    return generate(random, (Resources){0}, type, fuel);
}

const Term *random_program(Random *random) {
    return derivation_subject(
        random_derivation(random, type_boolean(), 2 + random_below(random, 4)));
}

const char *bare_text(const Term *term) {
    return render_term(names_new(VIEW_BARE), term);
}
