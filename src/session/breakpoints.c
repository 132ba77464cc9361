#include "session/breakpoints.h"

#include "base/memory.h"
#include "print/configuration.h"
#include "syntax/lexer.h"

Breakpoint *breakpoint_in(Span word) {
    const char *text = span_text(word);
    for (Transition rule = TRANSITION_BETA; rule <= TRANSITION_R1; rule++)
        if (string_equal(text, transition_name(&VIEW_BARE, rule)) ||
            string_equal(text, transition_name(&(View){.unicode = true}, rule)))
            return MAKE(Breakpoint, .rule = rule);
    Span rest = word;
    Token name = lexer_next(&rest);
    if (name.kind != TOKEN_NAME || !span_is_empty(rest))
        fail(PROBLEM_USAGE, word,
             "expected a rule (beta, h, if, r0 or r1) or a name, but found `%s`", text);
    return MAKE(Breakpoint, .name = name.name);
}

static bool is_at_breakpoint(const Machine *machine, const void *breakpoints) {
    for (const Breakpoint *point = breakpoints; point; point = point->earlier)
        if (point->name ? machine_is_at(machine, point->name) : point->rule == machine->last)
            return true;
    return false;
}

Stop breakpoints_stop(const Breakpoint *breakpoints) {
    return (Stop){breakpoints ? is_at_breakpoint : NULL, breakpoints, false};
}
