// The size of a configuration grows only at (h) and falls only at (r0) and (r1). It is therefore
// one number here, and its peaks are all at booleans.
#include "machine/evaluate.h"

#include "base/limit.h"
#include "base/problem.h"
#include "machine/store.h"

// These would merge the instructions' jumps back into one, and pack fields into wide stores that
// the next instruction must wait for.
#if defined STAB_GNU_C && !defined __clang__
#pragma GCC optimize("no-crossjumping", "no-gcse", "no-tree-slp-vectorize")
#endif

// The registers of the machine. Their address goes only to inlined functions, so they stay in
// the processor's.
typedef struct {
    const Instruction *code;
    void *environment;
    Frame *frame;
    char *top;
    size_t arguments;
    uint64_t size;
    uint64_t peak; // since the innermost record began
    uint64_t steps;
} Registers;

INLINE void poll_if_due(Registers *r, Store *store) {
    if (SELDOM(r->steps >= store->next_poll))
        r->steps = store_poll(store, r->steps, MAX(r->peak, r->size));
}

// An instruction calls this before it reserves anything.
INLINE void make_room(Registers *r, Store *store) {
    if (SELDOM(r->top > store->end)) {
        poll_if_due(r, store); // a run may go long without a boolean
        store_enter_chunk(store, r->frame);
        r->frame = &store->chunk->frame;
        r->top = (char *)(store->chunk + 1);
    }
}

INLINE void *reserve(Registers *r, size_t bytes) {
    r->top += bytes;
    return r->top - bytes;
}

INLINE const Thunk *look_up(const Registers *r, Store *store) {
    enum { FARTHEST_WALKED = 3 };
    Cell *cell = r->environment;
    uint32_t index = r->code->index;
    if (!index)
        return &cell->thunk;
    if (index <= FARTHEST_WALKED) {
        // Written out, these are branches of their own at each use.
        cell = cell->parent;
        if (index > 1)
            cell = cell->parent;
        if (index > 2)
            cell = cell->parent;
        return &cell->thunk;
    }
    uint32_t level = r->code->level;
    uint32_t top = level + index;
    if (store->display[top] != cell || !cell->thunk.is_displayed || top > store->display_high ||
        level < store->display_low)
        store_display(store, cell, top, level);
    return &store->display[level]->thunk;
}

INLINE void push(Registers *r, Store *store, Thunk argument) {
    if (SELDOM(r->arguments == store->argument_capacity))
        store_grow_arguments(store);
    Thunk *top = &store->arguments[r->arguments++];
    top->code = argument.code;
    top->hops = argument.hops;
    top->environment = argument.environment;
}

INLINE Thunk closure_argument(const Registers *r) {
    return (Thunk){r->code->argument, .environment = r->environment};
}

INLINE Thunk variable_argument(const Registers *r, Store *store) {
    const Thunk *thunk = look_up(r, store);
    return (Thunk){thunk->code, thunk->hops + 1, .environment = thunk->environment};
}

INLINE void bind_to(Registers *r, const Thunk *argument, bool shared) {
    static const Instruction use_record = {.op = OP_RECORD};
    const Instruction *code = argument->code;
    void *environment = argument->environment;
    if (shared && code->worth_recording) {
        Record *record = reserve(r, sizeof *record);
        record->code = code;
        record->environment = environment;
        record->is_known = false;
        code = &use_record;
        environment = record;
    }
    Cell *cell = reserve(r, sizeof *cell);
    cell->thunk.code = code;
    cell->thunk.hops = argument->hops;
    cell->thunk.is_displayed = false;
    cell->thunk.environment = environment;
    cell->parent = r->environment;
    r->environment = cell;
    r->steps++;
    r->code++;
}

INLINE void bind(Registers *r, Store *store, bool shared) {
    bind_to(r, &store->arguments[--r->arguments], shared);
}

INLINE void jump(Registers *r, const Instruction *code, void *environment) {
    r->code = code;
    r->environment = environment;
    r->size += code->growth;
}

INLINE void enter(Registers *r, const Thunk *thunk) {
    r->steps += thunk->hops + 1;
    jump(r, thunk->code, thunk->environment);
}

// Enters the head. If that is an abstraction, the argument is bound without being pushed.
INLINE void call(Registers *r, Store *store, Thunk argument) {
    r->code++;
    enter(r, look_up(r, store));
    Op op = r->code->op;
    if (op == OP_BIND || op == OP_BIND_BIND) {
        make_room(r, store);
        bind_to(r, &argument, false);
    } else if (op == OP_BIND_ENTER) {
        make_room(r, store);
        bind_to(r, &argument, false);
        enter(r, look_up(r, store));
    } else if (op == OP_BIND_SHARED) {
        make_room(r, store);
        bind_to(r, &argument, true);
    } else {
        push(r, store, argument);
    }
}

INLINE void begin_test(Registers *r, Store *store) {
    make_room(r, store);
    Frame *frame = reserve(r, sizeof *frame);
    *frame = (Frame){r->frame, FRAME_TEST, (uint32_t)r->arguments, r->size,
                     .test = {r->code->branches, r->environment}};
    r->frame = frame;
}

INLINE void take_branch(Registers *r, const Branch *branch) {
    r->code = branch->code;
    r->size -= branch->shrink;
    r->steps += branch->transitions;
}

INLINE void test_constant(Registers *r, const Thunk *thunk, Boolean value) {
    r->peak = MAX(r->peak, r->size);
    r->steps += thunk->hops + 1;
    take_branch(r, &r->code->branches[value]);
}

// A variable that is bound to a constant needs no frame. Each value has a jump of its own, so that
// the processor can guess it and run ahead.
INLINE void test_variable(Registers *r, Store *store) {
    const Thunk *thunk = look_up(r, store);
    if (thunk->code == &CODE_CONSTANTS[BOOLEAN_0]) {
        test_constant(r, thunk, BOOLEAN_0);
    } else if (thunk->code == &CODE_CONSTANTS[BOOLEAN_1]) {
        test_constant(r, thunk, BOOLEAN_1);
    } else {
        begin_test(r, store);
        enter(r, thunk);
    }
}

INLINE void run_recorded(Registers *r, Store *store, Record *record) {
    if (r->arguments == r->frame->arguments) {
        make_room(r, store);
        RecordFrame *frame = reserve(r, sizeof *frame);
        *frame = (RecordFrame){{r->frame, FRAME_RECORD, (uint32_t)r->arguments, r->size,
                                .recording = {record, r->peak}},
                               {store->large, r->steps}};
        r->frame = &frame->frame;
        r->peak = 0;
    }
    jump(r, record->code, record->environment);
}

INLINE Boolean replay(Registers *r, Store *store, const Record *record) {
    r->size += record->rise;
    r->steps += record->transitions.small;
    if (SELDOM(record->transitions.large)) {
        store->large = tally_add_large(store->large, record->transitions.large);
        store->next_poll = 0;
    }
    return record->value;
}

INLINE void finish_record(Registers *r, const Store *store, const RecordFrame *frame,
                          Boolean value) {
    Record *record = frame->frame.recording.record;
    record->is_known = true;
    record->value = value;
    record->rise = r->peak - frame->frame.size;
    record->transitions = (Tally){NULL, r->steps - frame->start.small};
    if (SELDOM(store->large != frame->start.large))
        record->transitions = tally_difference((Tally){store->large, r->steps}, frame->start);
    r->peak = MAX(r->peak, frame->frame.recording.peak);
}

// Hands a boolean to the innermost if. False if there is none.
INLINE bool give(Registers *r, Store *store, Boolean value) {
    r->peak = MAX(r->peak, r->size);
    poll_if_due(r, store);
    Frame *frame = r->frame;
    for (; frame->kind != FRAME_TEST; frame = frame->outer) {
        if (frame->kind == FRAME_RECORD)
            finish_record(r, store, (RecordFrame *)frame, value);
        else if (frame->kind == FRAME_CHUNK)
            store_leave_chunk(store);
        else
            return false;
    }
    r->environment = frame->test.environment;
    r->size = frame->size;
    r->frame = frame->outer;
    r->top = (char *)frame;
    take_branch(r, &frame->test.branches[value]);
    return true;
}

#define HANDLERS(X)                    \
    X(OP_BIND, bind)                   \
    X(OP_BIND_SHARED, bind_shared)     \
    X(OP_PUSH, push)                   \
    X(OP_PUSH_VARIABLE, push_variable) \
    X(OP_ENTER, enter)                 \
    X(OP_TEST, test)                   \
    X(OP_TEST_VARIABLE, test_variable) \
    X(OP_RETURN, return_)              \
    X(OP_RECORD, record)               \
    X(OP_BIND_BIND, bind_bind)         \
    X(OP_BIND_ENTER, bind_enter)       \
    X(OP_PUSH_ENTER, push_enter)       \
    X(OP_PUSH_VARIABLE_ENTER, push_variable_enter)

// With labels as values, each instruction jumps to the next by itself, which the processor predicts
// far better than the one jump of a switch.
static Evaluation execute(Registers registers, Store *store) {
    Registers *r = &registers;
    Boolean value = BOOLEAN_0;
#ifdef STAB_GNU_C
#define ADDRESS(op, label) [op] = &&label,
#define NEXT goto *handlers[r->code->op]
    static const void *const handlers[] = {HANDLERS(ADDRESS)};
    NEXT;
#else
#define CASE(op, label) \
    case op:            \
        goto label;
#define NEXT goto dispatch
dispatch:
    switch (r->code->op) { HANDLERS(CASE) }
#endif
bind:
    make_room(r, store);
    bind(r, store, false);
    NEXT;
bind_shared:
    make_room(r, store);
    bind(r, store, true);
    NEXT;
bind_bind:
    make_room(r, store);
    bind(r, store, false);
    bind(r, store, false);
    NEXT;
bind_enter:
    make_room(r, store);
    bind(r, store, false);
    enter(r, look_up(r, store));
    NEXT;
push:
    push(r, store, closure_argument(r));
    r->code++;
    NEXT;
push_enter:
    call(r, store, closure_argument(r));
    NEXT;
push_variable:
    push(r, store, variable_argument(r, store));
    r->code++;
    NEXT;
push_variable_enter:
    call(r, store, variable_argument(r, store));
    NEXT;
enter:
    enter(r, look_up(r, store));
    NEXT;
test:
    begin_test(r, store);
    r->code++;
    NEXT;
test_variable:
    test_variable(r, store);
    NEXT;
record:
    if (!((Record *)r->environment)->is_known) {
        run_recorded(r, store, r->environment);
        NEXT;
    }
    value = replay(r, store, r->environment);
    if (give(r, store, value))
        NEXT;
    goto end;
return_:
    value = r->code->boolean;
    // A branch is often a boolean itself. Comparing, unlike loading it, lets the processor guess.
    while (give(r, store, value)) {
        if (r->code == &CODE_CONSTANTS[BOOLEAN_0])
            value = BOOLEAN_0;
        else if (r->code == &CODE_CONSTANTS[BOOLEAN_1])
            value = BOOLEAN_1;
        else
            NEXT;
    }
end:
#undef NEXT
    r->steps = store_poll(store, r->steps, r->peak);
    return (Evaluation){value, tally_value((Tally){store->large, r->steps}), r->peak};
}

Evaluation evaluate(const Term *program) {
    Code code = code_compile(program);
    Store store = store_new(code.levels);
    // The hole of the empty B-context counts as a variable.
    return execute((Registers){code.start, .frame = &store.chunk->frame,
                               .top = (char *)(store.chunk + 1), .size = program->size + 1},
                   &store);
}

void require_listable_run(const Term *program, const char *what, uint64_t most_configurations) {
    enum { MOST_SYMBOLS = 200 * LIMIT_NODES };
    Evaluation evaluation = evaluate(program);
    uint64_t transitions = natural_saturated(evaluation.transitions);
    if (transitions >= most_configurations)
        fail(PROBLEM_LIMIT, NOWHERE, "the whole %s passes the limit of %s configurations", what,
             with_commas(most_configurations));
    if (saturating_multiply(transitions, evaluation.space) > MOST_SYMBOLS)
        fail(PROBLEM_LIMIT, NOWHERE,
             "the whole %s passes the limit of %s for transitions times space", what,
             with_commas(MOST_SYMBOLS));
}

Natural space_bound(uint64_t size, uint64_t degree) {
    return natural_scaled_power(6, size, 3 * degree + 3);
}
