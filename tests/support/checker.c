#include "support/checker.h"

#include "base/memory.h"
#include "support/harness.h"
#include "support/named.h"

typedef struct {
    const Symbol *name;
    const Named *type;
} Assumed;

typedef VECTOR(Assumed) Assumptions;

typedef struct Claim {
    const char *rule;
    Assumptions context;
    const Named *term;
    const Named *type;
    VECTOR(const struct Claim *) premises;
    uint64_t degree;
    uint64_t rank;
} Claim;

static const Named *type_in(Assumptions context, const Symbol *name) {
    for (size_t i = 0; i < context.count; i++)
        if (context.items[i].name == name)
            return context.items[i].type;
    return NULL;
}

static Assumptions minus(Assumptions a, Assumptions b) {
    Assumptions rest = {0};
    for (size_t i = 0; i < a.count; i++)
        if (!named_equal(a.items[i].type, type_in(b, a.items[i].name)))
            PUSH(rest, a.items[i]);
    return rest;
}

static bool same_context(const Claim *a, const Claim *b) {
    return a->context.count == b->context.count && !minus(a->context, b->context).count;
}

static bool is_linear(const Named *type) {
    return type->kind != NAMED_BANG;
}

static bool is_well_formed(const Named *type) {
    if (type->kind == NAMED_ARROW)
        return is_well_formed(type->parts[0]) && is_linear(type->parts[1]) &&
               is_well_formed(type->parts[1]);
    return type->kind == NAMED_ATOM || (is_well_formed(type->parts[0]) &&
                                        (type->kind == NAMED_BANG || is_linear(type->parts[0])));
}

static bool axiom(Claim *s) {
    return s->context.count == 1 && s->term->kind == NAMED_ATOM && is_linear(s->type) &&
           named_equal(s->type, type_in(s->context, s->term->name));
}

static bool boolean_intro(Claim *s) {
    return !s->context.count && named_equal(s->term, named_atom(s->rule[1] == '0' ? "0" : "1")) &&
           named_equal(s->type, named_atom("B"));
}

static bool weaken(Claim *s) {
    const Claim *p = s->premises.items[0];
    Assumptions added = minus(s->context, p->context);
    return added.count == 1 && is_linear(added.items[0].type) &&
           !minus(p->context, s->context).count && named_equal(s->term, p->term) &&
           named_equal(s->type, p->type);
}

static bool arrow_intro(Claim *s) {
    const Claim *p = s->premises.items[0];
    Assumptions bound = minus(p->context, s->context);
    return bound.count == 1 && !minus(s->context, p->context).count &&
           named_equal(s->term, MAKE(Named, NAMED_LAMBDA, bound.items[0].name, {p->term})) &&
           named_equal(s->type, named_node(NAMED_ARROW, bound.items[0].type, p->type, NULL));
}

static bool arrow_elim(Claim *s) {
    const Claim *f = s->premises.items[0];
    const Claim *a = s->premises.items[1];
    return s->context.count == f->context.count + a->context.count &&
           !minus(minus(s->context, f->context), a->context).count &&
           named_equal(s->term, named_node(NAMED_APPLY, f->term, a->term, NULL)) &&
           named_equal(f->type, named_node(NAMED_ARROW, a->type, s->type, NULL));
}

static bool multiplexor(Claim *s) {
    const Claim *p = s->premises.items[0];
    Assumptions copies = minus(p->context, s->context);
    Assumptions merged = minus(s->context, p->context);
    if (!copies.count || merged.count != 1)
        return false;
    const Named *term = p->term;
    uint64_t rank = 0;
    for (size_t i = 0; i < copies.count; i++) {
        if (!named_equal(merged.items[0].type,
                         named_node(NAMED_BANG, copies.items[i].type, NULL, NULL)))
            return false;
        rank += named_is_free(p->term, copies.items[i].name);
        term = named_substitute(term, copies.items[i].name, named_atom(merged.items[0].name->text));
    }
    s->rank = MAX(s->rank, rank);
    return named_equal(s->term, term) && named_equal(s->type, p->type);
}

static bool promote(Claim *s) {
    const Claim *p = s->premises.items[0];
    for (size_t i = 0; i < p->context.count; i++)
        if (!named_equal(type_in(s->context, p->context.items[i].name),
                         named_node(NAMED_BANG, p->context.items[i].type, NULL, NULL)))
            return false;
    s->degree++;
    return s->context.count == p->context.count && named_equal(s->term, p->term) &&
           named_equal(s->type, named_node(NAMED_BANG, p->type, NULL, NULL));
}

// What stands in `instance` where `pattern` first has the variable.
static const Named *counterpart(const Named *pattern, const Symbol *variable,
                                const Named *instance) {
    if (!instance || !named_is_free(pattern, variable))
        return NULL;
    if (pattern->kind == NAMED_ATOM)
        return instance;
    const Named *found = counterpart(pattern->parts[0], variable, instance->parts[0]);
    return found ? found : counterpart(pattern->parts[1], variable, instance->parts[1]);
}

// The A for which `instance` is B[A/α], given ∀α.B; NULL if there is none.
static const Named *instance_of(const Named *quantified, const Named *instance) {
    if (quantified->kind != NAMED_FORALL)
        return NULL;
    const Named *found = counterpart(quantified->parts[0], quantified->name, instance);
    found = found ? found : named_atom("unused?");
    return is_linear(found) &&
                   named_equal(named_substitute(quantified->parts[0], quantified->name, found),
                               instance)
               ? found
               : NULL;
}

static bool forall_elim(Claim *s) {
    const Claim *p = s->premises.items[0];
    return same_context(s, p) && named_equal(s->term, p->term) && instance_of(p->type, s->type);
}

static bool forall_intro(Claim *s) {
    const Claim *p = s->premises.items[0];
    const Named *variable = instance_of(s->type, p->type);
    if (!variable || variable->kind != NAMED_ATOM || variable->name == symbol("B") ||
        named_is_free(s->type, variable->name))
        return false;
    for (size_t i = 0; i < s->context.count; i++)
        if (named_is_free(s->context.items[i].type, variable->name))
            return false;
    return same_context(s, p) && named_equal(s->term, p->term);
}

static bool boolean_elim(Claim *s) {
    const Claim *const *p = s->premises.items;
    return same_context(s, p[0]) && same_context(s, p[1]) && same_context(s, p[2]) &&
           named_equal(p[0]->type, named_atom("B")) && is_linear(s->type) &&
           named_equal(p[1]->type, s->type) && named_equal(p[2]->type, s->type) &&
           named_equal(s->term, named_node(NAMED_IF, p[0]->term, p[1]->term, p[2]->term));
}

static bool follows(Claim *sequent) {
    static const struct {
        const char *name;
        size_t premises;
        bool (*holds)(Claim *);
    } rules[] = {{"Ax", 0, axiom},
                 {"B0I", 0, boolean_intro},
                 {"B1I", 0, boolean_intro},
                 {"w", 1, weaken},
                 {"-oI", 1, arrow_intro},
                 {"-oE", 2, arrow_elim},
                 {"m", 1, multiplexor},
                 {"sp", 1, promote},
                 {"forallE", 1, forall_elim},
                 {"forallI", 1, forall_intro},
                 {"BE", 3, boolean_elim}};
    for (size_t i = 0; i < sequent->context.count; i++) {
        Assumed assumed = sequent->context.items[i];
        if (type_in(sequent->context, assumed.name) != assumed.type ||
            !is_well_formed(assumed.type))
            return false;
    }
    for (size_t i = 0; i < LENGTH(rules); i++)
        if (string_equal(rules[i].name, sequent->rule))
            return is_well_formed(sequent->type) && sequent->premises.count == rules[i].premises &&
                   rules[i].holds(sequent);
    return false;
}

static Claim read_sequent(const json_t *node) {
    Claim sequent = {field(node, "rule"), .term = named_term(field(node, "term")),
                     .type = named_type(field(node, "type")), .rank = 1};
    const json_t *context = json_object_get(node, "context");
    for (size_t i = 0; i < json_array_size(context); i++) {
        const json_t *pair = json_array_get(context, i);
        PUSH(sequent.context, ((Assumed){symbol(json_string_value(json_array_get(pair, 0))),
                                         named_type(json_string_value(json_array_get(pair, 1)))}));
    }
    return sequent;
}

static Natural weight(const Claim *sequent, uint64_t r) {
    Natural total = natural_new(0);
    for (size_t i = 0; i < sequent->premises.count; i++) {
        Natural part = weight(sequent->premises.items[i], r);
        if (string_equal(sequent->rule, "-oE"))
            total = natural_add(total, part);
        else if (natural_compare(part, total) > 0)
            total = part;
    }
    if (string_equal(sequent->rule, "sp"))
        total = natural_multiply(total, natural_new(r));
    else if (sequent->premises.count != 1 || string_equal(sequent->rule, "-oI"))
        total = natural_add(total, natural_new(1));
    return total;
}

const char *check_derivation(const json_t *derivation) {
    const json_t *nodes = json_object_get(derivation, "nodes");
    size_t count = json_array_size(nodes);
    if (!count)
        return string_format("there are no nodes: %s", field(derivation, "message"));
    Claim *sequents = NEW_ARRAY(Claim, count);
    for (size_t i = 0; i < count; i++) {
        const json_t *premises = json_object_get(json_array_get(nodes, i), "premises");
        Claim *sequent = &sequents[i];
        *sequent = read_sequent(json_array_get(nodes, i));
        for (size_t j = 0; j < json_array_size(premises); j++) {
            size_t index = (size_t)json_integer_value(json_array_get(premises, j));
            if (index >= i)
                return "a premise does not come first";
            PUSH(sequent->premises, &sequents[index]);
            sequent->degree = MAX(sequent->degree, sequents[index].degree);
            sequent->rank = MAX(sequent->rank, sequents[index].rank);
        }
        if (!follows(sequent))
            return string_format("node %zu is no instance of %s", i, sequent->rule);
    }
    const Claim *root = &sequents[count - 1];
    Claim claimed = read_sequent(derivation);
    if (!same_context(root, &claimed) || !named_equal(root->term, claimed.term) ||
        !named_equal(root->type, claimed.type))
        return "the root is not the judgement";
    bool figures_hold =
        root->degree == number_field(derivation, "degree") &&
        root->rank == number_field(derivation, "rank") &&
        named_size(root->term) == number_field(derivation, "size") &&
        string_equal(natural_digits(weight(root, root->rank)), field(derivation, "weight"));
    return figures_hold ? NULL : "a figure is wrong";
}
