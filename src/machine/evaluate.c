// evaluate.h follows an example. The size of a configuration grows only at (h) and falls only at
// (r0) and (r1). It is therefore one number here, and its peaks are all at booleans.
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
    Thunk *argument; // where the next would be pushed
    uint64_t size;
    uint64_t peak; // since the innermost record began
    uint64_t steps;
} Registers;

INLINE void poll_if_due(Registers *r, Store *store) {
    if (SELDOM(r->steps >= store->next_poll))
        r->steps = store_poll(store, r->steps, MAX(r->peak, r->size));
}

// An instruction calls this after it has reserved something, when few values are live.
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

INLINE Cell *cell_of(const Instruction *code, Cell *cell, Store *store) {
    enum { FARTHEST_WALKED = 12 };
    uint32_t index = code->index;
    // Written out, the first steps are branches of their own at each use.
    if (index == 0)
        return cell;
    cell = cell->parent;
    if (index == 1)
        return cell;
    cell = cell->parent;
    if (index == 2)
        return cell;
    cell = cell->parent;
    // This far out, the environment seldom changes.
    index -= 3;
    if (store->displayed == cell->serial && code->level >= store->display_low)
        return store->display[code->level].cell;
    if (SELDOM(index > FARTHEST_WALKED - 3))
        return store_display(store, cell, code->level + index, code->level);
    for (; index; index--)
        cell = cell->parent;
    return cell;
}
INLINE const Thunk *look_up(const Registers *r, Store *store) {
    return &cell_of(r->code, r->environment, store)->thunk;
}

INLINE void push(Registers *r, Store *store, Thunk argument) {
    Thunk *top = r->argument++;
    top->code = argument.code;
    top->hops = argument.hops;
    top->environment = argument.environment;
    if (SELDOM(r->argument == store->arguments_end))
        r->argument = store_grow_arguments(store);
}
INLINE Thunk closure_argument(const Registers *r) {
    return (Thunk){r->code->argument, .environment = r->environment};
}

INLINE Thunk variable_argument(const Registers *r, Store *store) {
    const Thunk *thunk = look_up(r, store);
    return (Thunk){thunk->code, thunk->hops + r->code->transitions, thunk->environment};
}

INLINE Thunk constant_argument(const Registers *r) {
    return (Thunk){r->code->argument, .environment = NULL};
}

// If the variable is known, so is this, which is quicker than coming back to it. Its figures count
// only when it is entered.
INLINE Thunk negation_argument(const Registers *r, Store *store) {
    const Thunk *thunk = look_up(r, store);
    if (thunk->code->op != OP_KNOWN)
        return closure_argument(r);
    uintptr_t rise = (uintptr_t)thunk->environment + r->code->argument->growth;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a union would keep the thunk out of registers
    void *environment = (void *)rise;
    return (Thunk){&CODE_KNOWN[BOOLEAN_1] - (thunk->code - CODE_KNOWN),
                   thunk->hops + r->code->transitions, environment};
}

INLINE void bind_to(Registers *r, Store *store, const Thunk *argument, bool shared) {
    static const Instruction use_record = {.op = OP_RECORD};
    const Instruction *code = argument->code;
    void *environment = argument->environment;
    if (shared && code->worth_recording) {
        Record *record = reserve(r, sizeof *record);
        record->code = code;
        record->environment = environment;
        code = &use_record;
        environment = record;
    }
    Cell *cell = reserve(r, sizeof *cell);
    cell->thunk.code = code;
    cell->thunk.hops = argument->hops;
    cell->thunk.environment = environment;
    cell->parent = r->environment;
    cell->serial = 0;
    cell->constants = 0;
    r->environment = cell;
    r->steps++;
    r->code++;
    make_room(r, store);
}

INLINE void bind(Registers *r, Store *store, bool shared) {
    bind_to(r, store, --r->argument, shared);
}

INLINE void let(Registers *r, Store *store, Thunk argument) {
    r->code++;
    bind_to(r, store, &argument, true);
}

INLINE void pass(Registers *r) {
    uint32_t count = r->code++->count;
    r->steps += count;
    r->argument[-1].hops++;
    for (; count > 1; count--)
        (r->argument - count)->hops++;
}
INLINE void jump(Registers *r, const Instruction *code, void *environment) {
    r->code = code;
    r->environment = environment;
    r->size += code->growth;
}

INLINE void enter(Registers *r, const Thunk *thunk) {
    r->steps += thunk->hops + r->code->transitions;
    jump(r, thunk->code, thunk->environment);
}

// Enters the head. If that is an abstraction, the argument is bound without being pushed.
INLINE void call(Registers *r, Store *store, Thunk argument) {
    r->code++;
    enter(r, look_up(r, store));
    Op op = r->code->op;
    if (op == OP_BIND || op == OP_BIND_BIND) {
        bind_to(r, store, &argument, false);
    } else if (op == OP_BIND_ENTER) {
        bind_to(r, store, &argument, false);
        enter(r, look_up(r, store));
    } else if (op == OP_BIND_SHARED) {
        bind_to(r, store, &argument, true);
    } else {
        push(r, store, argument);
    }
}

INLINE uint32_t pending(const Registers *r, const Store *store) {
    return (uint32_t)((char *)r->argument - (char *)store->arguments);
}

INLINE void begin_test(Registers *r, Store *store, const Branch branches[2]) {
    Frame *frame = reserve(r, sizeof *frame);
    *frame = (Frame){r->frame, FRAME_TEST, pending(r, store), r->size,
                     .test = {branches, r->environment}};
    r->frame = frame;
}

INLINE void take_branch(Registers *r, const Branch *branch) {
    r->code = branch->code;
    r->size -= branch->shrink;
    r->steps += branch->transitions;
}

INLINE void test_known(Registers *r, const Thunk *thunk, Boolean value) {
    r->peak = MAX(r->peak, r->size + (uintptr_t)thunk->environment);
    r->steps += thunk->hops + r->code->transitions;
    take_branch(r, &r->code->branches[value]);
}

// A known variable needs no frame. Each value has a jump of its own, so that the processor can
// guess it and run ahead.
INLINE void test_variable(Registers *r, Store *store) {
    const Thunk *thunk = look_up(r, store);
    if (thunk->code == &CODE_KNOWN[BOOLEAN_0]) {
        test_known(r, thunk, BOOLEAN_0);
    } else if (thunk->code == &CODE_KNOWN[BOOLEAN_1]) {
        test_known(r, thunk, BOOLEAN_1);
    } else {
        begin_test(r, store, r->code->branches);
        enter(r, thunk);
        make_room(r, store);
    }
}

INLINE RecordFrame *begin_record(Registers *r, const Store *store, FrameKind kind) {
    RecordFrame *frame = reserve(r, sizeof *frame);
    frame->frame = (Frame){r->frame, kind, pending(r, store), r->size, .recording.peak = r->peak};
    frame->start = (Tally){store->large, r->steps};
    r->frame = &frame->frame;
    r->peak = 0;
    return frame;
}

INLINE void finish_record(Registers *r, const Store *store, Frame *frame, Boolean value) {
    const RecordFrame *begun = (const RecordFrame *)frame;
    Outcome outcome = {value, r->peak - frame->size, {NULL, r->steps - begun->start.small}};
    if (SELDOM(store->large != begun->start.large))
        outcome.transitions = tally_difference((Tally){store->large, r->steps}, begun->start);
    r->peak = MAX(r->peak, frame->recording.peak);
    if (frame->kind == FRAME_RECORD) {
        frame->recording.record->code = NULL;
        frame->recording.record->outcome = outcome;
    } else {
        KeptTest *kept = frame->recording.kept;
        kept->serial = begun->serial;
        kept->outcome = outcome;
        kept->taken = kept->branches[value];
    }
}

INLINE Boolean replay(Registers *r, Store *store, const Outcome *outcome) {
    r->peak = MAX(r->peak, r->size + outcome->rise);
    r->steps += outcome->transitions.small;
    if (SELDOM(outcome->transitions.large)) {
        store->large = tally_add_large(store->large, outcome->transitions.large);
        store->next_poll = 0;
    }
    return outcome->value;
}

INLINE void run_recorded(Registers *r, Store *store, Record *record) {
    if (pending(r, store) == r->frame->arguments) {
        begin_record(r, store, FRAME_RECORD)->frame.recording.record = record;
    }
    jump(r, record->code, record->environment);
    make_room(r, store);
}

INLINE void test_kept(Registers *r, Store *store) {
    KeptTest *kept = r->code->kept;
    r->steps += r->code->transitions;
    Cell *key = cell_of(r->code, r->environment, store);
    if (kept->serial == key->serial) {
        replay(r, store, &kept->outcome);
        take_branch(r, &kept->taken);
        poll_if_due(r, store);
        return;
    }
    begin_test(r, store, kept->branches);
    RecordFrame *frame = begin_record(r, store, FRAME_KEPT);
    frame->frame.recording.kept = kept;
    frame->serial = store_serial(store, key);
    r->code++;
    make_room(r, store);
}

// The top bit is always set, which tells a word that has been worked out.
static uint64_t constants_of(Cell *cell) {
    if (cell->constants || !cell->parent)
        return cell->constants;
    const Thunk *thunk = &cell->thunk;
    bool is_constant = thunk->code->op == OP_KNOWN && !thunk->hops && !thunk->environment;
    uint64_t outer = cell->parent->constants ? cell->parent->constants : constants_of(cell->parent);
    return cell->constants =
               (uint64_t)1 << 63 | outer << 2 | (is_constant ? 2U | thunk->code->boolean : 0);
}

INLINE const BitTest *take_fork(Registers *r, const BitFork *fork, uint64_t constants) {
    if (constants & fork->bit) {
        r->steps += fork->edges[BOOLEAN_1].transitions;
        return fork->edges[BOOLEAN_1].next;
    }
    r->steps += fork->edges[BOOLEAN_0].transitions;
    return fork->edges[BOOLEAN_0].next;
}

// The size only falls within a decision, so it has no peak of its own.
INLINE bool decide(Registers *r, Boolean *value) {
    const Decision *decision = r->code->decision;
    r->steps += r->code++->transitions;
    uint64_t constants = constants_of(r->environment);
    if ((constants & decision->needed) != decision->needed)
        return false;
    const BitTest *test = decision->start.next;
    r->steps += decision->start.transitions;
    // Each way has a jump of its own, so that the processor can guess it and run ahead.
    while (test->own.bit)
        test = constants & test->own.bit ? take_fork(r, &test->then[BOOLEAN_1], constants)
                                         : take_fork(r, &test->then[BOOLEAN_0], constants);
    *value = test->value;
    return true;
}

// Hands a boolean to the innermost if. False if there is none.
INLINE bool give(Registers *r, Store *store, Boolean value) {
    r->peak = MAX(r->peak, r->size);
    poll_if_due(r, store);
    Frame *frame = r->frame;
    for (; frame->kind != FRAME_TEST; frame = frame->outer) {
        if (frame->kind == FRAME_RECORD || frame->kind == FRAME_KEPT)
            finish_record(r, store, frame, value);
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

#define HANDLERS(X)                                \
    X(OP_BIND, bind)                               \
    X(OP_BIND_SHARED, bind_shared)                 \
    X(OP_PASS, pass)                               \
    X(OP_PUSH_CONSTANT, push_constant)             \
    X(OP_PUSH_CONSTANT_ENTER, push_constant_enter) \
    X(OP_PUSH_NEGATION, push_negation)             \
    X(OP_PUSH_NEGATION_ENTER, push_negation_enter) \
    X(OP_TEST_KEPT, test_kept)                     \
    X(OP_DECIDE, decide)                           \
    X(OP_KNOWN, known)                             \
    X(OP_PUSH, push)                               \
    X(OP_PUSH_VARIABLE, push_variable)             \
    X(OP_ENTER, enter)                             \
    X(OP_TEST, test)                               \
    X(OP_TEST_VARIABLE, test_variable)             \
    X(OP_RETURN, return_)                          \
    X(OP_RECORD, record)                           \
    X(OP_BIND_BIND, bind_bind)                     \
    X(OP_BIND_ENTER, bind_enter)                   \
    X(OP_PUSH_BIND_SHARED, push_bind_shared)       \
    X(OP_PASS_ENTER, pass_enter)                   \
    X(OP_PUSH_ENTER, push_enter)                   \
    X(OP_PUSH_VARIABLE_ENTER, push_variable_enter)

// A browser optimises a function while it runs, but uses the new code only for the next call. So
// there `execute` gives no transitions after a poll, and is called again.
INLINE bool should_return(const Registers *r, Registers *saved, Store *store) {
#ifdef __wasm__
    if (SELDOM(store->has_polled)) {
        store->has_polled = false;
        *saved = *r;
        return true;
    }
#endif
    (void)r, (void)saved, (void)store;
    return false;
}

// With labels as values, each instruction jumps to the next by itself, which the processor predicts
// far better than the one jump of a switch. WebAssembly has no such jumps.
static Evaluation execute(Registers *saved, Store *store) {
    Registers registers = *saved;
    Registers *r = &registers;
    Boolean value = BOOLEAN_0;
#if defined STAB_GNU_C && !defined __wasm__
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
    bind(r, store, false);
    NEXT;
bind_shared:
    bind(r, store, true);
    NEXT;
bind_bind:
    bind(r, store, false);
    bind(r, store, false);
    NEXT;
bind_enter:
    bind(r, store, false);
    enter(r, look_up(r, store));
    NEXT;
pass:
    pass(r);
    NEXT;
pass_enter:
    pass(r);
    enter(r, look_up(r, store));
    NEXT;
push:
    push(r, store, closure_argument(r));
    r->code++;
    NEXT;
push_bind_shared:
    let(r, store, closure_argument(r));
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
push_constant:
    push(r, store, constant_argument(r));
    r->code++;
    NEXT;
push_constant_enter:
    call(r, store, constant_argument(r));
    NEXT;
push_negation:
    push(r, store, negation_argument(r, store));
    r->code++;
    NEXT;
push_negation_enter:
    call(r, store, negation_argument(r, store));
    NEXT;
enter:
    enter(r, look_up(r, store));
    NEXT;
test:
    begin_test(r, store, r->code->branches);
    r->steps += r->code++->transitions;
    make_room(r, store);
    NEXT;
test_variable:
    if (should_return(r, saved, store))
        return (Evaluation){0};
    test_variable(r, store);
    NEXT;
test_kept:
    test_kept(r, store);
    NEXT;
decide:
    if (should_return(r, saved, store))
        return (Evaluation){0};
    if (!decide(r, &value))
        NEXT;
    goto given;
record:
    if (((Record *)r->environment)->code) {
        run_recorded(r, store, r->environment);
        NEXT;
    }
    value = replay(r, store, &((Record *)r->environment)->outcome);
    if (give(r, store, value))
        NEXT;
    goto end;
known:
    r->size += (uintptr_t)r->environment;
return_:
    r->steps += r->code->transitions;
    value = r->code->boolean;
given:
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
    Cell outermost = {0};
    // The hole of the empty B-context counts as a variable.
    Registers registers = {code.start,
                           &outermost,
                           .argument = store.arguments,
                           .frame = &store.chunk->frame,
                           .top = (char *)(store.chunk + 1),
                           .size = program->size + 1};
    Evaluation (*volatile run)(Registers *, Store *) = execute; // so that it is not inlined
    Evaluation evaluation = {0};
    while (!evaluation.transitions)
        evaluation = run(&registers, &store);
    return evaluation;
}

void require_listable(const char *what, uint64_t transitions, uint64_t space) {
    enum { MOST_SYMBOLS = 200 * LIMIT_NODES };
    if (saturating_multiply(transitions, space) > MOST_SYMBOLS)
        fail(PROBLEM_LIMIT, NOWHERE,
             "the whole %s passes the limit of %s for transitions times space", what,
             with_commas(MOST_SYMBOLS));
}

void require_listable_run(const Term *program, const char *what, uint64_t most_configurations) {
    Evaluation evaluation = evaluate(program);
    uint64_t transitions = natural_saturated(evaluation.transitions);
    if (transitions >= most_configurations)
        fail(PROBLEM_LIMIT, NOWHERE, "the whole %s passes the limit of %s configurations", what,
             with_commas(most_configurations));
    require_listable(what, transitions, evaluation.space);
}
Natural space_bound(uint64_t size, uint64_t degree) {
    return natural_scaled_power(6, size, 3 * degree + 3);
}
