// Surface trees: terms, types and entries as they were written.
#ifndef STAB_SYNTAX_TREE_H
#define STAB_SYNTAX_TREE_H

#include "base/source.h"
#include "base/symbol.h"
#include "base/vector.h"

typedef struct {
    const Symbol *symbol;
    Span span;
} Name;

typedef enum { INDEX_NUMBER, INDEX_VARIABLE, INDEX_HOLE, INDEX_SUM, INDEX_MAX } IndexKind;

typedef struct IndexExpr IndexExpr;
struct IndexExpr {
    IndexKind kind;
    Span span;
    union {
        uint64_t number;
        const Symbol *variable;
        const IndexExpr *operands[2];
    };
};

typedef enum {
    TYPE_EXPR_NAME, // B, a variable or an abbreviation
    TYPE_EXPR_HOLE,
    TYPE_EXPR_BANG,
    TYPE_EXPR_ARROW,
    TYPE_EXPR_TENSOR,
    TYPE_EXPR_POWER,
    TYPE_EXPR_FORALL,
} TypeExprKind;

typedef struct TypeExpr TypeExpr;
struct TypeExpr {
    TypeExprKind kind;
    Span span;
    union {
        struct {
            const Symbol *name;
            VECTOR(const IndexExpr *) indices;
            VECTOR(const TypeExpr *) arguments;
        } named;
        struct {
            const IndexExpr *count; // NULL, which cannot be written, for any number from 0
            const TypeExpr *body;
        } bang;
        const TypeExpr *sides[2]; // of an arrow or a tensor
        struct {
            const TypeExpr *base;
            uint64_t exponent;
        } power;
        struct {
            const Symbol *binder;
            const TypeExpr *body;
        } forall;
    };
};

typedef struct {
    Name name;
    const TypeExpr *type; // may be NULL
} BinderExpr;

typedef enum {
    EXPR_NAME,
    EXPR_BOOLEAN,
    EXPR_NUMERAL,
    EXPR_PARAMETER, // #n, for :growth
    EXPR_STRING,
    EXPR_LAMBDA,
    EXPR_APPLY,
    EXPR_IF,
    EXPR_TUPLE,
    EXPR_LET,
    EXPR_COMPOSE,
    EXPR_AND,
    EXPR_OR,
    EXPR_ANNOTATED,
    EXPR_INSTANCE,
} ExprKind;

typedef struct Expr Expr;
typedef VECTOR(const Expr *) ExprList;
typedef VECTOR(BinderExpr) BinderList;

struct Expr {
    ExprKind kind;
    Span span;
    union {
        const Symbol *name; // also of a parameter
        uint64_t number;    // of a boolean or a numeral
        const char *bits;
        struct {
            const BinderExpr *binder;
            const Expr *body;
        } lambda;
        const Expr *parts[3]; // of an application or an if
        ExprList items;       // of a tuple, a composition, `and` or `or`
        struct {
            const Expr *tuple;
            const BinderList *binders;
            const Expr *body;
        } let;
        struct {
            const Expr *term;
            const TypeExpr *type;
        } typed; // an annotation or an instance
    };
};

// CONTEXT ⊢ TERM : TYPE, where all but the term may be left out.
typedef struct {
    BinderList context;
    const Expr *term;
    const TypeExpr *type;
} Judgement;

typedef enum { ENTRY_TERM, ENTRY_DEFINITION, ENTRY_ABBREVIATION, ENTRY_COMMAND } EntryKind;

typedef struct {
    EntryKind kind;
    Span span;
    Name name; // of the definition, abbreviation or command
    union {
        Judgement judgement; // of a term or a definition
        struct {
            BinderList parameters; // the indices
            BinderList type_parameters;
            const TypeExpr *body;
        } abbreviation;
        Span argument; // of a command, which parses it itself
    };
} Entry;

#endif
