#include "print/bounds.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/names.h"
#include "print/polynomial.h"
#include "print/table.h"

#include <stdlib.h>

static const struct {
    const char *quantity;
    const char *bound;
} rows[BOUND_SPACE_BY_WEIGHT] = {
    [BOUND_SPACE] = {"space", "6|M|^(3d+3)"},
    [BOUND_M_CONTEXT] = {"m-context |A|", "2|M|^(d+2)"},
    [BOUND_SUBJECT] = {"subject |N|", "2|M|^(2d+2)"},
    [BOUND_B_CONTEXT] = {"B-context |C|", "2|M|^(3d+3)"},
    [BOUND_PATH] = {"#β + #if", "δ(Π, r)"},
    [BOUND_HEADS] = {"#h", "#(A)|M|^d"},
    [BOUND_FRAMES] = {"#(C)", "#if"},
    [BOUND_WEIGHT_AT_ONE] = {"δ(Π, 1)", "2|M|"},
    [BOUND_WEIGHT] = {"δ(Π, r)", "2|M|^(d+1)"},
};

static void add_row(Rows *table, const View *view, const char *quantity, const char *bound,
                    Inequality inequality) {
    const char *relation = inequality_holds(inequality)
                               ? styled(STYLE_GOOD, view_pick(view, "≤", "<="))
                               : styled(STYLE_ERROR, ">");
    const char *cells[] = {quantity, view_natural(view, inequality.measured), relation, bound,
                           view_natural(view, inequality.proved)};
    rows_add(table, cells, LENGTH(cells));
}

static int most_used_first(const void *left, const void *right) {
    const Slices *a = *(const Slices *const *)left;
    const Slices *b = *(const Slices *const *)right;
    int order = a->is_assumed != b->is_assumed
                    ? b->is_assumed - a->is_assumed
                    : natural_compare(b->occurrences.measured, a->occurrences.measured);
    return order ? order : (a > b) - (a < b);
}

Tabulation bounds_tabulation(View view, const Derivation *derivation, const Bounds *bounds) {
    enum { MOST_VARIABLES = 10 };
    const Step *step = derivation_step(derivation);
    Rows table = {0};
    rows_add(&table, (const char *[]){"greatest", "measured", "", "bound", "proved"}, 5);
    for (BoundKind kind = 0; kind < LENGTH(rows); kind++)
        if (bounds->of[kind].measured)
            add_row(&table, &view, view_symbols(&view, rows[kind].quantity),
                    view_symbols(&view, rows[kind].bound), bounds->of[kind]);

    size_t count = bounds->variables.count;
    const Slices **sorted = NEW_ARRAY(const Slices *, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &bounds->variables.items[i];
    qsort(sorted, count, sizeof *sorted, most_used_first);
    size_t shown = view.cut ? MIN(count, MOST_VARIABLES) : count;
    for (size_t i = 0; i < shown; i++) {
        const char *place =
            sorted[i]->definition ? string_format(" in %s", sorted[i]->definition->text) : "";
        add_row(&table, &view,
                string_format("sliced %s%s", names_spell(&view, sorted[i]->name->text), place),
                string_format("r^%u", sorted[i]->bangs), sorted[i]->occurrences);
    }
    if (bounds->of[BOUND_SHARP_SPACE].measured)
        add_row(&table, &view, "space *", "by grades", bounds->of[BOUND_SHARP_SPACE]);
    if (bounds->of[BOUND_SHARP_TIME].measured)
        add_row(&table, &view, "transitions *", "by grades", bounds->of[BOUND_SHARP_TIME]);
    Tabulation result = {.rows = table, .alignment = "lrlll"};
    PUSH(result.before,
         string_format("size |M| = %s, degree d = %s, rank r = %s, %s", with_commas(step->size),
                       with_commas(step->degree), with_commas(step->rank),
                       render_weight(&view, WEIGHT_SPACE, bounds->weight)));
    if (shown < count)
        PUSH(result.after,
             string_format("%s %s", view_ellipsis(&view), counted(count - shown, "more variable")));
    Lines heights = {0};
    for (size_t i = 0; i < shown && sorted[i]->is_assumed; i++)
        PUSH(heights, string_format("%s has height %s", names_spell(&view, sorted[i]->name->text),
                                    with_commas(sorted[i]->height)));
    if (heights.count)
        PUSH(result.after, lines_join(heights, ", "));
    const char *note =
        !bounds->of[BOUND_SPACE].measured ? "this is no program, so there is no run to measure"
        : bounds->of[BOUND_TIME].measured
            ? "The rows marked * are stab's own. The others are the paper's; see :help errata."
            : "The row marked * is stab's own. The others are the paper's; see :help errata. There "
              "is no bound on transitions, because a conditional of this derivation shares.";
    PUSH(result.after, styled(STYLE_FAINT, note));
    return result;
}
