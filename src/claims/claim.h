// A claim as it was written. stab-course(7) has the forms.
#ifndef STAB_CLAIMS_CLAIM_H
#define STAB_CLAIMS_CLAIM_H

#include "infer/scope.h"
#include "print/style.h"
#include "syntax/range.h"

// To add a kind:
// - parse it in claim.c, where a new word goes through is_keyword and is listed in claim_has_word;
// - write the function that tries it, in trial_terms.c or trial_figures.c, for try_for of check.c;
// - see whether claim_takes_text, claim_takes_number, vet_parts and trial_expand must know of it;
// - give it help in commands/claims.c, and an entry in man/stab-course.7.
typedef enum {
    CLAIM_TYPED,
    CLAIM_REFUSED,
    CLAIM_PROVED,
    CLAIM_NORMAL_FORMS, // =, != and =eta
    CLAIM_TEXTS,        // == and ==eta
    CLAIM_REDUCTION,    // -> and ->*, perhaps in a chain
    CLAIM_MEASURE,
    CLAIM_CLASS,
    CLAIM_RULE,
    CLAIM_SUBJECT,
    CLAIM_CHOICE,    // its sides are the right word, and the name of the answer
    CLAIM_SIGNATURE, // its second side has only a type
} ClaimKind;

// Code compares these by their order: the equalities, the inequalities, and then the steps.
typedef enum {
    RELATION_NONE,
    RELATION_EQUAL,
    RELATION_SAME,
    RELATION_DIFFERENT,
    RELATION_LESS,
    RELATION_AT_MOST,
    RELATION_GREATER,
    RELATION_AT_LEAST,
    RELATION_STEP,
    RELATION_STEPS,
} Relation;

typedef enum {
    MEASURE_NONE,
    MEASURE_DEGREE,
    MEASURE_RANK,
    MEASURE_SIZE,
    MEASURE_WEIGHT,
    MEASURE_SPACE,
    MEASURE_TRANSITIONS,
    MEASURE_COUNT
} Measure;

extern const char *const MEASURES[MEASURE_COUNT];

// Why a term must be refused. Those from REASON_MODAL on are the modal ones.
typedef enum {
    REASON_ANY,
    REASON_TYPE,
    REASON_CIRCULAR,
    REASON_MODAL,
    REASON_ITERATION,
    REASON_INDEX,
    REASON_COUNT
} Reason;

extern const char *const REASONS[REASON_COUNT];

typedef struct Side Side;
struct Side {
    Relation relation; // between the side before and this one
    Span text;
    Judgement judgement; // its term is NULL for a number or a word
    Natural number;      // or NULL
    Measure measure;     // that is taken of the term
    const Side *step;    // of the term's run; or NULL
};

typedef struct {
    ClaimKind kind;
    Span text;
    Ranges ranges;
    VECTOR(Side) sides;
    bool is_bare; // Its names are read without their annotations.
    bool is_up_to_eta;
    Reason reason; // of a refusal
    Lines choices; // the words of a choice
    // Its first word, if that would be an ordinary name as soon as it was defined.
    const Symbol *yielding;
} Claim;

// Apart from `refused` and `proved`, the words of claims are not reserved, so the scope says which
// are names.
Claim claim_parse(const Scope *scope, Span text);

// Whether the side is taken as it is written, so that it needs no type.
bool claim_takes_text(const Claim *claim, const Side *side);

// Whether the side is a name that stands for a number, so that `8` will do for `#8`.
bool claim_takes_number(const Claim *claim, const Side *side);

// Enters the names in the sides that pass the test, or with NULL in all of them.
void claim_note_names(const Claim *claim, bool (*test)(const Claim *, const Side *), Table *names);

// The one of the words that the text spells, in any case and with any brackets; or NULL.
const char *claim_word_among(Lines words, const char *text);

// Whether a definition of this name would take a word from the claims. A student's definition must
// not change what a teacher's claim says, so such names are kept from it.
bool claim_has_word(const char *word);

#endif
