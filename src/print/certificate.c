#include "print/certificate.h"

#include "print/polynomial.h"
#include "print/problem.h"
#include "print/term.h"
#include "print/type.h"

#include <string.h>

static void add_bound(Rows *rows, const View *view, const char *what, const SharpBounds *sharp,
                      const Polynomial *bound) {
    if (bound)
        rows_add(rows,
                 (const char *[]){
                     what, view_symbols(view, "≤"),
                     render_in_lengths(view, bound, sharp->inputs, bound == sharp->twice_space)},
                 3);
}

const char *certificate_culprit(const View *view, const Certificate *certificate) {
    return string_format(
        "%s is used in the test and again in a branch",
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

static const char *listed(const View *view, const char *const names[], size_t count) {
    Text text = {0};
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%s%s",
                    !i              ? ""
                    : i + 1 < count ? ", "
                                    : " and ",
                    names_spell(view, names[i]));
    return text_string(&text);
}

const char *certificate_other_reading(const View *view, const Certificate *certificate) {
    Lines names = certificate->typing->variables;
    size_t read = names.count - certificate->typing->unread;
    if (!certificate->typing->unread)
        return NULL;
    return string_format(
        "With %s%s as inputs, this has no single type, and so no class. It can also be read as a "
        "function of %s alone, whose result is a %s with %s as its step. Read in that way, it is",
        names.count == 2 ? "both " : "", listed(view, names.items, names.count),
        listed(view, names.items, read),
        certificate->typing->result == DATA_STRING ? "string" : "numeral",
        names_spell(view, names.items[read]));
}

static const char *lengths_named(const View *view, const SharpBounds *sharp) {
    Lines names = {0};
    for (size_t i = 0; i < sharp->inputs.count; i++)
        if (sharp->kinds.items[i] != DATA_BOOLEAN)
            PUSH(names, sharp->inputs.items[i]);
    return !names.count ? "for all inputs"
                        : string_format(names.count > 1 ? "for inputs of lengths %s, from 1 up"
                                                        : "for an input of length %s, from 1 up",
                                        listed(view, names.items, names.count));
}

Tabulation certificate_tabulation(View view, const Certificate *certificate) {
    const SharpBounds *sharp = &certificate->sharp;
    Tabulation result = {.alignment = "lll"};
    const char *degree = with_commas(certificate->degree);
    PUSH(result.before,
         sharp->time ? string_format("%s: it has a derivation without sharing, at degree %s",
                                     styled(STYLE_GOOD, "in P"), degree)
                     : string_format("%s, at degree %s; no derivation without sharing was found",
                                     styled(STYLE_STRONG, "in PSPACE"), degree));
    PUSH(result.before,
         string_format("at %s, %s",
                       render_type(names_new(view), derivation_step(certificate->derivation)->type),
                       lengths_named(&view, sharp)));
    add_bound(&result.rows, &view, "result length", sharp, sharp->length);
    add_bound(&result.rows, &view, "transitions", sharp, sharp->time);
    add_bound(&result.rows, &view, "space", sharp, sharp->twice_space);
    if (sharp->reader)
        PUSH(result.after,
             string_format("The machine runs only booleans, so %s of a program that reads "
                           "the whole result r: %s",
                           sharp->time ? "the time and the space are those" : "the space is that",
                           render_term(names_new(view), sharp->reader)));
    return result;
}

const char *render_certificate(View view, const Certificate *certificate) {
    Tabulation parts = certificate_tabulation(view, certificate);
    Text text = {0};
    if (certificate->typing->unread)
        view_add_wrapped(&text, &view, "", certificate_other_reading(&view, certificate));
    view_add_wrapped(&text, &view, "", parts.before.items[0]);
    if (!certificate->time)
        add_culprit(&text, &view, certificate);
    view_add_wrapped(&text, &view, "", parts.before.items[1]);
    int width = (int)strlen(certificate->sharp.length ? "result length" : "transitions");
    FOR_EACH (Lines, row, parts.rows.items, parts.rows.count)
        view_add_wrapped(&text, &view,
                         string_format("  %-*s %s ", width, row->items[0], row->items[1]),
                         row->items[2]);
    for (size_t i = 0; i < parts.after.count; i++)
        view_add_wrapped(&text, &view, "", parts.after.items[i]);
    return text_string(&text);
}
