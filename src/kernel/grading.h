// Gradings, and the checker that every bound from one has passed. This is stab's own addition, and
// no part of the paper; stab-complexity(7) has the argument.
//
// The paper's weight takes each box to be copied r times. A grading says how many copies are really
// needed: it gives each arrow !…!σ ⊸ A of a derivation a grade, the number of times that a function
// of that type may use its argument. In `#3 not 0`, the arrow that takes `not` has grade 3.
//
// Grades are polynomials in the lengths of the inputs, and each length is taken to be at least 1.
#ifndef STAB_KERNEL_GRADING_H
#define STAB_KERNEL_GRADING_H

#include "base/polynomial.h"
#include "kernel/kernel.h"

// The grades of a type, by the arrow at its head, whatever ∀ come before that. NULL stands for
// grade 1 on every arrow, and so also for B and for a type variable.
typedef struct GradedType GradedType;
struct GradedType {
    const Polynomial *grade;
    const GradedType *domain;
    const GradedType *result;
    const struct GradeCause *cause; // for explanations; the checker does not read it
};

// What is claimed of a derivation: the graded type of each assumption at its root, and then, going
// up the derivation from left to right, of each (⊸I) and of each instance that an (∀E) takes. A
// definition with no ! in its type has the same grades at every use, so only its first use is
// listed.
typedef VECTOR(const GradedType *) Grading;

typedef struct {
    const Polynomial *time;        // τ
    const Polynomial *twice_space; // 2σ, since a numeral's σ has halves
    const Polynomial *input_size;  // what the inputs add to the size of the subject
    // Of the symbols of a term, σ counts all but its spine: the λs on the way to its head, and the
    // head.
    uint64_t spine;
    uint64_t longest_spine; // of any subterm
} SharpWeights;

// A subterm, with its weights.
typedef struct GradedTerm GradedTerm;
struct GradedTerm {
    const Step *step; // the rule that builds it: (Ax), (B₀I), (B₁I), (⊸I), (⊸E) or (BE)
    const Term *definition;     // that it is the body of, or NULL
    const GradedType *arrow;    // of the function, if it is an application
    size_t input;               // from 1, if it is a variable that stands for an input; else 0
    const GradedTerm *parts[3]; // as term_part numbers them
    SharpWeights weights;
};

// Each assumption at the root must have type B, N or S. It stands for an input, and the length of
// the one at position i of the context is variable i. NULL if the grading is wrong.
const GradedTerm *grading_check(const Derivation *derivation, Grading grading);

const Polynomial *grade_of(const GradedType *type);

// Every grade is at least 1, which is all that these two add to comparing coefficients.
bool grade_at_most(const Polynomial *a, const Polynomial *b);
const Polynomial *grade_max(const Polynomial *a, const Polynomial *b);

bool grading_is_same_at_each_use(const Derivation *derivation);

#endif
