#include "print/polynomial.h"

#include "print/names.h"

#include <string.h>

static const char *powers_in(const View *view, const Monomial *term, Lines names) {
    Lines factors = {0};
    for (size_t i = 0; i < term->variables; i++)
        if (term->exponents[i])
            PUSH(factors,
                 string_format("%s%s", names_spell(view, names.items[i]),
                               term->exponents[i] > 1 ? view_superscript(view, term->exponents[i])
                                                      : ""));
    return lines_join(factors, view_pick(view, "·", "*"));
}

const char *render_in_lengths(const View *view, const Polynomial *polynomial, Lines names,
                              bool is_doubled) {
    enum { MOST_WITHOUT_COMMAS = 24 };
    Text text = {0};
    FOR_EACH (Monomial, term, polynomial->terms, polynomial->count) {
        text_add(&text, text.length ? " + " : "");
        if (view->cut && text.length > view->cut) {
            text_add(&text, view_ellipsis(view));
            break;
        }
        bool is_odd = false;
        Natural half = is_doubled ? natural_halve(term->coefficient, &is_odd) : NULL;
        Natural coefficient = half && !is_odd ? half : term->coefficient;
        const char *digits = natural_digits(coefficient);
        if (!term->degree || !natural_is(coefficient, 1))
            text_add(&text, strlen(digits) <= MOST_WITHOUT_COMMAS
                                ? digits
                                : view_natural(view, coefficient));
        const char *powers = powers_in(view, term, names);
        bool starts_with_word = ascii_is_letter(powers[0]) && ascii_is_letter(powers[1]);
        text_format(&text, "%s%s%s",
                    starts_with_word && !natural_is(coefficient, 1) ? view_pick(view, "·", "*")
                                                                    : "",
                    powers, is_odd ? "/2" : "");
    }
    return polynomial->count ? text_string(&text) : "0";
}

const char *render_polynomial(const View *view, const Polynomial *polynomial,
                              const char *variable) {
    return render_in_lengths(view, polynomial, (Lines){&variable, 1, 1}, false);
}

const char *render_weight(const View *view, WeightKind kind, Weight weight) {
    const char *name = kind == WEIGHT_TIME ? view_pick(view, "τ", "time") : view_symbols(view, "δ");
    return string_format("%s%s %s", name,
                         view_symbols(view, weight.is_exact ? "(Π, r) =" : "(Π, r) ≤"),
                         render_polynomial(view, weight.polynomial, "r"));
}

const char *render_weights(const View *view, const Derivation *derivation, uint64_t r) {
    Text text = {0};
    const char *at_r = string_format("at r = %s it is", with_commas(r));
    view_add_wrapped(
        &text, view, "weight       ",
        string_format("%s; %s %s",
                      render_weight(view, WEIGHT_SPACE, weight_in_r(derivation, WEIGHT_SPACE)),
                      at_r, view_natural(view, derivation_weight(derivation, r))));
    view_add_wrapped(
        &text, view, "time weight  ",
        derivation_shares(derivation)
            ? "none, since a conditional of this derivation shares"
            : string_format("%s; %s %s",
                            render_weight(view, WEIGHT_TIME, weight_in_r(derivation, WEIGHT_TIME)),
                            at_r, view_natural(view, time_weight(derivation, r))));
    return text_string(&text);
}
