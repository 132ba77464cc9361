// A claim as it was written. stab-course(7) has the forms.
#ifndef STAB_COURSE_CLAIM_H
#define STAB_COURSE_CLAIM_H

#include "infer/scope.h"
#include "syntax/range.h"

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
} ClaimKind;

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
    bool is_bare;
    bool is_up_to_eta;
    Reason reason; // of a refusal
    // Its first word, if that would be an ordinary name as soon as it was defined.
    const Symbol *yielding;
} Claim;

// The words of claims are not reserved, so the scope says which are names.
Claim claim_parse(const Scope *scope, Span text);

// Whether the side is taken as it is written, so that it needs no type.
bool claim_takes_text(const Claim *claim, const Side *side);

// Enters the names that its terms mention, or only those of the sides that it takes as written.
void claim_note_names(const Claim *claim, bool only_of_text, Table *names);

bool claim_has_word(const char *word);

#endif
