#include "machine/code.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

const Instruction CODE_CONSTANTS[2] = {{OP_RETURN, .boolean = BOOLEAN_0},
                                       {OP_RETURN, .boolean = BOOLEAN_1}};

typedef VECTOR(Instruction) Block;

// What is known of the uses of an enclosing binder.
typedef struct {
    uint32_t captures;  // the arguments around the binder that could be run many times
    uint32_t last_used; // when; 0 for never
    bool shared;
} Uses;

typedef struct {
    uint32_t start;
    uint32_t end;
} Interval;

typedef struct {
    VECTOR(Uses) binders;
    VECTOR(Interval) not_taken; // the first branches of the ifs whose second is being compiled
    uint32_t captures;
    uint32_t clock;
    uint32_t levels;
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

static Instruction use(Compiler *compiler, Op op, const Term *variable) {
    uint32_t level = (uint32_t)compiler->binders.count - 1 - variable->index;
    Uses *uses = &compiler->binders.items[level];
    if (uses->captures != compiler->captures ||
        (uses->last_used && !in_other_branch(compiler, uses->last_used)))
        uses->shared = true;
    uses->last_used = ++compiler->clock;
    return (Instruction){(uint8_t)op, .index = variable->index, .level = level};
}

static bool is_plainly_boolean(const Term *term) {
    return term->kind == TERM_IF && (term->conditional.branch[0]->kind == TERM_BOOLEAN ||
                                     term->conditional.branch[1]->kind == TERM_BOOLEAN);
}

// Fuses pairs of instructions, from the end, where most of them lie.
static const Instruction *finished(Block *block) {
    static const Op pairs[][3] = {{OP_BIND, OP_BIND, OP_BIND_BIND},
                                  {OP_BIND, OP_ENTER, OP_BIND_ENTER},
                                  {OP_PUSH, OP_ENTER, OP_PUSH_ENTER},
                                  {OP_PUSH_VARIABLE, OP_ENTER, OP_PUSH_VARIABLE_ENTER}};
    for (size_t i = block->count - 1; i-- > 0;)
        for (size_t j = 0; j < LENGTH(pairs); j++)
            if (block->items[i].op == pairs[j][0] && block->items[i + 1].op == pairs[j][1])
                block->items[i].op = (uint8_t)pairs[j][2];
    return block->items;
}

static const Instruction *compile_block(Compiler *compiler, const Term *term);
static void emit(Compiler *compiler, Block *block, const Term *term);

static Instruction compile_argument(Compiler *compiler, const Term *argument) {
    if (argument->kind == TERM_BOUND)
        return use(compiler, OP_PUSH_VARIABLE, argument);
    // A boolean argument runs once however often it is needed, because its binding has a record.
    bool may_repeat = !is_plainly_boolean(argument);
    compiler->captures += may_repeat;
    const Instruction *code = compile_block(compiler, argument);
    compiler->captures -= may_repeat;
    return (Instruction){OP_PUSH, .argument = code};
}

static void emit_lambda(Compiler *compiler, Block *block, const Term *term) {
    size_t position = block->count;
    PUSH(*block, ((Instruction){.op = OP_BIND}));
    PUSH(compiler->binders, ((Uses){.captures = compiler->captures}));
    compiler->levels = MAX(compiler->levels, (uint32_t)compiler->binders.count);
    emit(compiler, block, term->lambda.body);
    if (compiler->binders.items[--compiler->binders.count].shared)
        block->items[position].op = OP_BIND_SHARED;
}

static void emit_test(Compiler *compiler, Block *block, const Term *test, const Branch outer[2]);

// With `outer`, the if is itself a test, and those are the branches that its value leads to.
static Branch compile_branch(Compiler *compiler, const Term *conditional, int which,
                             const Branch outer[2]) {
    enum { IF_AND_RETURN = 2 };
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

static void emit_test(Compiler *compiler, Block *block, const Term *test, const Branch outer[2]) {
    limit_poll();
    test = term_unfold(test);
    if (test->kind == TERM_IF) {
        emit_conditional(compiler, block, test, outer);
        return;
    }
    Instruction instruction = test->kind == TERM_BOUND ? use(compiler, OP_TEST_VARIABLE, test)
                                                       : (Instruction){.op = OP_TEST};
    instruction.branches = outer;

    PUSH(*block, instruction);
    if (test->kind != TERM_BOUND)
        emit(compiler, block, test);
}

static void emit(Compiler *compiler, Block *block, const Term *term) {
    limit_poll();
    switch ((TermKind)term->kind) {
    case TERM_BOUND:
        PUSH(*block, use(compiler, OP_ENTER, term));
        return;
    case TERM_BOOLEAN:
        PUSH(*block, ((Instruction){OP_RETURN, .boolean = term->boolean}));
        return;
    case TERM_LAMBDA:
        emit_lambda(compiler, block, term);
        return;
    case TERM_APPLY:
        PUSH(*block, compile_argument(compiler, term->apply.argument));
        emit(compiler, block, term->apply.function);
        return;
    case TERM_IF:
        emit_conditional(compiler, block, term, NULL);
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
    block.items[0].growth = (uint32_t)term->size - 1;
    block.items[0].worth_recording = kind == TERM_APPLY || kind == TERM_IF;
    return finished(&block);
}

Code code_compile(const Term *program) {
    Compiler compiler = {0};
    const Instruction *start = compile_block(&compiler, program);
    return (Code){start, compiler.levels};
}
