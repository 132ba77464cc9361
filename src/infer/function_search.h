// The state of a search for a function's type of data. Private to infer/.
#ifndef STAB_INFER_FUNCTION_SEARCH_H
#define STAB_INFER_FUNCTION_SEARCH_H

#include "infer/data_form.h"
#include "infer/function.h"

typedef struct {
    const TypeExpr *written; // NULL if it is to be tried
    const Type *inferred;    // NULL if there is none
    const DataForm *form;    // that is being tried; NULL if what is written has none
} Input;

// A variable of the term that is tried at N or S. Copies of one definition share their place.
typedef struct {
    Span place;
    DataKind kind; // DATA_NONE while it is left to inference
} Iterator;

typedef struct {
    const Scope *scope;
    const Expr *term; // closed, and without the types of its inputs
    VECTOR(Input) inputs;
    size_t least_arity;
    // The number of inputs after which the result is a pair λp. p M N, or SIZE_MAX. A refusal must
    // not blame that p as a further input.
    size_t pair_after;
    size_t attempts;
    // A thorough search also tries tuples and the iterators, until its work runs out.
    bool is_thorough;
    uint64_t work_left;
    bool has_let; // the term takes some pair apart
    VECTOR(Iterator) iterators;
    const Derivation *at_other_result; // the last with inputs of data, whatever its result
    FunctionTyping found;
} Search;

// function.c

const Expr *expr_lambda(Name name, const Expr *body);

// Fails if there have been too many.
void search_count_attempt(Search *search);

// The term with the forms that are being tried as its first inputs. The result may be NULL, for
// any.
const CoreJudgement *search_judgement(Search *search, size_t arity, const DataForm *result);

// The names of the variables that the term starts with, looking into a definition if need be.
Lines leading_variables(const Scope *scope, const Expr *term, bool *has_signature);

// function_samples.c: true, with the verdict in `found`, if samples of those forms give it types.
bool try_samples(Search *search, size_t arity);

#endif
