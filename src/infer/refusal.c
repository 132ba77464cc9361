// Makes refusals. A conflict among counts is traced back to the uses that cause it.
#include "infer/elaboration.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/shape_pass.h"
#include "infer/write_out.h"
#include "syntax/tokens.h"

// Enough to see the cause, and few enough to read.
enum { MOST_DEMANDS = 4 };

static bool is_certain(const Elaboration *elaboration, const Clash *clash) {
    const NodeTyping *typing = &elaboration->nodes[clash->node->id];
    bool heads_differ = clash->kind == REFUSAL_MISMATCH &&
                        shape_resolve(clash->found)->kind != shape_resolve(clash->expected)->kind;
    return typing->found_is_fixed &&
           (clash->kind == REFUSAL_NOT_A_FUNCTION || (heads_differ && typing->expected_is_fixed));
}

// `let M be x, y in N` applies M to a λ. Gives that λ if the term is such an M, and else NULL.
static const Core *let_pattern_of(const Elaboration *elaboration, const Core *term) {
    Cores subterms = core_subterms(elaboration->judgement->root);
    for (size_t i = 0; i < subterms.count; i++) {
        const Core *node = subterms.items[i];
        if (core_is_let(node) && node->apply.function == term)
            return node->apply.argument;
    }
    return NULL;
}

static bool is_variable_of(Sugar sugar, const Core *node) {
    return node->kind == CORE_VARIABLE && node->variable->variable->sugar == sugar;
}

// Sugar expands into nodes that the user never wrote, such as the p of a pair λp. p M N. Such a
// node has the span of the sugar, so a message must say which part of the sugar it means.
static HiddenPart hidden_part(const Core *node) {
    Tokens tokens = tokens_of(node->span);
    bool is_numeral = tokens_accept(&tokens, TOKEN_HASH) && tokens.next.kind == TOKEN_NUMBER;
    if ((is_numeral || tokens.next.kind == TOKEN_STRING) &&
        tokens.next.span.end == node->span.end && !core_is_literal(node) &&
        !(node->kind == CORE_APPLY && core_is_literal(node->apply.function)))
        return PART_OF_LITERAL;
    const Core *head = node;
    while (head->kind == CORE_APPLY)
        head = head->apply.function;
    if (is_variable_of(SUGAR_PAIR, head))
        return head == node ? PART_CONSUMER : PART_RESULT_OF_CONSUMER;
    const Core *innermost = node;
    while (innermost->kind == CORE_APPLY)
        innermost = innermost->apply.argument;
    if (is_variable_of(SUGAR_COMPOSITION, innermost))
        return innermost == node ? PART_ARGUMENT : PART_RESULT;
    return PART_NONE;
}

const Refusal *explain_clash(const Elaboration *elaboration, const Solution *solution) {
    Clash clash = elaboration->clash;
    bool certain = is_certain(elaboration, &clash);
    // The user knows N, and not the instance of it that was compared.
    const Coercion *coercion = elaboration->nodes[clash.node->id].coercion;
    if (coercion && clash.kind != REFUSAL_CIRCULAR) {
        clash.found = coercion->before ? coercion->before : clash.found;
        clash.expected = coercion->after ? coercion->after : clash.expected;
    }
    const Core *pattern =
        clash.kind == REFUSAL_NOT_A_FUNCTION ? let_pattern_of(elaboration, clash.node) : NULL;
    if (pattern)
        clash = (Clash){REFUSAL_WRONG_FORM, pattern, clash.found, .expected = clash.found};
    else if (clash.sugar.node)
        clash = (Clash){REFUSAL_WRONG_FORM, clash.sugar.node, clash.found,
                        .expected = clash.sugar.expected};
    else if (clash.kind == REFUSAL_MISMATCH && clash.node->kind == CORE_LAMBDA &&
             (shape_resolve(elaboration->clash.expected)->kind != SHAPE_ARROW ||
              core_is_literal(clash.node)))
        clash.kind = REFUSAL_WRONG_FORM;
    Reading reading = reading_new(&elaboration->system, solution, true);
    const Core *node = clash.node->written_for ? clash.node->written_for : clash.node;
    Refusal *refusal = MAKE(Refusal, clash.kind, node->span, .clash.certain = certain);
    refusal->clash.found = shape_read(clash.found, &reading);
    refusal->clash.expected = shape_read(clash.expected, &reading);
    refusal->clash.hole = elaboration->annotator.quantified_hole;
    refusal->clash.sugar = core_sugar(node);
    refusal->clash.is_literal =
        node->kind == CORE_BOOLEAN && node->span.end - node->span.start == 1;
    refusal->clash.is_application = node->kind == CORE_APPLY;
    refusal->clash.part = hidden_part(node);
    if (refusal->clash.part == PART_RESULT)
        refusal->span = node->apply.function->span;
    refusal->clash.is_followed = elaboration->nodes[clash.node->id].is_followed &&
                                 (node->kind == CORE_VARIABLE || node->kind == CORE_DEFINITION);
    return refusal;
}

static uint32_t boxes_around(const Solution *solution, const Bound *bound) {
    const Summand *summands = bound_summands(solution->plan->system, bound);
    uint64_t boxes = 0;
    for (uint32_t i = 0; i < bound->summand_count; i++)
        boxes += solution_value(solution, summands[i].variable);
    return (uint32_t)MIN(boxes, UINT32_MAX);
}

static void add_demand(Refusal *refusal, const Solution *solution, const Bound *bound) {
    const Core *reason = bound->reason;
    const Definition *inner = reason && reason->kind == CORE_DEFINITION ? reason->definition : NULL;
    reason = reason && reason->written_for ? reason->written_for : reason;
    if (!reason || refusal->count.demands.count == MOST_DEMANDS)
        return;
    for (size_t i = 0; i < refusal->count.demands.count; i++)
        if (refusal->count.demands.items[i].span.start == reason->span.start &&
            (!inner || refusal->count.demands.items[i].definition))
            return;
    Demand demand = {.kind = DEMAND_ANNOTATION, .span = reason->span};
    if (reason->kind == CORE_ANNOTATED) {
        demand.span = reason->typed.type->span;
    } else if (reason->kind == CORE_DEFINITION) {
        demand.kind = DEMAND_DEFINITION;
        demand.name = reason->definition->name->name;
        demand.definition = inner;
    } else if (reason->kind == CORE_VARIABLE) {
        const Core *partner = reason->usage->partner;
        const Variable *variable = reason->variable->variable;
        demand =
            (Demand){DEMAND_VARIABLE,
                     variable->sugar == SUGAR_COMPOSITION ? symbol("the composition's argument")
                                                          : variable->name,
                     reason->span,
                     partner ? partner->span : NOWHERE,
                     boxes_around(solution, bound),
                     .uses = reason->variable->usage};
    }
    PUSH(refusal->count.demands, demand);
}

// The bound that gave one of this bound's summands its !, if any did.
static const Bound *cause_of(const Solution *solution, const Bound *bound) {
    const Summand *summands = bound_summands(solution->plan->system, bound);
    for (uint32_t i = 0; i < bound->summand_count; i++) {
        const Bound *witness =
            solution->witnesses[solution->plan->component_of[summands[i].variable]];
        if (witness && solution_value(solution, summands[i].variable))
            return witness;
    }
    return NULL;
}

static void explain_cycle(Refusal *refusal, const Solution *solution) {
    const Plan *plan = solution->plan;
    const Component *component = &plan->components.items[solution->conflict.component];
    add_demand(refusal, solution, solution->conflict.bound);
    for (uint32_t i = 0; i < component->bound_count; i++) {
        const Bound *bound = plan->bounds[component->first_bound + i];
        if (bound_self_reference(plan, bound))
            add_demand(refusal, solution, bound);
    }
    const Bound *seed = solution->witnesses[solution->conflict.component];
    if (seed)
        add_demand(refusal, solution, seed);
}

static void explain_excess(Refusal *refusal, const Elaboration *elaboration,
                           const Solution *solution) {
    const System *system = &elaboration->system;
    const Count *exact =
        &system->counts.items[solution->plan->components.items[solution->conflict.component].exact];
    const Bound *first = solution->conflict.bound;
    refusal->count.limit = exact->origin;
    refusal->count.allowed = exact->least;
    refusal->count.needed = solution->conflict.needed;
    for (const Bound *bound = first; bound; bound = cause_of(solution, bound))
        add_demand(refusal, solution, bound);
    if (first && first->reason && first->reason->kind == CORE_VARIABLE &&
        !first->reason->written_for) {
        Reading reading = reading_new(system, solution, true);
        BinderTyping typing = elaboration->binders[first->reason->variable->id];
        refusal->count.declared = shape_read_modal(typing.count, typing.shape, &reading);
    }
}

const Refusal *explain_conflict(const Elaboration *elaboration, const Solution *solution) {
    bool endless = solution->conflict.kind == CONFLICT_ENDLESS;
    Refusal *refusal =
        MAKE(Refusal, .kind = endless ? REFUSAL_ENDLESS_DEMAND : REFUSAL_TOO_FEW_BANGS,
             .count = {.needed = 0});
    if (endless)
        explain_cycle(refusal, solution);
    else
        explain_excess(refusal, elaboration, solution);
    refusal->span = refusal->count.demands.count ? refusal->count.demands.items[0].span
                                                 : elaboration->judgement->root->span;
    return refusal;
}

const Refusal *explain_counterexample(const Elaboration *elaboration,
                                      const Counterexample *counterexample) {
    Refusal *refusal =
        MAKE(Refusal, .kind = REFUSAL_INDEX, .span = counterexample->span,
             .index = {.needed = counterexample->needed, .allowed = counterexample->allowed});
    for (size_t i = 0; i < elaboration->annotator.index_variables.count; i++)
        PUSH(refusal->index.values, ((IndexValue){elaboration->annotator.index_variables.items[i],
                                                  counterexample->values[i + 1]}));
    return refusal;
}

const Demand *refusal_raiser(const Refusal *refusal) {
    if (refusal->kind != REFUSAL_ENDLESS_DEMAND)
        return NULL;
    FOR_EACH (Demand, demand, refusal->count.demands.items, refusal->count.demands.count) {
        if (!demand->definition)
            continue;
        const Type *type =
            type_without_foralls(derivation_step(demand->definition->derivation)->type.linear);
        uint32_t taken = 0;
        for (; type->kind == TYPE_ARROW; type = type->arrow.result)
            taken = MAX(taken, type_data_index(type->arrow.domain.linear));
        if (taken && type_data_index(type) > taken)
            return demand;
    }
    return NULL;
}

static bool is_plainly_function(const Core *core) {
    size_t arguments = 0;
    for (; core->kind == CORE_APPLY || core->kind == CORE_ANNOTATED;
         core = core->kind == CORE_APPLY ? core->apply.function : core->typed.term)
        arguments += core->kind == CORE_APPLY;
    if (core->kind != CORE_DEFINITION)
        return core->kind == CORE_LAMBDA && core_sugar(core) != SUGAR_LET &&
               core_sugar(core) != SUGAR_PAIR;
    const Type *rest = derivation_step(core->definition->derivation)->type.linear;
    for (; rest->kind == TYPE_ARROW && arguments; arguments--)
        rest = rest->arrow.result;
    return !type_data_kind(rest);
}

// A step is a function that is given as an argument.
static bool is_used_in_step(const Core *core, const Definition *definition, bool is_in_step) {
    limit_poll();
    const Core *children[3];
    unsigned count = core_children(core, children);
    for (unsigned i = 0; i < count; i++)
        if (is_used_in_step(
                children[i], definition,
                is_in_step || (core->kind == CORE_APPLY && i && is_plainly_function(children[i]))))
            return true;
    return is_in_step && core->kind == CORE_DEFINITION && core->definition == definition;
}

bool refusal_raises_in_step(const Refusal *refusal) {
    const Demand *raiser = refusal_raiser(refusal);
    if (!raiser)
        return false;
    const CoreJudgement *opened =
        refusal->is_written_out ? core_write_out(refusal->judgement, WRITE_OUT_UNSIGNED) : NULL;
    return is_used_in_step((opened ? opened : refusal->judgement)->root, raiser->definition, false);
}
