#include "infer/write_out.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/infer.h"

// Beyond this, definitions stay folded, so that a refusal still comes quickly.
enum { MOST_NODES = 50000 };

typedef struct {
    CoreJudgement *result;
    WritingOut extent;
    uint64_t nodes; // of the judgement and the bodies that are taken in
    uint64_t most_nodes;
    bool changed;
} Writer;

// The entry, or one use of a definition's body.
typedef struct {
    Binder **copies; // by the id of the binder
    const Core *use; // of the outermost definition that this is inside, or NULL
} Frame;

static Frame frame_for(const CoreJudgement *judgement, const Core *use) {
    return (Frame){NEW_ARRAY(Binder *, judgement->binder_count), use};
}

static bool drops_annotations(const Writer *writer, Frame frame) {
    return frame.use && writer->extent == WRITE_OUT_ALL;
}

static Binder *copy_binder(Writer *writer, const Binder *binder, Frame frame) {
    const Variable *variable = binder->variable;
    return frame.copies[binder->id] =
               MAKE(Binder, frame.use ? variable_new(variable->name, variable->sugar) : variable,
                    drops_annotations(writer, frame) ? NULL : binder->annotation, binder->span,
                    .id = writer->result->binder_count++);
}

static Core *copy(Writer *writer, const Core *core, Frame frame);

// NULL if it stays folded.
static Core *copy_body(Writer *writer, const Core *use, Frame frame) {
    const CoreJudgement *body = definition_judgement(use->definition);
    WritingOut needed = body->has_type            ? WRITE_OUT_ALL
                        : body->term_is_annotated ? WRITE_OUT_UNSIGNED
                                                  : WRITE_OUT_PLAIN;
    if (writer->extent < needed || writer->nodes + body->node_count > writer->most_nodes)
        return NULL;
    writer->nodes += body->node_count;
    writer->changed |= needed != WRITE_OUT_PLAIN || writer->extent != WRITE_OUT_ALL;
    Core *root = copy(writer, body->root, frame_for(body, frame.use ? frame.use : use));
    // A use takes what lies under the ! in front of a signature.
    while (body->has_type && writer->extent == WRITE_OUT_WITH_SIGNATURES &&
           root->typed.type->kind == TYPE_EXPR_BANG)
        root->typed.type = root->typed.type->bang.body;
    root->unfolds = use->definition->name;
    root->home = root->home ? root->home : &body->scope;
    return root;
}

static Core *copy(Writer *writer, const Core *core, Frame frame) {
    limit_poll();
    Core result = *core;
    switch (core->kind) {
    case CORE_VARIABLE:
        result.variable = frame.copies[core->variable->id];
        break;
    case CORE_BOOLEAN:
        break;
    case CORE_DEFINITION: {
        Core *body = copy_body(writer, core, frame);
        if (body)
            return body;
        break;
    }
    case CORE_LAMBDA:
        result.lambda.binder = copy_binder(writer, core->lambda.binder, frame);
        result.lambda.body = copy(writer, core->lambda.body, frame);
        break;
    case CORE_APPLY:
        result.apply.function = copy(writer, core->apply.function, frame);
        result.apply.argument = copy(writer, core->apply.argument, frame);
        break;
    case CORE_IF:
        for (int i = 0; i < 3; i++)
            result.parts[i] = copy(writer, core->parts[i], frame);
        break;
    case CORE_ANNOTATED:
    case CORE_INSTANCE:
        result.typed.term = copy(writer, core->typed.term, frame);
        if (drops_annotations(writer, frame))
            return result.typed.term;
        break;
    }
    result.id = writer->result->node_count++;
    result.usage = NULL;
    result.written_for = frame.use ? frame.use : core->written_for;
    return memory_copy(&result, sizeof result);
}

const CoreJudgement *core_write_out(const CoreJudgement *judgement, WritingOut extent) {
    if (extent == WRITE_OUT_NOTHING)
        return judgement;
    bool is_whole = extent == WRITE_OUT_WITH_SIGNATURES;
    if (!is_whole && judgement->node_count > MOST_NODES)
        return NULL;
    CoreJudgement *result =
        MAKE(CoreJudgement, judgement->written, judgement->extras, .has_type = judgement->has_type,
             .term_is_annotated = judgement->term_is_annotated, .scope = judgement->scope);
    Writer writer = {result, extent, judgement->node_count, is_whole ? UINT64_MAX : MOST_NODES,
                     is_whole};
    Frame frame = frame_for(judgement, NULL);
    for (size_t i = 0; i < judgement->context.count; i++)
        PUSH(result->context, copy_binder(&writer, judgement->context.items[i], frame));
    result->root = copy(&writer, judgement->root, frame);
    if (!writer.changed)
        return NULL;
    core_find_usages(result);
    return result;
}
