#include "print/certificate.h"

#include "print/polynomial.h"
#include "print/problem.h"
#include "print/type.h"

static void add_bound(Rows *rows, const View *view, const char *what,
                      const Certificate *certificate, const Polynomial *bound) {
    // With booleans alone for inputs there is no n, and r is the rank.
    if (!certificate->has_length)
        bound = polynomial_constant(polynomial_at(bound, certificate->rank));
    rows_add(rows,
             (const char *[]){what, view_symbols(view, "≤"), render_polynomial(view, bound, "n")},
             3);
}

const char *certificate_culprit(const View *view, const Certificate *certificate) {
    return string_format(
        "a test and a branch share %s, and no ! can pay for it",
        styled(STYLE_DEFINITION, names_spell(view, certificate->culprit.variable->text)));
}

static void add_culprit(Text *text, const View *view, const Certificate *certificate) {
    const Sharing *culprit = &certificate->culprit;
    if (culprit->through) {
        const Source *source = culprit->in_test.source;
        const char *place =
            source->name && *source->name != ':'
                ? string_format(", at %s:%zu", source->name, span_position(culprit->in_test).line)
                : "";
        view_add_wrapped(text, view, "  ",
                         styled(STYLE_FAINT, string_format("reached by way of %s%s:",
                                                           culprit->through->text, place)));
    }
    Problem *marked = problem_new(PROBLEM_MODAL, culprit->in_test, "shared");
    problem_mark(marked, culprit->in_branch, style_plain(certificate_culprit(view, certificate)));
    add_excerpts(text, view, marked);
}

Tabulation certificate_tabulation(View view, const Certificate *certificate) {
    Tabulation result = {.alignment = "lll"};
    const char *degree =
        string_format("the degree is %s for every input", with_commas(certificate->degree));
    PUSH(result.before, certificate->time
                            ? string_format("%s: no conditional shares, and %s",
                                            styled(STYLE_GOOD, "in P"), degree)
                            : string_format("%s; no derivation without sharing was found",
                                            styled(STYLE_STRONG, "in PSPACE")));
    const char *type = render_type(names_new(view), derivation_step(certificate->derivation)->type);
    const char *inputs =
        certificate->has_length
            ? string_format("for inputs of length up to n, where n %s %s",
                            view_pick(&view, "≥", ">="), with_commas(certificate->rank))
            : "for all inputs";
    PUSH(result.before,
         string_format("at %s%s, %s", type,
                       certificate->time
                           ? ""
                           : string_format(" and degree %s", with_commas(certificate->degree)),
                       inputs));
    add_bound(&result.rows, &view, "weight", certificate, certificate->weight);
    if (certificate->time)
        add_bound(&result.rows, &view, "transitions", certificate, certificate->time);
    add_bound(&result.rows, &view, "space", certificate, certificate->space);
    if (certificate->result->kind != TYPE_BOOLEAN)
        PUSH(result.after,
             styled(STYLE_FAINT, "the weight also bounds the length of the result; a "
                                 "program that reads the result adds its own weight"));
    return result;
}

const char *render_certificate(View view, const Certificate *certificate) {
    Tabulation parts = certificate_tabulation(view, certificate);
    Text text = {0};
    view_add_wrapped(&text, &view, "", parts.before.items[0]);
    if (!certificate->time)
        add_culprit(&text, &view, certificate);
    view_add_wrapped(&text, &view, "", parts.before.items[1]);
    FOR_EACH (Lines, row, parts.rows.items, parts.rows.count)
        view_add_wrapped(&text, &view, string_format("  %-12s %s ", row->items[0], row->items[1]),
                         row->items[2]);
    for (size_t i = 0; i < parts.after.count; i++)
        view_add_wrapped(&text, &view, "", parts.after.items[i]);
    return text_string(&text);
}
