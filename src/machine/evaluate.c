// (r0) and (r1) drop every binding made since their (if), and only a boolean comes back. So
// bindings and frames share one stack, and nothing is collected while a program runs.
//
// The size of a configuration grows only at (h) and falls only at (r0) and (r1). It is therefore
// one number here, and its peaks are all at booleans.
//
// A binding that is reached with no argument is a boolean. Its value, its transitions and how far
// it raises the size are the same every time, so a record of the first time stands for the others.
#include "machine/evaluate.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "machine/code.h"
#include "machine/progress.h"

typedef struct Cell Cell;

// A variable bound to a variable is bound at once to what that one stands for; `hops` counts the
// (h) transitions that this skips.
typedef struct {
    const Instruction *code;
    void *environment; // a Cell, or for OP_RECORD a Record
    uint64_t hops;
} Thunk;

struct Cell {
    Thunk thunk;
    Cell *parent;
};

// A number of transitions, large + small. `large` is NULL until 64 bits might not do.
typedef struct {
    Natural large;
    uint64_t small;
} Tally;

typedef struct {
    const Instruction *code;
    Cell *environment;
    bool known;
    Boolean value;
    uint64_t rise;
    Tally transitions;
} Record;

typedef enum { FRAME_TEST, FRAME_RECORD, FRAME_CHUNK, FRAME_BOTTOM } FrameKind;

typedef struct Frame {
    struct Frame *outer;
    FrameKind kind;
    uint32_t arguments; // how many were pending
    uint64_t size;
    union {
        struct {
            const Branch *branches;
            Cell *environment;
        } test;
        struct {
            Record *record;
            uint64_t peak;
        } recording;
    };
} Frame;

typedef struct {
    Frame frame;
    Tally start;
} RecordFrame;

// The stack grows by chunks, so that nothing on it ever moves.
typedef struct Chunk {
    Frame frame;
    struct Chunk *previous;
    struct Chunk *next;
    char *end;
} Chunk;

enum {
    FIRST_CHUNK_BYTES = 1 << 14,
    LARGEST_CHUNK_BYTES = 1 << 22,
    MOST_PER_INSTRUCTION = sizeof(Cell) + sizeof(Record) + sizeof(RecordFrame),
    TRANSITIONS_BETWEEN_POLLS = 1 << 18,
};

static const uint64_t SMALL_LIMIT = UINT64_C(1) << 62;

// What the loop seldom needs.
typedef struct {
    Chunk *chunk;
    Thunk *arguments;
    size_t argument_capacity;
    Natural large;
    uint64_t next_poll;
} Store;

// The registers of the machine. Their address goes only to inlined functions, so they stay in
// the processor's.
typedef struct {
    const Instruction *code;
    void *environment;
    Frame *frame;
    char *top;
    uint32_t arguments;
    uint64_t size;
    uint64_t peak; // since the innermost record began
    uint64_t steps;
} Registers;

#define INLINE static inline __attribute__((always_inline))
#define SELDOM(condition) __builtin_expect(!!(condition), 0)

static Natural tally_value(Tally tally) {
    mpz_ptr value = natural_new(tally.small);
    if (tally.large)
        mpz_add(value, value, tally.large);
    return value;
}

static Tally large_tally_since(Tally now, Tally start) {
    mpz_ptr difference = natural_new(0);
    mpz_sub(difference, tally_value(now), tally_value(start));
    return mpz_cmp_ui(difference, SMALL_LIMIT) < 0 ? (Tally){NULL, mpz_get_ui(difference)}
                                                   : (Tally){difference, 0};
}

static void add_large(Store *store, Natural more) {
    mpz_ptr sum = natural_new(0);
    mpz_add(sum, tally_value((Tally){store->large, 0}), more);
    store->large = sum;
    store->next_poll = 0;
}

static Chunk *next_chunk(Chunk *chunk) {
    if (chunk && chunk->next)
        return chunk->next;
    size_t size = chunk ? MIN(2 * (size_t)(chunk->end - (char *)chunk), LARGEST_CHUNK_BYTES)
                        : FIRST_CHUNK_BYTES;
    Chunk *next = memory_allocate(size + MOST_PER_INSTRUCTION);
    next->previous = chunk;
    next->end = (char *)next + size;
    if (chunk)
        chunk->next = next;
    return next;
}

static void grow_arguments(Store *store) {
    store->arguments = vector_with_room(store->arguments, store->argument_capacity,
                                        &store->argument_capacity, sizeof(Thunk));
}

// Enforces the limits, and keeps the small part of the count from overflowing. Returns that part.
static uint64_t poll(Store *store, uint64_t steps, uint64_t peak) {
    if (steps >= SMALL_LIMIT) {
        add_large(store, natural_new(steps));
        steps = 0;
    }
    uint64_t allowed = limit_transitions();
    if (allowed != UINT64_MAX && mpz_cmp_ui(tally_value((Tally){store->large, steps}), allowed) > 0)
        limit_too_many_transitions();
    limit_check(0);
    progress_report((double)steps + (store->large ? mpz_get_d(store->large) : 0), peak);
    store->next_poll = steps + TRANSITIONS_BETWEEN_POLLS;
    return steps;
}

// An instruction calls this once before it reserves anything.
INLINE void make_room(Registers *r, Store *store) {
    if (SELDOM(r->top > store->chunk->end)) {
        store->chunk = next_chunk(store->chunk);
        store->chunk->frame = (Frame){r->frame, FRAME_CHUNK, .arguments = r->frame->arguments};
        r->frame = &store->chunk->frame;
        r->top = (char *)(store->chunk + 1);
    }
}

INLINE void *reserve(Registers *r, size_t bytes) {
    r->top += bytes;
    return r->top - bytes;
}

INLINE const Thunk *look_up(const Registers *r) {
    const Cell *cell = r->environment;
    for (uint32_t index = r->code->index; index; index--)
        cell = cell->parent;
    return &cell->thunk;
}

INLINE void push(Registers *r, Store *store, Thunk thunk) {
    if (SELDOM(r->arguments == store->argument_capacity))
        grow_arguments(store);
    store->arguments[r->arguments++] = thunk;
    r->code++;
}

INLINE void bind(Registers *r, Store *store, bool shared) {
    static const Instruction use_record = {.op = OP_RECORD};
    make_room(r, store);
    Thunk thunk = store->arguments[--r->arguments];
    if (shared && thunk.code->worth_recording) {
        Record *record = reserve(r, sizeof *record);
        record->code = thunk.code;
        record->environment = thunk.environment;
        record->known = false;
        thunk = (Thunk){&use_record, record, thunk.hops};
    }
    Cell *cell = reserve(r, sizeof *cell);
    *cell = (Cell){thunk, r->environment};
    r->environment = cell;
    r->steps++;
    r->code++;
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

// Counts the (r0) or (r1) to come along with the (if).
INLINE void begin_test(Registers *r, Store *store) {
    make_room(r, store);
    Frame *frame = reserve(r, sizeof *frame);
    *frame = (Frame){r->frame, FRAME_TEST, r->arguments, r->size,
                     .test = {r->code->branches, r->environment}};
    r->frame = frame;
    r->steps += 2;
}

INLINE void run_recorded(Registers *r, Store *store, Record *record) {
    if (r->arguments == r->frame->arguments) {
        make_room(r, store);
        RecordFrame *frame = reserve(r, sizeof *frame);
        *frame = (RecordFrame){
            {r->frame, FRAME_RECORD, r->arguments, r->size, .recording = {record, r->peak}},
            {store->large, r->steps}};
        r->frame = &frame->frame;
        r->peak = 0;
    }
    jump(r, record->code, record->environment);
}

INLINE void replay(Registers *r, Store *store, const Record *record) {
    r->size += record->rise;
    r->steps += record->transitions.small;
    if (SELDOM(record->transitions.large))
        add_large(store, record->transitions.large);
}

INLINE void finish_record(Registers *r, const Store *store, const RecordFrame *frame,
                          Boolean value) {
    Record *record = frame->frame.recording.record;
    record->known = true;
    record->value = value;
    record->rise = r->peak - frame->frame.size;
    record->transitions = (Tally){NULL, r->steps - frame->start.small};
    if (SELDOM(store->large != frame->start.large))
        record->transitions = large_tally_since((Tally){store->large, r->steps}, frame->start);
    r->peak = MAX(r->peak, frame->frame.recording.peak);
}

// Hands a boolean to the innermost if. False if there is none.
INLINE bool give(Registers *r, Store *store, Boolean value) {
    r->peak = MAX(r->peak, r->size);
    if (SELDOM(r->steps >= store->next_poll))
        r->steps = poll(store, r->steps, r->peak);
    Frame *frame = r->frame;
    for (; frame->kind != FRAME_TEST; frame = frame->outer) {
        if (frame->kind == FRAME_RECORD)
            finish_record(r, store, (RecordFrame *)frame, value);
        else if (frame->kind == FRAME_CHUNK)
            store->chunk = store->chunk->previous;
        else
            return false;
    }
    const Branch *branch = &frame->test.branches[value];
    r->code = branch->code;
    r->environment = frame->test.environment;
    r->size = frame->size - branch->shrink;
    r->frame = frame->outer;
    r->top = (char *)frame;
    return true;
}

INLINE Boolean execute(Registers *r, Store *store) {
    for (;;) {
        switch ((Op)r->code->op) {
        case OP_BIND:
            bind(r, store, false);
            break;
        case OP_BIND_SHARED:
            bind(r, store, true);
            break;
        case OP_PUSH:
            push(r, store, (Thunk){r->code->argument, r->environment, 0});
            break;
        case OP_PUSH_VARIABLE: {
            const Thunk *thunk = look_up(r);
            push(r, store, (Thunk){thunk->code, thunk->environment, thunk->hops + 1});
            break;
        }
        case OP_ENTER:
            enter(r, look_up(r));
            break;
        case OP_TEST:
            begin_test(r, store);
            r->code++;
            break;
        case OP_TEST_VARIABLE:
            begin_test(r, store);
            enter(r, look_up(r));
            break;
        case OP_RETURN: {
            Boolean value = r->code->boolean;
            if (!give(r, store, value))
                return value;
            break;
        }
        case OP_RECORD: {
            Record *record = r->environment;
            if (!record->known) {
                run_recorded(r, store, record);
                break;
            }
            replay(r, store, record);
            if (!give(r, store, record->value))
                return record->value;
            break;
        }
        }
    }
}

Evaluation evaluate(const Term *program) {
    Store store = {.chunk = next_chunk(NULL)};
    store.chunk->frame.kind = FRAME_BOTTOM;
    // The hole of the empty B-context counts as a variable.
    Registers registers = {code_compile(program), .frame = &store.chunk->frame,
                           .top = (char *)(store.chunk + 1), .size = program->size + 1};
    Boolean value = execute(&registers, &store);
    uint64_t steps = poll(&store, registers.steps, registers.peak);
    return (Evaluation){value, tally_value((Tally){store.large, steps}), registers.peak};
}

void require_listable_run(const Term *program, const char *what, uint64_t most_configurations) {
    enum { MOST_SYMBOLS = 200 * LIMIT_NODES };
    Evaluation evaluation = evaluate(program);
    if (mpz_cmp_ui(evaluation.transitions, most_configurations) >= 0)
        fail(PROBLEM_LIMIT, NOWHERE, "the whole %s passes the limit of %s configurations", what,
             with_commas(most_configurations));
    if (saturating_multiply(mpz_get_ui(evaluation.transitions), evaluation.space) > MOST_SYMBOLS)
        fail(PROBLEM_LIMIT, NOWHERE,
             "the whole %s passes the limit of %s for transitions times space", what,
             with_commas(MOST_SYMBOLS));
}

Natural space_bound(uint64_t size, uint64_t degree) {
    return natural_scaled_power(6, size, 3 * degree + 3);
}
