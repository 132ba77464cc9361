#include "infer/unfold.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/template.h"

// Beyond this, definitions stay folded, so that a refusal still comes quickly.
enum { MOST_NODES = 50000 };

typedef struct {
    CoreJudgement *result;
    Unfolding unfolding;
    uint64_t nodes; // of the judgement and the bodies that are taken in
    bool changed;
} Unfolder;

// The entry, or one use of a definition's body.
typedef struct {
    Binder **copies; // by the id of the binder
    bool is_body;
} Frame;

static Frame frame_for(const CoreJudgement *judgement, bool is_body) {
    return (Frame){NEW_ARRAY(Binder *, judgement->binder_count), is_body};
}

static Binder *copy_binder(Unfolder *unfolder, const Binder *binder, Frame frame) {
    const Variable *variable = binder->variable;
    return frame.copies[binder->id] = MAKE(
               Binder, frame.is_body ? variable_new(variable->name, variable->sugar) : variable,
               frame.is_body ? NULL : binder->annotation, binder->span,
               .id = unfolder->result->binder_count++);
}

static Core *copy(Unfolder *unfolder, const Core *core, Frame frame);

// NULL if it stays folded.
static Core *copy_body(Unfolder *unfolder, const Definition *definition) {
    const CoreJudgement *body = template_body(definition);
    bool is_plain = !body->has_type && !body->term_is_annotated;
    if ((!is_plain && unfolder->unfolding == UNFOLD_PLAIN) ||
        unfolder->nodes + body->node_count > MOST_NODES)
        return NULL;
    unfolder->nodes += body->node_count;
    unfolder->changed |= !is_plain || unfolder->unfolding == UNFOLD_PLAIN;
    Core *root = copy(unfolder, body->root, frame_for(body, true));
    root->unfolds = definition->name;
    return root;
}

static Core *copy(Unfolder *unfolder, const Core *core, Frame frame) {
    limit_poll();
    Core result = *core;
    switch (core->kind) {
    case CORE_VARIABLE:
        result.variable = frame.copies[core->variable->id];
        break;
    case CORE_BOOLEAN:
        break;
    case CORE_DEFINITION: {
        Core *body = copy_body(unfolder, core->definition);
        if (body)
            return body;
        break;
    }
    case CORE_LAMBDA:
        result.lambda.binder = copy_binder(unfolder, core->lambda.binder, frame);
        result.lambda.body = copy(unfolder, core->lambda.body, frame);
        break;
    case CORE_APPLY:
        result.apply.function = copy(unfolder, core->apply.function, frame);
        result.apply.argument = copy(unfolder, core->apply.argument, frame);
        break;
    case CORE_IF:
        for (int i = 0; i < 3; i++)
            result.parts[i] = copy(unfolder, core->parts[i], frame);
        break;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        result.typed.term = copy(unfolder, core->typed.term, frame);
        if (frame.is_body)
            return result.typed.term;
        break;
    }
    result.id = unfolder->result->node_count++;
    result.usage = NULL;
    return memory_copy(&result, sizeof result);
}

const CoreJudgement *core_unfold(const CoreJudgement *judgement, Unfolding unfolding) {
    if (judgement->node_count > MOST_NODES)
        return NULL;
    CoreJudgement *result =
        MAKE(CoreJudgement, .has_type = judgement->has_type,
             .term_is_annotated = judgement->term_is_annotated, .scope = judgement->scope);
    Unfolder unfolder = {result, unfolding, .nodes = judgement->node_count};
    Frame frame = frame_for(judgement, false);
    for (size_t i = 0; i < judgement->context.count; i++)
        PUSH(result->context, copy_binder(&unfolder, judgement->context.items[i], frame));
    result->root = copy(&unfolder, judgement->root, frame);
    if (!unfolder.changed)
        return NULL;
    core_find_usages(result);
    return result;
}
