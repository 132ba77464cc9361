// Builds the derivation of a solved elaboration through the kernel, which trusts none of this.
//
// Depth is the number of (sp) between a node and the root. First each tree of uses learns its
// need: its deepest use, and how many copies of the variable must reach that depth. Then copies
// are handed down, and (m) splits one wherever an application needs more than it was given.
#include "infer/elaboration.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "infer/template.h"
#include "kernel/derived.h"

typedef struct {
    uint64_t depth;
    uint32_t copies;
} Need;

typedef struct {
    const Variable *const *copies;
    uint32_t count;
    uint64_t depth; // at which these copies have no ! left
} Supply;

typedef struct {
    const Elaboration *elaboration;
    const Solution *solution;
    Reading reading;
    Need *needs;      // by usage
    Supply *supplies; // by binder
} Builder;

static uint32_t bangs_on_argument(const Builder *builder, const Core *application) {
    return solution_value(builder->solution, builder->elaboration->nodes[application->id].count);
}

static void find_depths(Builder *builder, const Core *core, uint64_t depth) {
    limit_poll();
    switch (core->kind) {
    case CORE_VARIABLE:
        builder->needs[core->usage->id] = (Need){depth, 1};
        break;
    case CORE_BOOLEAN:
    case CORE_PART:
    case CORE_DEFINITION:
        break;
    case CORE_LAMBDA:
        find_depths(builder, core->lambda.body, depth);
        break;
    case CORE_APPLY:
        find_depths(builder, core->apply.function, depth);
        find_depths(builder, core->apply.argument, depth + bangs_on_argument(builder, core));
        break;
    case CORE_IF:
        for (int i = 0; i < 3; i++)
            find_depths(builder, core->parts[i], depth);
        break;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        find_depths(builder, core->typed.term, depth);
        break;
    }
}

// A side whose uses are all shallower takes one copy, which has a ! to spare for splitting.
static uint32_t share(const Builder *builder, const Usage *side, uint64_t depth) {
    Need need = builder->needs[side->id];
    return need.depth == depth ? need.copies : 1;
}

static Need find_need(Builder *builder, const Usage *usage) {
    limit_poll();
    if (usage->sides[0]) {
        uint64_t left_depth = find_need(builder, usage->sides[0]).depth;
        uint64_t right_depth = find_need(builder, usage->sides[1]).depth;
        uint64_t depth = MAX(left_depth, right_depth);
        uint32_t left = share(builder, usage->sides[0], depth);
        uint32_t right = share(builder, usage->sides[1], depth);
        builder->needs[usage->id] = (Need){depth, usage->splits ? left + right : MAX(left, right)};
    }
    return builder->needs[usage->id];
}

// Returns the binder's type.
static Modal open_binder(Builder *builder, const Binder *binder, uint64_t depth) {
    BinderTyping typing = builder->elaboration->binders[binder->id];
    Modal type = shape_read_modal(typing.count, typing.shape, &builder->reading);
    builder->supplies[binder->id] = (Supply){&binder->variable, 1, depth + type.bangs};
    if (binder->usage)
        find_need(builder, binder->usage);
    return type;
}

static const Derivation *build_variable(Builder *builder, const Binder *binder, uint64_t depth) {
    Supply supply = builder->supplies[binder->id];
    Modal type = modal_linear(
        shape_read(builder->elaboration->binders[binder->id].shape, &builder->reading));
    if (supply.depth <= depth)
        return granted(rule_axiom(supply.copies[0], type));
    const Variable *copy = variable_copy(binder->variable);
    return derive_merge(granted(rule_axiom(copy, type)), &copy, 1, supply.copies[0],
                        (uint32_t)(supply.depth - depth - 1));
}

static const Derivation *eliminate(Builder *builder, const Derivation *derivation,
                                   const ShapeList *instances) {
    const Type **types = NEW_ARRAY(const Type *, instances->count);
    for (size_t i = 0; i < instances->count; i++)
        types[i] = shape_read(instances->items[i], &builder->reading);
    // An instance may bring quantifiers of its own, as in ∀α.α at N. They start another run.
    for (size_t done = 0, run; done < instances->count; done += run) {
        const Type *type = derivation_step(derivation)->type.linear;
        for (run = 0; type->kind == TYPE_FORALL && done + run < instances->count; run++)
            type = type->forall.body;
        run = MAX(run, 1); // for the kernel to refuse
        derivation = granted(rule_forall_elim(derivation, types + done, run));
    }
    return derivation;
}

// How one variable's copies are divided between the two sides of a junction that splits.
typedef struct Division {
    const Usage *junction;
    Supply given;
    Supply divided;
    struct Division *next;
} Division;

static Division *divide(Builder *builder, const Usage *junction, Division *next) {
    Need need = builder->needs[junction->id];
    Supply given = builder->supplies[junction->binder->id];
    Supply divided = given;
    if (need.copies > given.count) {
        const Variable **copies = NEW_ARRAY(const Variable *, need.copies);
        for (uint32_t i = 0; i < need.copies; i++)
            copies[i] = variable_copy(junction->binder->variable);
        divided = (Supply){copies, need.copies, need.depth};
    }
    return MAKE(Division, junction, given, divided, next);
}

static Division *divide_at(Builder *builder, const Core *core) {
    Division *divisions = NULL;
    for (const Usage *junction = core->usage; junction; junction = junction->next_at_node)
        divisions = junction->splits ? divide(builder, junction, divisions) : divisions;
    return divisions;
}

static const Derivation *reunite(Builder *builder, const Division *divisions,
                                 const Derivation *result) {
    for (const Division *division = divisions; division; division = division->next) {
        Supply given = division->given;
        Supply divided = division->divided;
        builder->supplies[division->junction->binder->id] = given;
        if (divided.copies != given.copies)
            result = derive_merge(result, divided.copies, divided.count, given.copies[0],
                                  (uint32_t)(given.depth - divided.depth - 1));
    }
    return result;
}

static void hand_over(Builder *builder, const Division *divisions, int side) {
    for (const Division *division = divisions; division; division = division->next) {
        const Usage *junction = division->junction;
        uint64_t depth = builder->needs[junction->id].depth;
        uint32_t skipped = side ? share(builder, junction->sides[0], depth) : 0;
        builder->supplies[junction->binder->id] =
            (Supply){division->divided.copies + skipped,
                     share(builder, junction->sides[side], depth), division->divided.depth};
    }
}

static const Derivation *build(Builder *builder, const Core *core, uint64_t depth);

static const Derivation *build_application(Builder *builder, const Core *core, uint64_t depth) {
    const Division *divisions = divide_at(builder, core);
    hand_over(builder, divisions, 0);
    const Derivation *function = build(builder, core->apply.function, depth);
    const Coercion *coercion = builder->elaboration->nodes[core->id].coercion;
    if (coercion && coercion->function_instances.count)
        function = eliminate(builder, function, &coercion->function_instances);
    hand_over(builder, divisions, 1);
    uint32_t bangs = bangs_on_argument(builder, core);
    const Derivation *argument =
        derive_promote(build(builder, core->apply.argument, depth + bangs), bangs);
    return reunite(builder, divisions, granted(rule_arrow_elim(function, argument)));
}

static const Derivation *build_conditional(Builder *builder, const Core *core, uint64_t depth) {
    const Division *divisions = divide_at(builder, core);
    hand_over(builder, divisions, 0);
    const Derivation *test = build(builder, core->parts[0], depth);
    hand_over(builder, divisions, 1);
    const Derivation *if_0 = build(builder, core->parts[1], depth);
    const Derivation *if_1 = build(builder, core->parts[2], depth);
    return reunite(builder, divisions, marked_if(derive_if(test, if_0, if_1), core->is_connective));
}

static const Derivation *build_uncoerced(Builder *builder, const Core *core, uint64_t depth) {
    switch (core->kind) {
    case CORE_VARIABLE:
        return build_variable(builder, core->variable, depth);
    case CORE_BOOLEAN:
        return granted(rule_boolean_intro(core->boolean));
    case CORE_PART:
        return core->part->derivation;
    case CORE_DEFINITION: {
        const NodeTyping *typing = &builder->elaboration->nodes[core->id];
        return template_instance(typing->template, builder->solution, typing->count);
    }
    case CORE_LAMBDA: {
        Modal type = open_binder(builder, core->lambda.binder, depth);
        return derive_lambda(build(builder, core->lambda.body, depth),
                             core->lambda.binder->variable, type);
    }
    case CORE_APPLY:
        return build_application(builder, core, depth);
    case CORE_IF:
        return build_conditional(builder, core, depth);
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        return build(builder, core->typed.term, depth);
    }
    UNREACHABLE();
}

static const Derivation *build_coerced(Builder *builder, const Core *core, uint64_t depth) {
    const Derivation *plain = build_uncoerced(builder, core, depth);
    const Coercion *coercion = builder->elaboration->nodes[core->id].coercion;
    if (!coercion)
        return plain;
    const Derivation *coerced = eliminate(builder, plain, &coercion->instances);
    coerced =
        granted(rule_forall_intro(coerced, coercion->quantified.items, coercion->quantified.count));
    // A ∀ that is taken off and put back again would only be noise.
    return modal_equal(derivation_step(plain)->type, derivation_step(coerced)->type) ? plain
                                                                                     : coerced;
}

// A named derivation is shared as it is, so its type must be closed.
static const Derivation *build(Builder *builder, const Core *core, uint64_t depth) {
    limit_poll();
    const Derivation *derivation = build_coerced(builder, core, depth);
    if (!core->unfolds)
        return derivation;
    TypeVariables variables = type_free_variables(derivation_step(derivation)->type.linear);
    derivation = granted(rule_forall_intro(derivation, variables.items, variables.count));
    return derive_at_variables(derivation_named(derivation, core->unfolds), variables);
}

const Derivation *build_derivation(const Elaboration *elaboration, const Solution *solution,
                                   bool with_root_bangs) {
    const CoreJudgement *judgement = elaboration->judgement;
    Builder builder = {elaboration, solution, reading_new(&elaboration->system, solution, false),
                       NEW_ARRAY(Need, judgement->usage_count),
                       NEW_ARRAY(Supply, judgement->binder_count)};
    uint32_t bangs = with_root_bangs ? solution_value(solution, elaboration->root.count) : 0;
    find_depths(&builder, judgement->root, bangs);
    Context context = {0};
    for (size_t i = 0; i < judgement->context.count; i++) {
        const Binder *binder = judgement->context.items[i];
        context = context_add(context, binder->variable, open_binder(&builder, binder, 0));
    }
    const Derivation *derivation = build(&builder, judgement->root, bangs);
    derivation = granted(rule_forall_intro(derivation, elaboration->generalized.items,
                                           elaboration->generalized.count));
    derivation = granted(rule_weaken_to(derive_promote(derivation, bangs), context));
    if (!term_equal(derivation_subject(derivation), core_erase(judgement)))
        fail(PROBLEM_INTERNAL, NOWHERE,
             "inference derived another term than the one given; this is a fault in stab");
    return derivation;
}
