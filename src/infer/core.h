// Core terms: the paper's terms with their source spans and annotations. Sugar is expanded and
// every name is resolved.
#ifndef STAB_INFER_CORE_H
#define STAB_INFER_CORE_H

#include "infer/scope.h"

typedef struct Core Core;
typedef struct Usage Usage;

// A closed subterm of type B that has been typed on its own; see parts.h.
typedef struct {
    const struct CoreJudgement *judgement;
    const Derivation *derivation;
} ClosedPart;

typedef struct {
    const Variable *variable;
    const TypeExpr *annotation; // may be NULL
    Span span;
    uint32_t id;  // dense, from 0
    Usage *usage; // NULL if it is never used
} Binder;

typedef enum {
    CORE_VARIABLE,
    CORE_BOOLEAN,
    CORE_PART, // inference treats it as it does 0 and 1
    CORE_DEFINITION,
    CORE_LAMBDA,
    CORE_APPLY,
    CORE_IF,
    CORE_ANNOTATED,
    CORE_INSTANCE
} CoreKind;

struct Core {
    CoreKind kind;
    uint32_t id; // dense, from 0
    Span span;
    bool is_connective; // of an if: it was written with `and` or `or`
    Usage *usage;       // of a variable: its own; else those that meet here
    // Where a definition has been written out; else NULL.
    const Variable *unfolds; // the name of the one that this is the body of
    const Scope *home;       // and the scope in which its annotations were read
    const Core *written_for; // the use in the entry that this is a part of
    union {
        Binder *variable;
        Boolean boolean;
        const ClosedPart *part;
        const Definition *definition;
        struct {
            Binder *binder;
            Core *body;
        } lambda;
        struct {
            Core *function;
            Core *argument;
        } apply;
        Core *parts[3]; // of an if
        struct {
            Core *term;
            const TypeExpr *type;
        } typed;
    };
};

static inline Sugar core_sugar(const Core *core) {
    return core->kind == CORE_LAMBDA ? core->lambda.binder->variable->sugar : SUGAR_NONE;
}

static inline bool core_is_let(const Core *node) {
    return node->kind == CORE_APPLY && core_sugar(node->apply.argument) == SUGAR_LET;
}

// The uses of one variable as a binary tree. A leaf is an occurrence, and a junction is the
// application or the if that has uses on two sides.
struct Usage {
    const Core *node;
    const Binder *binder;
    Usage *sides[2];     // NULL for a leaf
    Usage *next_at_node; // the next junction at the same node
    const Core *partner; // of a leaf: a use that is needed together with it, if any is
    bool splits;         // of a junction: its two sides need copies of their own
    bool dominated;      // of a leaf: another use always needs as many !
    uint32_t id;         // dense, from 0
};

typedef enum {
    BARENESS_NONE,
    BARENESS_OF_NAME, // a term that is just a name is its body, without annotations
    BARENESS_WHOLE,   // every definition is written out, and no annotation is left
} Bareness;

// How an entry is read, apart from its scope.
typedef struct {
    const Symbol *being_defined; // only for the message that there is no recursion
    Bareness bareness;
    bool has_open_drafts; // they may mention the variables of the context
} Extras;

typedef struct CoreJudgement {
    Judgement written;
    Extras extras;
    VECTOR(Binder *) context;
    Core *root; // annotated with the judgement's type, if it has one
    bool has_type;
    bool term_is_annotated; // apart from that type and the context
    bool is_written_out;    // some of its definitions are
    Scope scope;
    uint32_t node_count;
    uint32_t binder_count;
    uint32_t usage_count;
    VECTOR(Usage *) at_tests; // the junctions of a test with the branches
} CoreJudgement;

const CoreJudgement *core_expand(const Scope *scope, const Judgement *judgement, Extras extras);

// The name of a variable that #parameter stands for where it is bound.
const Symbol *core_parameter_input(const Symbol *parameter);

// Fills in every Usage.
void core_find_usages(CoreJudgement *judgement);

// Makes the first so many junctions at tests split, as those at applications do, and no others.
void core_split_at_tests(const CoreJudgement *judgement, size_t count);

// The use on one side of a junction that is nearest to the other side.
const Core *usage_facing(const Usage *junction, int side);

// Its immediate subterms, left to right. Gives their number.
unsigned core_children(const Core *core, const Core *children[3]);

// Its subterms in the order of the text, outermost first.
typedef VECTOR(const Core *) Cores;
Cores core_subterms(const Core *root);
bool core_has_let(const Core *root);

// The plain term, without annotations and spans.
const Term *core_erase(const CoreJudgement *judgement);

#endif
