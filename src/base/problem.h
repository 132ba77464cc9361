// Errors as data, and the protected call that a failure unwinds to.
#ifndef STAB_BASE_PROBLEM_H
#define STAB_BASE_PROBLEM_H

#include "base/source.h"
#include "base/text.h"
#include "base/vector.h"

typedef enum {
    PROBLEM_SYNTAX,
    PROBLEM_SCOPE,
    PROBLEM_TYPE,  // the types do not fit, wherever ! is put
    PROBLEM_MODAL, // no placement of !
    PROBLEM_LIMIT,
    PROBLEM_IO,
    PROBLEM_USAGE,
    PROBLEM_ASSERTION,
    PROBLEM_INTERRUPT,
    PROBLEM_INTERNAL, // a fault of this program
} ProblemClass;

typedef struct {
    Span span;
    const char *label; // may be NULL
} Mark;

// A part of the message, which JSON gives apart too.
typedef struct {
    const char *key;
    const char *text;
} Detail;

typedef struct {
    ProblemClass class;
    const char *message;
    VECTOR(Mark) marks; // the first is the place of the problem
    VECTOR(const char *) hints;
    VECTOR(Detail) details;
    const void *cause; // of a refusal: what :why explains
} Problem;

Problem *problem_new(ProblemClass class, Span span, const char *format, ...) PRINTF_LIKE(3);
Problem *problem_hint(Problem *problem, const char *format, ...) PRINTF_LIKE(2);
Problem *problem_mark(Problem *problem, Span span, const char *label);
Problem *problem_detail(Problem *problem, const char *key, const char *text);
const char *problem_detail_of(const Problem *problem, const char *key); // NULL if it has none

_Noreturn void problem_raise(const Problem *problem);
_Noreturn void fail(ProblemClass class, Span span, const char *format, ...) PRINTF_LIKE(3);

// Runs `body`, and returns the problem that it raised or NULL.
const Problem *protect(void (*body)(void *), void *argument);

// Ends a switch that covers its enumeration and returns from every case.
#define UNREACHABLE() fail(PROBLEM_INTERNAL, NOWHERE, "an impossible case arose in %s", __func__)

#endif
