#include "export/results.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/readout.h"
#include "print/configuration.h"
#include "print/judgement.h"
#include "print/term.h"
#include "print/type.h"

enum { MOST_WRITTEN = 20 * LIMIT_NODES };

Json *json_result(const char *kind) {
    Json *object = json_new_object();
    json_put_text(object, "kind", kind);
    return object;
}

static const char *bare(const Term *term) {
    return render_term(names_new(VIEW_BARE), term);
}

void json_put_term(Json *object, const char *key, const Term *term) {
    json_put_text(object, key, bare(term));
}

void json_put_judgement(Json *object, Names *names, Context context, const Term *term, Modal type) {
    Json *list = json_new_list();
    const Assumption **assumptions = context_in_order(context);
    for (size_t i = 0; i < context_count(context); i++) {
        const char *name = names_free(names, assumptions[i]->variable)->text;
        json_append(list, json_new_pair(name, render_type(names, assumptions[i]->type)));
    }
    json_put(object, "context", list);
    json_put_text(object, "term", render_term(names, term));
    json_put_text(object, "type", render_type(names, type));
}

static void put_conclusion(Json *object, Names *names, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    json_put_judgement(object, names, step->context, derivation_subject(derivation), step->type);
}

void json_put_figures(Json *object, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    json_put_number(object, "degree", step->degree);
    json_put_number(object, "rank", step->rank);
    json_put_number(object, "size", step->size);
}

static Json *typing(const char *kind, Names *names, const Derivation *derivation) {
    Json *object = json_result(kind);
    put_conclusion(object, names, derivation);
    json_put_figures(object, derivation);
    json_put_natural(object, "weight",
                     derivation_weight(derivation, derivation_step(derivation)->rank));
    return object;
}

Json *json_typing(const char *kind, const Derivation *derivation) {
    return typing(kind, names_new(VIEW_BARE), derivation);
}

// Every node repeats its subject and context, so the list grows with the square of the term.
static void check_listing(const Derivation *derivation, uint64_t *written) {
    limit_poll();
    const Step *step = derivation_step(derivation);
    uint64_t rules = 1;
    if (derivation_ends_in_run(derivation))
        rules = step->count + context_count(step->context) -
                context_count(derivation_step(step->premises[0])->context);
    uint64_t each = saturating_add(step->size + 4 * context_count(step->context) + step->type.bangs,
                                   step->type.linear->size);
    *written = saturating_add(*written, saturating_multiply(rules, each));
    if (*written > MOST_WRITTEN)
        fail(PROBLEM_LIMIT, NOWHERE,
             "this derivation, written out node by node, passes the limit of %s symbols",
             with_commas(MOST_WRITTEN));
    for (unsigned i = 0; i < step->premise_count; i++)
        check_listing(step->premises[i], written);
}

static size_t add_nodes(Json *nodes, Names *names, const Derivation *derivation) {
    const Step *step = derivation_step(derivation_spell_out(derivation));
    Json *premises = json_new_list();
    for (unsigned i = 0; i < step->premise_count; i++)
        json_append(premises, json_new_number(add_nodes(nodes, names, step->premises[i])));
    Json *node = json_new_object();
    json_put_text(node, "rule", rule_name(&VIEW_BARE, step->rule));
    put_conclusion(node, names, derivation);
    json_put(node, "premises", premises);
    json_append(nodes, node);
    return json_length(nodes) - 1;
}

Json *json_derivation(const Derivation *derivation) {
    check_listing(derivation, &(uint64_t){0});
    Names *names = names_for_derivation(VIEW_BARE, derivation);
    Json *object = typing("derivation", names, derivation);
    Json *nodes = json_new_list();
    add_nodes(nodes, names, derivation);
    json_put(object, "nodes", nodes);
    return object;
}

Json *json_reduct(const Reduct *reduct, const TermPath *redex, bool with_term) {
    Json *object = json_result("reduct");
    json_put_natural(object, "step", natural_new(reduct->steps));
    json_put(object, "rule",
             reduct->steps ? json_new_text(reduct->by_beta ? "beta" : "delta") : json_new_null());
    json_put_number(object, "size", reduct->term->size);
    if (reduct->derivation)
        json_put_natural(object, "weight",
                         derivation_weight(reduct->derivation, reduct->first_rank));
    if (with_term)
        json_put_term(object, "term", reduct->term);
    if (with_term && redex) {
        Json *path = json_new_list();
        for (size_t i = 0; i < redex->count; i++)
            json_append(path, json_new_number(redex->items[i]));
        json_put(object, "redex", path);
    }
    return object;
}

Json *json_reduction(const Reduct *last, bool is_normal) {
    Json *object = json_result("reduction");
    json_put_term(object, "term", last->term);
    json_put_flag(object, "normal", is_normal);
    json_put_flag(object, "typable", last->derivation != NULL);
    json_put_number(object, "steps", last->steps);
    json_put_number(object, "greatest_size", last->greatest_size);
    return object;
}

Json *json_open_proof(const Goal *root) {
    Json *object = json_result("proof");
    Json *goals = json_new_list();
    for (size_t i = 0; i < root->open; i++) {
        Sequent goal = goal_nth_open(root, i)->sequent;
        Json *each = json_new_object();
        json_put_judgement(each, names_new(VIEW_BARE), goal.context, goal.term, goal.type);
        json_append(goals, each);
    }
    json_put_flag(object, "finished", false);
    json_put(object, "goals", goals);
    return object;
}

Json *json_evaluation(const Derivation *derivation, Evaluation evaluation) {
    const Step *step = derivation_step(derivation);
    Json *object = json_result("evaluation");
    json_put_number(object, "value", evaluation.value);
    json_put_natural(object, "transitions", evaluation.transitions);
    json_put_number(object, "space", evaluation.space);
    json_put_figures(object, derivation);
    json_put_natural(object, "bound", space_bound(step->size, step->degree));
    return object;
}

Json *json_m_context(const Machine *machine, BindingId before, BindingId last) {
    Readout readout = {.machine = machine};
    Json *list = json_new_list();
    while (before++ < last)
        json_append(list, json_new_pair(bare(readout_variable(&readout, before)),
                                        bare(readout_value(&readout, before))));
    return list;
}

static Json *m_context_at(const Machine *machine, size_t position) {
    BindingId before;
    BindingId last = readout_context(machine, position, &before);
    return json_m_context(machine, before, last);
}

Json *json_configuration(const Machine *machine) {
    if (machine_size(machine) > MOST_WRITTEN)
        fail(PROBLEM_LIMIT, NOWHERE,
             "this configuration has size %s, which passes the limit of %s symbols in JSON",
             with_commas(machine_size(machine)), with_commas(MOST_WRITTEN));
    Json *object = json_result("configuration");
    json_put_natural(object, "step", tally_value(machine->step));
    json_put(object, "rule",
             machine->last ? json_new_text(transition_name(&VIEW_BARE, machine->last))
                           : json_new_null());
    Json *stack = json_new_list();
    for (size_t i = 0; i < machine->frames.count; i++)
        json_append(stack, m_context_at(machine, i));
    json_put(object, "m_stack", stack);
    Readout readout = {.machine = machine};
    json_put_term(object, "b_context",
                  readout_b_context(&readout, 0, machine->frames.count,
                                    readout_placeholder(hole_symbol(&VIEW_BARE))));
    json_put(object, "m_context", m_context_at(machine, machine->frames.count));
    json_put_term(object, "term", readout_subject(&readout));
    json_put_number(object, "size", machine_size(machine));
    return object;
}

Json *json_problem(const char *kind, const Problem *problem) {
    static const char *const classes[] = {
        [PROBLEM_SYNTAX] = "syntax",   [PROBLEM_SCOPE] = "scope",
        [PROBLEM_TYPE] = "type",       [PROBLEM_MODAL] = "modal",
        [PROBLEM_LIMIT] = "limit",     [PROBLEM_IO] = "io",
        [PROBLEM_USAGE] = "usage",     [PROBLEM_ASSERTION] = "assertion",
        [PROBLEM_INTERRUPT] = "limit", [PROBLEM_INTERNAL] = "internal"};
    Json *object = json_result(kind);
    json_put_text(object, "class", classes[problem->class]);
    json_put_text(object, "message", problem->message);
    if (problem->marks.count) {
        Span place = problem->marks.items[0].span;
        Position position = span_position(place);
        if (place.source->name)
            json_put_text(object, "file", place.source->name);
        json_put_number(object, "line", position.line);
        json_put_number(object, "column", position.column);
    }
    Json *hints = json_new_list();
    for (size_t i = 0; i < problem->hints.count; i++)
        json_append(hints, json_new_text(problem->hints.items[i]));
    json_put(object, "hints", hints);
    FOR_EACH (Detail, detail, problem->details.items, problem->details.count)
        json_put_text(object, detail->key, detail->text);
    return object;
}
