#include "infer/write_out.h"

#include "base/limit.h"
#include "base/memory.h"
#include "infer/infer.h"
#include "infer/spelling.h"

// Beyond this, definitions stay folded, so that a refusal still comes quickly.
enum { MOST_NODES = 50000 };

typedef struct {
    CoreJudgement *result;
    WritingOut extent;
    uint64_t nodes; // of the judgement and the bodies that are taken in
    uint64_t most_nodes;
    bool changed;
    const Table *parts; // may be NULL
} Writer;

// The entry, or one use of a definition's body.
typedef struct {
    Table *copies;   // by binder
    const Core *use; // of the outermost definition that this is inside, or NULL
} Frame;

static bool drops_annotations(const Writer *writer, Frame frame) {
    return frame.use && writer->extent == WRITE_OUT_ALL;
}

static Binder *copy_binder(Writer *writer, const Binder *binder, Frame frame) {
    const Variable *variable = binder->variable;
    Binder *copy =
        MAKE(Binder, frame.use ? variable_new(variable->name, variable->sugar) : variable,
             drops_annotations(writer, frame) ? NULL : binder->annotation, binder->span,
             .id = writer->result->binder_count++);
    table_put(frame.copies, binder, copy);
    return copy;
}

static Core *numbered(Writer *writer, Core core, Frame frame) {
    core.id = writer->result->node_count++;
    core.usage = NULL;
    core.written_for = frame.use ? frame.use : core.written_for;
    return memory_copy(&core, sizeof core);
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
    Core *root = copy(writer, body->root, (Frame){NEW(Table), frame.use ? frame.use : use});
    // A use takes what lies under the ! in front of a signature.
    while (body->has_type && writer->extent == WRITE_OUT_WITH_SIGNATURES &&
           root->typed.type->kind == TYPE_EXPR_BANG)
        root->typed.type = root->typed.type->bang.body;
    root->unfolds = use->definition->name;
    root->home = root->home ? root->home : &body->scope;
    return root;
}

// The term before an @. A definition has a ∀ there that its bare body lacks, so it stays folded. If
// it must be written out, it takes its type along.
static Core *copy_instantiated(Writer *writer, const Core *term, Frame frame) {
    const CoreJudgement *body =
        term->kind == CORE_DEFINITION ? definition_judgement(term->definition) : NULL;
    if (!body || body->has_type || drops_annotations(writer, frame))
        return copy(writer, term, frame);
    if (writer->extent != WRITE_OUT_WITH_SIGNATURES)
        return core_sugar(body->root) ? copy(writer, term, frame) : numbered(writer, *term, frame);
    const Type *type = derivation_step(term->definition->derivation)->type.linear;
    return numbered(writer,
                    (Core){CORE_ANNOTATED, .span = term->span,
                           .typed = {copy(writer, term, frame), spell_type(type, term->span)}},
                    frame);
}

static Core *copy(Writer *writer, const Core *core, Frame frame) {
    limit_poll();
    Core result = *core;
    const ClosedPart *part = writer->parts ? table_get(writer->parts, core) : NULL;
    if (part) {
        result.kind = CORE_PART;
        result.part = part;
    }
    switch (result.kind) {
    case CORE_VARIABLE:
        result.variable = table_get(frame.copies, core->variable);
        break;
    case CORE_BOOLEAN:
        break;
    case CORE_PART:
        if (writer->extent >= WRITE_OUT_ALL)
            return copy(writer, result.part->judgement->root, frame);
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
        result.typed.term = (core->kind == CORE_INSTANCE ? copy_instantiated
                                                         : copy)(writer, core->typed.term, frame);
        if (drops_annotations(writer, frame))
            return result.typed.term;
        break;
    }
    return numbered(writer, result, frame);
}

static const CoreJudgement *copy_judgement(Writer writer, const CoreJudgement *judgement) {
    CoreJudgement *result = writer.result = MAKE(
        CoreJudgement, judgement->written, judgement->extras, .has_type = judgement->has_type,
        .term_is_annotated = judgement->term_is_annotated,
        .is_written_out = judgement->is_written_out || writer.extent, .scope = judgement->scope);
    Frame frame = {NEW(Table), NULL};
    for (size_t i = 0; i < judgement->context.count; i++)
        PUSH(result->context, copy_binder(&writer, judgement->context.items[i], frame));
    result->root = copy(&writer, judgement->root, frame);
    if (!writer.changed)
        return NULL;
    core_find_usages(result);
    return result;
}

const CoreJudgement *core_write_out(const CoreJudgement *judgement, WritingOut extent) {
    if (extent == WRITE_OUT_NOTHING)
        return judgement;
    bool is_whole = extent == WRITE_OUT_WITH_SIGNATURES;
    if (!is_whole && judgement->node_count > MOST_NODES)
        return NULL;
    return copy_judgement((Writer){.extent = extent,
                                   .nodes = judgement->node_count,
                                   .most_nodes = is_whole ? UINT64_MAX : MOST_NODES,
                                   .changed = is_whole},
                          judgement);
}

const CoreJudgement *core_with_parts(const CoreJudgement *judgement, const Table *parts) {
    return copy_judgement((Writer){.changed = true, .parts = parts}, judgement);
}
