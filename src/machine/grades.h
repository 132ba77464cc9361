// Finds the least grading of a derivation. Nothing here is trusted: kernel/grading.c checks the
// result.
#ifndef STAB_MACHINE_GRADES_H
#define STAB_MACHINE_GRADES_H

#include "kernel/grading.h"

// Why a grade is as high as it is.
typedef struct GradeCause {
    enum {
        CAUSE_INPUT,  // it is the step of an input
        CAUSE_COPIES, // an (m) makes several copies of a variable
        CAUSE_NESTING // a variable is used inside several boxes
    } kind;
    size_t input;
    const Variable *variable;
    uint32_t copies;
    const Term *definition;        // that the variable is in, or NULL
    const struct GradeCause *also; // where one cause alone does not reach the grade
} GradeCause;

// The assumptions of the derivation are inputs, as for grading_check.
Grading find_grading(const Derivation *derivation);

#endif
