#include "explain/why_path.h"

#include "base/limit.h"
#include "base/memory.h"
#include "base/problem.h"
#include "machine/descent.h"
#include "machine/readout.h"
#include "print/configuration.h"
#include "print/table.h"
#include "print/term.h"

const char *path_counts(const View *view, const Machine *machine) {
    return string_format("%s = %s, #h = %s and #if = %s, from the root of the big-step tree",
                         view_symbols(view, "#β"), with_commas(machine->bindings.count),
                         with_commas(machine->measures.heads), with_commas(machine->measures.ifs));
}

const char *explain_closure(View view, const Machine *machine) {
    const Term *closure = readout_subject(&(Readout){.machine = machine, .closes = true});
    if (!view.cut && closure->size > LIMIT_NODES)
        fail(PROBLEM_LIMIT, NOWHERE,
             "this closure passes the limit of %s nodes; :set cut 200 shows its start",
             with_commas(LIMIT_NODES));
    Text text = {0};
    view_add_wrapped(&text, &view, "",
                     "The closure is the subject with every stored entry substituted into it. The "
                     "machine never builds it.");
    view_add_wrapped(&text, &view, styled(STYLE_STRONG, "M      "),
                     render_term(names_new(view), readout_subject(&(Readout){.machine = machine})));
    view_add_wrapped(&text, &view, styled(STYLE_STRONG, "(M)^A  "),
                     render_term(names_new(view), closure));
    view_add_wrapped(
        &text, &view, styled(STYLE_STRONG, "size   "),
        string_format("%s%s, where M has %s", closure->size == UINT64_MAX ? "at least " : "",
                      with_commas(closure->size), with_commas(machine->measures.subject)));
    view_add_wrapped(&text, &view, styled(STYLE_STRONG, "path   "), path_counts(&view, machine));
    return text_string(&text);
}

const char *explain_descent(View view, const Derivation *program, Tally step, uint64_t r) {
    enum { AT_EACH_END = 8, OTHER_COLUMNS = 32, LEAST_ROOM = 12 };
    Descent path = descent_to(program, step);
    size_t room = MAX(view.width - MIN(view.width, OTHER_COLUMNS), LEAST_ROOM);
    Rows table = {0};
    rows_add(&table, (const char *[]){"step", "by", "weight", "closure"}, 4);
    for (size_t i = 0; i < path.count; i++) {
        const Stage *stage = &path.items[i];
        if (view.cut && i >= AT_EACH_END && i + AT_EACH_END < path.count) {
            if (i == AT_EACH_END)
                rows_add(&table, (const char *[]){view_ellipsis(&view), "", "", ""}, 4);
            continue;
        }
        const char *closure =
            render_term(names_new(view),
                        derivation_subject_start(stage->closure, view.cut ? view.cut : UINT64_MAX,
                                                 readout_placeholder(view_ellipsis(&view))));
        const char *cells[] = {
            view_natural(&view, tally_value(stage->step)),
            stage->rule
                ? styled(STYLE_RULE, string_format("(%s)", transition_name(&view, stage->rule)))
                : "",
            view_natural(&view, derivation_weight(stage->closure, r)),
            view.cut ? style_clip(closure, room, view_ellipsis(&view)) : closure};
        rows_add(&table, cells, LENGTH(cells));
    }
    Text text = {0};
    view_add_wrapped(&text, &view, "",
                     string_format("The weight at r = %s of the closure (M)^A, along the path of "
                                   "the big-step tree that leads here. An (h) changes neither.",
                                   with_commas(r)));
    text_add(&text, render_table(&view, &table, "rlrl"));
    view_add_wrapped(
        &text, &view, "",
        r < derivation_step(program)->rank
            ? string_format("This r is below the rank, %s, so the weight need not fall.",
                            with_commas(derivation_step(program)->rank))
            : string_format("Each row lowers it, so %s = %s is less than the first weight.",
                            view_symbols(&view, "#β + #if"), with_commas(path.count - 1)));
    return text_string(&text);
}
