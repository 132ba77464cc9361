#include "machine/code.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

const Instruction CODE_CONSTANTS[2] = {{OP_RETURN, .boolean = BOOLEAN_0},
                                       {OP_RETURN, .boolean = BOOLEAN_1}};
const Instruction CODE_KNOWN[2] = {{OP_KNOWN, .boolean = BOOLEAN_0},
                                   {OP_KNOWN, .boolean = BOOLEAN_1}};

enum { IF_AND_RETURN = 2, NEGATION_SIZE = 4, LARGEST_DECISION = 16 };

// A larger decision gains more by keeping the outcomes of its parts than by testing bits.
enum { LARGEST_ON_BITS = 256 };

// So that an instruction's transitions fit.
enum { MOST_COMPILED_AWAY = UINT16_MAX / 4 };

typedef struct {
    VECTOR(Instruction) code;
    VECTOR(size_t) pushes; // where the arguments that are still pending were pushed
    uint16_t uncounted;    // transitions that were compiled away, and that no instruction has yet
} Block;

// What is known of the uses of an enclosing binder.
typedef struct {
    uint32_t level;     // of the innermost cell, its own if it has one
    uint32_t cell;      // the level at which its value is
    uint16_t hops;      // the (h) transitions from it to that cell
    uint32_t captures;  // the arguments around the binder that could be run many times
    uint32_t last_used; // when; 0 for never
} Uses;

typedef struct {
    uint32_t start;
    uint32_t end;
} Interval;

typedef struct {
    VECTOR(Uses) binders;
    VECTOR(bool) is_shared;     // by level
    VECTOR(Interval) not_taken; // the first branches of the ifs whose second is being compiled
    uint32_t captures;
    uint32_t clock;
    uint32_t level; // of the innermost cell
    uint32_t deepest;
    bool is_in_decision; // in the code that follows an OP_DECIDE
    Uses kept; // the level of the innermost kept test's key, and the captures around that test
} Compiler;

static bool in_other_branch(const Compiler *compiler, uint32_t time) {
    size_t low = 0;
    for (size_t high = compiler->not_taken.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (compiler->not_taken.items[middle].end < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low < compiler->not_taken.count && compiler->not_taken.items[low].start < time;
}

static Uses *binder_at(const Compiler *compiler, uint32_t index) {
    return &compiler->binders.items[compiler->binders.count - 1 - index];
}

static Instruction with_cell(const Compiler *compiler, Op op, uint32_t level) {
    return (Instruction){(uint8_t)op, .index = compiler->level - level, .level = level};
}

static Instruction use(Compiler *compiler, Op op, const Term *variable) {
    Uses *uses = binder_at(compiler, variable->index);
    if (uses->captures != compiler->captures ||
        (uses->last_used && !in_other_branch(compiler, uses->last_used)))
        compiler->is_shared.items[uses->cell] = true;
    uses->last_used = ++compiler->clock;
    Instruction instruction = with_cell(compiler, op, uses->cell);
    instruction.transitions = (uint16_t)(uses->hops + 1);
    return instruction;
}

// For an instruction that is sure to count its transitions.
static void add_counting(Block *block, Instruction instruction) {
    instruction.transitions = (uint16_t)(instruction.transitions + block->uncounted);
    block->uncounted = 0;
    PUSH(block->code, instruction);
}
// Small, and made of ifs, variables and booleans alone.
static bool is_decision(const Term *term) {
    term = term_unfold(term);
    if (term->kind != TERM_IF || term->size > LARGEST_DECISION)
        return term->kind == TERM_BOUND || term->kind == TERM_BOOLEAN;
    return is_decision(term_part(term, 0)) && is_decision(term_part(term, 1)) &&
           is_decision(term_part(term, 2));
}
static bool is_plainly_boolean(const Term *term) {
    return term->kind == TERM_IF && (term->conditional.branch[0]->kind == TERM_BOOLEAN ||
                                     term->conditional.branch[1]->kind == TERM_BOOLEAN);
}

// Fuses pairs of instructions, from the end, where most of them lie.
static Instruction *finished(Block *block) {
    static const Op pairs[][3] = {{OP_BIND, OP_BIND, OP_BIND_BIND},
                                  {OP_BIND, OP_ENTER, OP_BIND_ENTER},
                                  {OP_PASS, OP_ENTER, OP_PASS_ENTER},
                                  {OP_PUSH, OP_ENTER, OP_PUSH_ENTER},
                                  {OP_PUSH, OP_BIND_SHARED, OP_PUSH_BIND_SHARED},
                                  {OP_PUSH_CONSTANT, OP_ENTER, OP_PUSH_CONSTANT_ENTER},
                                  {OP_PUSH_NEGATION, OP_ENTER, OP_PUSH_NEGATION_ENTER},
                                  {OP_PUSH_VARIABLE, OP_ENTER, OP_PUSH_VARIABLE_ENTER}};
    Instruction *code = block->code.items;
    size_t count = 0;
    for (size_t i = 0; i < block->code.count; i++)
        if (code[i].op != OP_DROPPED)
            code[count++] = code[i];
    for (size_t i = count - 1; i-- > 0;)
        for (size_t j = 0; j < LENGTH(pairs); j++)
            if (code[i].op == pairs[j][0] && code[i + 1].op == pairs[j][1])
                code[i].op = (uint8_t)pairs[j][2];
    return code;
}

static const Instruction *compile_block(Compiler *compiler, const Term *term);
static void emit(Compiler *compiler, Block *block, const Term *term);

static bool is_negation(const Instruction *code) {
    return code->op == OP_TEST_VARIABLE && code->branches[0].code == &CODE_CONSTANTS[BOOLEAN_1] &&
           code->branches[1].code == &CODE_CONSTANTS[BOOLEAN_0] &&
           code->branches[0].transitions == code->branches[1].transitions;
}

static Instruction compile_argument(Compiler *compiler, const Term *argument) {
    if (argument->kind == TERM_BOUND)
        return use(compiler, OP_PUSH_VARIABLE, argument);
    // A boolean argument runs once however often it is needed, because its binding has a record.
    bool may_repeat = !is_plainly_boolean(argument);
    compiler->captures += may_repeat;
    const Instruction *code = compile_block(compiler, argument);
    compiler->captures -= may_repeat;
    if (code == &CODE_CONSTANTS[BOOLEAN_0] || code == &CODE_CONSTANTS[BOOLEAN_1])
        return (Instruction){OP_PUSH_CONSTANT, .argument = &CODE_KNOWN[code->boolean]};
    // A negation is small so that the rise of a chain of them fits in a pointer.
    if (argument->size > LARGEST_DECISION || !is_negation(code))
        return (Instruction){OP_PUSH, .argument = code};
    return (Instruction){OP_PUSH_NEGATION,
                         .transitions =
                             (uint16_t)(code->transitions + code->branches[0].transitions),
                         .index = code->index, .level = code->level, .argument = code};
}
// Of λx1 … xn. M x1 … xn, where M has none of them: M, which lies under the n binders. Else NULL.
static const Term *passed_to(const Term *term, uint32_t *count) {
    for (*count = 0; term->kind == TERM_LAMBDA && *count < TERM_NEAR_BINDERS; ++*count)
        term = term->lambda.body;
    for (uint32_t index = 0; index < *count; index++) {
        if (term->kind != TERM_APPLY || term->apply.argument->kind != TERM_BOUND ||
            term->apply.argument->index != index)
            return NULL;
        term = term->apply.function;
    }
    return term_skips(term) >= *count ? term : NULL;
}

static void emit_under(Compiler *compiler, Block *block, const Term *body, uint32_t count,
                       Uses uses) {
    uses.level = compiler->level;
    uses.captures = compiler->captures;
    for (uint32_t i = 0; i < count; i++)
        PUSH(compiler->binders, uses);
    emit(compiler, block, body);
    compiler->binders.count -= count;
}

static void emit_binding(Compiler *compiler, Block *block, const Term *body) {
    size_t position = block->code.count;
    PUSH(block->code, ((Instruction){.op = OP_BIND}));
    PUSH(compiler->is_shared, false);
    compiler->level++;
    compiler->deepest = MAX(compiler->deepest, compiler->level);
    emit_under(compiler, block, body, 1, (Uses){.cell = compiler->level});
    compiler->level--;
    if (compiler->is_shared.items[--compiler->is_shared.count])
        block->code.items[position].op = OP_BIND_SHARED;
}
static void emit_lambda(Compiler *compiler, Block *block, const Term *term) {
    Instruction *push =
        block->pushes.count ? &block->code.items[block->pushes.items[--block->pushes.count]] : NULL;
    uint32_t count = 0;
    const Term *receiver = push ? NULL : passed_to(term, &count);
    if (receiver) {
        PUSH(block->code, ((Instruction){OP_PASS, .count = count}));
        emit_under(compiler, block, receiver, count, (Uses){0});
    } else if (push && push->op == OP_PUSH_VARIABLE &&
               MAX(push->transitions, block->uncounted) < MOST_COMPILED_AWAY) {
        push->op = OP_DROPPED;
        block->uncounted++;
        emit_under(compiler, block, term->lambda.body, 1,
                   (Uses){.cell = push->level, .hops = push->transitions});
    } else {
        emit_binding(compiler, block, term->lambda.body);
    }
}
static void emit_test(Compiler *compiler, Block *block, const Term *test, const Branch outer[2]);

// With `outer`, the if is itself a test, and those are the branches that its value leads to.
static Branch compile_branch(Compiler *compiler, const Term *conditional, int which,
                             const Branch outer[2]) {
    const Term *branch = conditional->conditional.branch[which];
    uint32_t shrink = (uint32_t)(conditional->size - branch->size);
    if (!outer)
        return (Branch){compile_block(compiler, branch), shrink, IF_AND_RETURN};
    if (branch->kind == TERM_BOOLEAN) {
        Branch onward = outer[branch->boolean];
        return (Branch){onward.code, onward.shrink, onward.transitions + IF_AND_RETURN};
    }
    Branch *onward = memory_copy(outer, 2 * sizeof *outer);
    onward[0].shrink -= shrink;
    onward[1].shrink -= shrink;
    Block block = {0};
    emit_test(compiler, &block, branch, onward);
    return (Branch){finished(&block), shrink, IF_AND_RETURN};
}

// The branches are compiled first, because the test's code refers to them.
static void emit_conditional(Compiler *compiler, Block *block, const Term *term,
                             const Branch outer[2]) {
    Branch *branches = NEW_ARRAY(Branch, 2);
    uint32_t start = compiler->clock;
    branches[0] = compile_branch(compiler, term, 0, outer);
    PUSH(compiler->not_taken, ((Interval){start, compiler->clock}));
    branches[1] = compile_branch(compiler, term, 1, outer);
    compiler->not_taken.count--;
    emit_test(compiler, block, term->conditional.test, branches);
}

static const Uses *key_of(const Compiler *compiler, const Term *test) {
    const Uses *key = test->loose ? binder_at(compiler, term_skips(test)) : compiler->binders.items;
    uint32_t distance = compiler->level - key->level;
    // A hit is no quicker than one variable, and for a few variables one hit does not pay for a
    // miss.
    bool pays = is_decision(test) ? test->size > NEGATION_SIZE && distance > 1 : distance > 0;
    bool is_kept_outside =
        key->level == compiler->kept.level && compiler->captures == compiler->kept.captures;
    return pays && key->captures != compiler->captures && !is_kept_outside ? key : NULL;
}
static void emit_kept_test(Compiler *compiler, Block *block, const Term *test, uint32_t level,
                           const Branch outer[2]) {
    Instruction instruction = with_cell(compiler, OP_TEST_KEPT, level);
    instruction.kept = MAKE(KeptTest, outer, .serial = UINT64_MAX);
    add_counting(block, instruction);
    Uses before = compiler->kept;
    compiler->kept = (Uses){.level = level, .captures = compiler->captures};
    emit(compiler, block, test);
    compiler->kept = before;
}

static void emit_test(Compiler *compiler, Block *block, const Term *test, const Branch outer[2]) {
    limit_poll();
    test = term_unfold(test);
    const Uses *key = key_of(compiler, test);
    if (key) {
        emit_kept_test(compiler, block, test, key->level, outer);
    } else if (test->kind == TERM_IF) {
        emit_conditional(compiler, block, test, outer);
    } else if (test->kind == TERM_BOUND) {
        Instruction instruction = use(compiler, OP_TEST_VARIABLE, test);
        instruction.branches = outer;
        add_counting(block, instruction);
    } else {
        add_counting(block, (Instruction){OP_TEST, .branches = outer});
        emit(compiler, block, test);
    }
}
// `if M then 0 else 1`, with which `and` and `or` end, needs no frame: the value is that of M, and
// the size only falls after it.
static bool only_hands_on(const Compiler *compiler, const Block *block, const Term *conditional) {
    const Term *test = term_unfold(conditional->conditional.test);
    return conditional->conditional.branch[0] == term_boolean(BOOLEAN_0) &&
           conditional->conditional.branch[1] == term_boolean(BOOLEAN_1) &&
           test->kind != TERM_BOUND && !key_of(compiler, test) &&
           block->uncounted < MOST_COMPILED_AWAY;
}

static Fetch fetch_of(uint32_t index, const void *compiler) {
    const Uses *uses = binder_at(compiler, index);
    return (Fetch){((const Compiler *)compiler)->level - uses->cell, uses->hops + 1U};
}

static bool emit_decision(Compiler *compiler, Block *block, const Term *term) {
    const Decision *decision =
        term->size > LARGEST_DECISION && term->size <= LARGEST_ON_BITS && !compiler->is_in_decision
            ? decision_compile(term, fetch_of, compiler)
            : NULL;
    if (!decision)
        return false;
    add_counting(block, (Instruction){OP_DECIDE, .decision = decision});
    compiler->is_in_decision = true;
    emit(compiler, block, term);
    compiler->is_in_decision = false;
    return true;
}

static void emit(Compiler *compiler, Block *block, const Term *term) {
    limit_poll();
    switch ((TermKind)term->kind) {
    case TERM_BOUND:
        add_counting(block, use(compiler, OP_ENTER, term));
        return;
    case TERM_BOOLEAN:
        add_counting(block, (Instruction){OP_RETURN, .boolean = term->boolean});
        return;
    case TERM_LAMBDA:
        emit_lambda(compiler, block, term);
        return;
    case TERM_APPLY:
        PUSH(block->pushes, block->code.count);
        PUSH(block->code, compile_argument(compiler, term->apply.argument));
        emit(compiler, block, term->apply.function);
        return;
    case TERM_IF:
        if (emit_decision(compiler, block, term))
            return;
        if (only_hands_on(compiler, block, term)) {
            block->uncounted += IF_AND_RETURN;
            emit(compiler, block, term->conditional.test);
        } else {
            emit_conditional(compiler, block, term, NULL);
        }
        return;
    case TERM_DEFINED:
        emit(compiler, block, term->defined.body);
        return;
    case TERM_FREE:
        break;
    }
    UNREACHABLE();
}

static const Instruction *compile_block(Compiler *compiler, const Term *term) {
    TermKind kind = term_unfold(term)->kind;
    if (kind == TERM_BOOLEAN)
        return &CODE_CONSTANTS[term_unfold(term)->boolean];
    Block block = {0};
    emit(compiler, &block, term);
    Instruction *code = finished(&block);
    code->growth = (uint32_t)term->size - 1;
    code->worth_recording = kind == TERM_APPLY || kind == TERM_IF;
    return code;
}

Code code_compile(const Term *program) {
    Compiler compiler = {0};
    PUSH(compiler.binders, (Uses){0}); // the key of closed tests
    PUSH(compiler.is_shared, false);
    const Instruction *start = compile_block(&compiler, program);
    return (Code){start, compiler.deepest + 1};
}
