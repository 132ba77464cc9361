#include "machine/code.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"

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

static uint32_t use(Compiler *compiler, const Term *variable) {
    Uses *uses = &compiler->binders.items[compiler->binders.count - 1 - variable->index];
    if (uses->captures != compiler->captures ||
        (uses->last_used && !in_other_branch(compiler, uses->last_used)))
        uses->shared = true;
    uses->last_used = ++compiler->clock;
    return variable->index;
}

static bool is_plainly_boolean(const Term *term) {
    return term->kind == TERM_IF && (term->conditional.branch[0]->kind == TERM_BOOLEAN ||
                                     term->conditional.branch[1]->kind == TERM_BOOLEAN);
}

static const Instruction *compile_block(Compiler *compiler, const Term *term);
static void emit(Compiler *compiler, Block *block, const Term *term);

static Instruction compile_argument(Compiler *compiler, const Term *argument) {
    if (argument->kind == TERM_BOUND)
        return (Instruction){OP_PUSH_VARIABLE, .index = use(compiler, argument)};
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
    emit(compiler, block, term->lambda.body);
    if (compiler->binders.items[--compiler->binders.count].shared)
        block->items[position].op = OP_BIND_SHARED;
}

static void emit_conditional(Compiler *compiler, Block *block, const Term *term) {
    Branch *branches = NEW_ARRAY(Branch, 2);
    const Term *test = term->conditional.test;
    if (test->kind == TERM_BOUND) {
        PUSH(*block,
             ((Instruction){OP_TEST_VARIABLE, .index = use(compiler, test), .branches = branches}));
    } else {
        PUSH(*block, ((Instruction){OP_TEST, .branches = branches}));
        emit(compiler, block, test);
    }
    uint32_t start = compiler->clock;
    for (int i = 0; i < 2; i++) {
        if (i)
            PUSH(compiler->not_taken, ((Interval){start, compiler->clock}));
        const Term *branch = term->conditional.branch[i];
        branches[i] = (Branch){compile_block(compiler, branch), term->size - branch->size};
    }
    compiler->not_taken.count--;
}

static void emit(Compiler *compiler, Block *block, const Term *term) {
    limit_poll();
    switch ((TermKind)term->kind) {
    case TERM_BOUND:
        PUSH(*block, ((Instruction){OP_ENTER, .index = use(compiler, term)}));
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
        emit_conditional(compiler, block, term);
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
    Block block = {0};
    emit(compiler, &block, term);
    TermKind kind = term_unfold(term)->kind;
    block.items[0].growth = (uint32_t)term->size - 1;
    block.items[0].worth_recording = kind == TERM_APPLY || kind == TERM_IF;
    return block.items;
}

const Instruction *code_compile(const Term *program) {
    return compile_block(&(Compiler){0}, program);
}
