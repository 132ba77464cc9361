#include "print/trace.h"

#include "base/memory.h"
#include "machine/readout.h"
#include "print/computation_tree.h"

// A stretch may start deep in a run, where the contexts are too many to list.
enum { MOST_LISTED = 24, DEEPEST_SPELT_OUT = 3 };

typedef struct {
    const char *name; // NULL if it arose too long before the stretch
    const char *definition;
} Named;

typedef struct {
    Named b_context;
    Named m_stack; // which has no definition while it is short
} NamedFrame;

struct Tracer {
    View view;
    VECTOR(Named) bindings; // each for the m-context that ends in it
    VECTOR(NamedFrame) frames;
    uint64_t m_contexts;
    uint64_t b_contexts;
};

Tracer *tracer_new(View view) {
    return MAKE(Tracer, .view = view);
}

static const char *name_or_cut(const Tracer *tracer, Named named) {
    return named.name ? named.name : view_ellipsis(&tracer->view);
}

static Named named(const char *name, const char *meaning, TraceRow *row) {
    Named result = {name, string_format("%s = %s", name, meaning)};
    PUSH(row->introduced, result.definition);
    return result;
}

// The m-context at this position of the m-stack, or just above it.
static const char *m_context_name(const Tracer *tracer, const Machine *machine, size_t position) {
    BindingId before;
    BindingId last = readout_context(machine, position, &before);
    return last == before ? "ε" : name_or_cut(tracer, tracer->bindings.items[last - 1]);
}

static void name_binding(Tracer *tracer, Readout *readout, bool starts_context, TraceRow *row) {
    BindingId binding = (BindingId)tracer->bindings.count + 1;
    Names *names = names_new(tracer->view);
    const char *earlier =
        starts_context ? "" : string_format("%s@", name_or_cut(tracer, LAST(tracer->bindings)));
    const char *variable = render_term(names, readout_variable(readout, binding));
    PUSH(tracer->bindings, named(context_name(&tracer->view, "A", tracer->m_contexts++),
                                 string_format("%s[%s := %s]", earlier, variable,
                                               render_term(names, readout_value(readout, binding))),
                                 row));
}

static void name_frame(Tracer *tracer, Readout *readout, TraceRow *row) {
    const View *view = &tracer->view;
    size_t depth = tracer->frames.count;
    const char *frame =
        render_term(names_new(*view), readout_b_context(readout, depth, depth + 1,
                                                        readout_placeholder(hole_symbol(view))));
    const char *stack = m_context_name(tracer, readout->machine, depth);
    stack = string_equal(stack, "ε") ? "[]" : stack;
    if (depth) {
        frame = string_format("%s[%s]", name_or_cut(tracer, LAST(tracer->frames).b_context), frame);
        stack = string_format("%s · %s", name_or_cut(tracer, LAST(tracer->frames).m_stack), stack);
    }
    uint64_t number = tracer->b_contexts++;
    Named b_context = named(context_name(view, "C", number), frame, row);
    PUSH(tracer->frames,
         ((NamedFrame){b_context, depth < DEEPEST_SPELT_OUT
                                      ? (Named){stack, NULL}
                                      : named(context_name(view, "S", number), stack, row)}));
}

// Bindings and frames are named in the order that they arose.
static void name_new_contexts(Tracer *tracer, const Machine *machine, TraceRow *row) {
    Readout readout = {.machine = machine};
    size_t bindings = machine->bindings.count;
    size_t frames = machine->frames.count;
    tracer->bindings.count = MIN(tracer->bindings.count, bindings);
    tracer->frames.count = MIN(tracer->frames.count, frames);
    while (tracer->bindings.count < bindings || tracer->frames.count < frames) {
        size_t depth = tracer->frames.count;
        size_t next = tracer->bindings.count;
        bool is_frame = depth < frames && machine->frames.items[depth].bindings <= next;
        bool is_listed = bindings - next + frames - depth <= MOST_LISTED;
        if (is_frame && is_listed)
            name_frame(tracer, &readout, row);
        else if (is_frame)
            PUSH(tracer->frames, (NamedFrame){0});
        else if (is_listed)
            name_binding(tracer, &readout,
                         next == (depth ? machine->frames.items[depth - 1].bindings : 0), row);
        else
            PUSH(tracer->bindings, (Named){0});
    }
}

TraceRow tracer_row(Tracer *tracer, const Machine *machine) {
    TraceRow row = {.configuration = describe_configuration(tracer->view, machine)};
    name_new_contexts(tracer, machine, &row);
    size_t depth = tracer->frames.count;
    const char **parts = row.configuration.parts;
    parts[PART_M_STACK] = depth ? name_or_cut(tracer, LAST(tracer->frames).m_stack) : "ε";
    parts[PART_B_CONTEXT] =
        depth ? name_or_cut(tracer, LAST(tracer->frames).b_context) : hole_symbol(&tracer->view);
    parts[PART_M_CONTEXT] = m_context_name(tracer, machine, depth);
    for (Part part = 0; part < PART_SUBJECT; part++)
        parts[part] =
            row.configuration.changed[part] ? styled(STYLE_FOCUS, parts[part]) : parts[part];
    return row;
}
