#include "print/polynomial.h"

#include <string.h>

const char *render_polynomial(const View *view, const Polynomial *polynomial,
                              const char *variable) {
    enum { MOST_WITHOUT_COMMAS = 24 };
    Text text = {0};
    for (size_t power = polynomial->degree + 1; power-- > 0;) {
        Natural coefficient = polynomial->coefficients[power];
        if (natural_is(coefficient, 0) && polynomial->degree)
            continue;
        text_add(&text, text.length ? " + " : "");
        if (view->cut && text.length > view->cut) {
            text_add(&text, view_ellipsis(view));
            break;
        }
        const char *digits = natural_digits(coefficient);
        if (!power || !natural_is(coefficient, 1))
            text_add(&text, strlen(digits) <= MOST_WITHOUT_COMMAS
                                ? digits
                                : view_natural(view, coefficient));
        text_format(&text, "%s%s", power ? variable : "",
                    power > 1 ? view_superscript(view, power) : "");
    }
    return text_string(&text);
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
