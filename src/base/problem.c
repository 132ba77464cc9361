#include "base/problem.h"

#include "base/memory.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef STAB_CALLOC
#include <sanitizer/asan_interface.h>
#endif

typedef struct Handler {
    jmp_buf target;
    struct Handler *outer;
} Handler;

static Handler *innermost;
static const Problem *in_flight;

static Problem *new_problem(ProblemClass class, Span span, const char *message) {
    return problem_mark(MAKE(Problem, .class = class, .message = message), span, NULL);
}

Problem *problem_new(ProblemClass class, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = string_format_list(format, arguments);
    va_end(arguments);
    return new_problem(class, span, message);
}

Problem *problem_hint(Problem *problem, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    PUSH(problem->hints, string_format_list(format, arguments));
    va_end(arguments);
    return problem;
}

Problem *problem_mark(Problem *problem, Span span, const char *label) {
    if (!span.source)
        return problem;
    for (size_t i = 0; i < problem->marks.count; i++) {
        Mark *mark = &problem->marks.items[i];
        if (mark->span.source == span.source && mark->span.start == span.start &&
            mark->span.end == span.end) {
            mark->label = mark->label ? mark->label : label;
            return problem;
        }
    }
    PUSH(problem->marks, ((Mark){span, label}));
    return problem;
}

Problem *problem_detail(Problem *problem, const char *key, const char *text) {
    PUSH(problem->details, ((Detail){key, text}));
    return problem;
}

const char *problem_detail_of(const Problem *problem, const char *key) {
    FOR_EACH (Detail, detail, problem->details.items, problem->details.count)
        if (string_equal(detail->key, key))
            return detail->text;
    return NULL;
}

void problem_raise(const Problem *problem) {
    if (!innermost) { // a host must protect its calls; this is for one that has not
        fprintf(stderr, "error: %s\n", problem->message);
        exit(2);
    }
    in_flight = problem;
#ifdef STAB_CALLOC
    // ASan forgets the guards of the frames that a jump leaves only if they are under 64 MB.
    const char *here = __builtin_frame_address(0);
    ASAN_UNPOISON_MEMORY_REGION(here, (uintptr_t)innermost - (uintptr_t)here);
#endif
    longjmp(innermost->target, 1);
}

void fail(ProblemClass class, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = string_format_list(format, arguments);
    va_end(arguments);
    problem_raise(new_problem(class, span, message));
}

const Problem *protect(void (*body)(void *), void *argument) {
    Handler handler = {.outer = innermost};
    innermost = &handler;
    if (setjmp(handler.target) == 0) {
        body(argument);
        in_flight = NULL;
    }
    innermost = handler.outer;
    return in_flight;
}
