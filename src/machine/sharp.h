// Bounds on time and space from a checked grading. They are stab's own, and not the paper's.
#ifndef STAB_MACHINE_SHARP_H
#define STAB_MACHINE_SHARP_H

#include "base/text.h"
#include "kernel/grading.h"

// The polynomials have a variable for the length of each input, and hold for lengths from 1 up.
typedef struct {
    Lines inputs; // their names
    VECTOR(DataKind) kinds;
    const Derivation *derivation; // of the program, whose assumptions are the inputs
    const GradedTerm *program;
    const Polynomial *time; // NULL if a conditional shares
    const Polynomial *twice_space;
    // Of a function:
    const GradedTerm *function; // within the program
    const Term *reader;         // what the program does with a result r that is no boolean; or NULL
    const Polynomial *length;   // of a result that is a numeral or a string; or NULL
} SharpBounds;

// It has type B. Its assumptions, if it has any, are data and stand for the inputs.
SharpBounds sharp_bounds_of_program(const Derivation *derivation);

// It is closed, and takes and gives data. Each part of a tuple is an input of its own.
SharpBounds sharp_bounds_of_function(const Derivation *derivation);

// A length of 0 counts as 1.
Natural sharp_time_at(const SharpBounds *bounds, const uint64_t lengths[]); // NULL if there is none
Natural sharp_space_at(const SharpBounds *bounds, const uint64_t lengths[]);

#endif
