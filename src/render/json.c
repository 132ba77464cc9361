#include "render/json.h"

#include "base/limit.h"
#include "base/memory.h"
#include "kernel/derived.h"
#include "machine/readout.h"
#include "render/configuration.h"
#include "render/judgement.h"
#include "render/term.h"
#include "render/type.h"

enum { MOST_WRITTEN = 20 * LIMIT_NODES };

static void leave_to_collector(void *block) {
    (void)block;
}

// Every object starts here, so Jansson's memory is collected before it is first used.
json_t *json_result(const char *kind) {
    json_set_alloc_funcs(memory_allocate, leave_to_collector);
    json_t *object = json_object();
    json_put_text(object, "kind", kind);
    return object;
}

void json_put(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

void json_put_text(json_t *object, const char *key, const char *text) {
    json_put(object, key, json_string(style_plain(text)));
}

void json_put_number(json_t *object, const char *key, uint64_t number) {
    json_put(object, key, json_integer((json_int_t)MIN(number, INT64_MAX)));
}

void json_put_natural(json_t *object, const char *key, Natural number) {
    json_put_text(object, key, natural_digits(number));
}

static const char *bare(const Term *term) {
    return render_term(names_new(VIEW_BARE), term);
}

void json_put_term(json_t *object, const char *key, const Term *term) {
    json_put_text(object, key, bare(term));
}

static json_t *pair(const char *name, const char *value) {
    return json_pack("[ss]", name, value);
}

void json_put_judgement(json_t *object, Names *names, Context context, const Term *term,
                        Modal type) {
    json_t *list = json_array();
    const Assumption **assumptions = context_in_order(context);
    for (size_t i = 0; i < context_count(context); i++) {
        const char *name = names_free(names, assumptions[i]->variable)->text;
        json_array_append_new(list, pair(name, render_type(names, assumptions[i]->type)));
    }
    json_put(object, "context", list);
    json_put_text(object, "term", render_term(names, term));
    json_put_text(object, "type", render_type(names, type));
}

static void put_conclusion(json_t *object, Names *names, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    json_put_judgement(object, names, step->context, derivation_subject(derivation), step->type);
}

void json_put_figures(json_t *object, const Derivation *derivation) {
    const Step *step = derivation_step(derivation);
    json_put_number(object, "degree", step->degree);
    json_put_number(object, "rank", step->rank);
    json_put_number(object, "size", step->size);
}

static json_t *typing(const char *kind, Names *names, const Derivation *derivation) {
    json_t *object = json_result(kind);
    put_conclusion(object, names, derivation);
    json_put_figures(object, derivation);
    json_put_natural(object, "weight",
                     derivation_weight(derivation, derivation_step(derivation)->rank));
    return object;
}

json_t *json_typing(const char *kind, const Derivation *derivation) {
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

static size_t add_nodes(json_t *nodes, Names *names, const Derivation *derivation) {
    const Step *step = derivation_step(derivation_spell_out(derivation));
    json_t *premises = json_array();
    for (unsigned i = 0; i < step->premise_count; i++)
        json_array_append_new(premises,
                              json_integer((json_int_t)add_nodes(nodes, names, step->premises[i])));
    json_t *node = json_object();
    json_put_text(node, "rule", rule_name(&VIEW_BARE, step->rule));
    put_conclusion(node, names, derivation);
    json_put(node, "premises", premises);
    json_array_append_new(nodes, node);
    return json_array_size(nodes) - 1;
}

json_t *json_derivation(const Derivation *derivation) {
    check_listing(derivation, &(uint64_t){0});
    Names *names = names_for_derivation(VIEW_BARE, derivation);
    json_t *object = typing("derivation", names, derivation);
    json_t *nodes = json_array();
    add_nodes(nodes, names, derivation);
    json_put(object, "nodes", nodes);
    return object;
}

json_t *json_evaluation(const Derivation *derivation, Evaluation evaluation) {
    const Step *step = derivation_step(derivation);
    json_t *object = json_result("evaluation");
    json_put_number(object, "value", evaluation.value);
    json_put_natural(object, "transitions", evaluation.transitions);
    json_put_number(object, "space", evaluation.space);
    json_put_figures(object, derivation);
    json_put_natural(object, "bound", space_bound(step->size, step->degree));
    return object;
}

json_t *json_m_context(const Machine *machine, BindingId before, BindingId last) {
    Readout readout = {.machine = machine};
    json_t *list = json_array();
    while (before++ < last)
        json_array_append_new(list, pair(bare(readout_variable(&readout, before)),
                                         bare(readout_value(&readout, before))));
    return list;
}

static json_t *m_context_at(const Machine *machine, size_t position) {
    BindingId before;
    BindingId last = readout_context(machine, position, &before);
    return json_m_context(machine, before, last);
}

json_t *json_configuration(const Machine *machine) {
    if (machine_size(machine) > MOST_WRITTEN)
        fail(PROBLEM_LIMIT, NOWHERE,
             "this configuration has size %s, which passes the limit of %s symbols in JSON",
             with_commas(machine_size(machine)), with_commas(MOST_WRITTEN));
    json_t *object = json_result("configuration");
    json_put_natural(object, "step", natural_new(machine->step));
    json_put(object, "rule",
             machine->last ? json_string(transition_name(&VIEW_BARE, machine->last)) : json_null());
    json_t *stack = json_array();
    for (size_t i = 0; i < machine->frames.count; i++)
        json_array_append_new(stack, m_context_at(machine, i));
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

json_t *json_problem(const char *kind, const Problem *problem) {
    static const char *const classes[] = {
        [PROBLEM_SYNTAX] = "syntax",   [PROBLEM_SCOPE] = "scope",
        [PROBLEM_TYPE] = "type",       [PROBLEM_MODAL] = "modal",
        [PROBLEM_LIMIT] = "limit",     [PROBLEM_IO] = "io",
        [PROBLEM_USAGE] = "usage",     [PROBLEM_ASSERTION] = "assertion",
        [PROBLEM_INTERRUPT] = "limit", [PROBLEM_INTERNAL] = "internal"};
    json_t *object = json_result(kind);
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
    json_t *hints = json_array();
    for (size_t i = 0; i < problem->hints.count; i++)
        json_array_append_new(hints, json_string(style_plain(problem->hints.items[i])));
    json_put(object, "hints", hints);
    return object;
}

static int append(const char *bytes, size_t count, void *text) {
    text_add_bytes(text, bytes, count);
    return 0;
}

const char *json_text(const json_t *value) {
    Text text = {0};
    json_dump_callback(value, append, &text, JSON_ENSURE_ASCII);
    return text_string(&text);
}
