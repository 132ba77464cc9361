#include "export/measures_json.h"

#include "export/results.h"
#include "print/certificate.h"
#include "print/term.h"

static const char *const BOUND_KEYS[BOUND_COUNT] = {
    [BOUND_SPACE] = "space",
    [BOUND_M_CONTEXT] = "m_context",
    [BOUND_SUBJECT] = "subject",
    [BOUND_B_CONTEXT] = "b_context",
    [BOUND_PATH] = "beta_and_if",
    [BOUND_HEADS] = "h",
    [BOUND_FRAMES] = "frames",
    [BOUND_WEIGHT_AT_ONE] = "weight_at_1",
    [BOUND_WEIGHT] = "weight",
    [BOUND_SPACE_BY_WEIGHT] = "space_by_weight",
    [BOUND_TIME] = "time",
    [BOUND_SHARP_SPACE] = "sharp_space",
    [BOUND_SHARP_TIME] = "sharp_time",
};

Json *json_polynomial(const Polynomial *polynomial) {
    if (!polynomial)
        return json_new_null();
    Json *list = json_new_list();
    const Natural *coefficients = polynomial_coefficients(polynomial);
    for (size_t i = 0; i <= polynomial->degree; i++)
        json_append(list, json_new_text(natural_digits(coefficients[i])));
    return list;
}

static Json *json_in_lengths(const SharpBounds *sharp, const Polynomial *polynomial) {
    if (!polynomial)
        return json_new_null();
    Json *list = json_new_list();
    FOR_EACH (Monomial, term, polynomial->terms, polynomial->count) {
        bool is_odd = false;
        Natural half =
            polynomial == sharp->twice_space ? natural_halve(term->coefficient, &is_odd) : NULL;
        Json *exponents = json_new_list();
        for (size_t i = 0; i < sharp->inputs.count; i++)
            json_append(exponents, json_new_number(monomial_exponent(term, i)));
        Json *pair = json_new_list();
        json_append(pair, json_new_text(string_format(
                              is_odd ? "%s/2" : "%s",
                              natural_digits(half && !is_odd ? half : term->coefficient))));
        json_append(pair, exponents);
        json_append(list, pair);
    }
    return list;
}

static Json *json_sharp(const SharpBounds *sharp) {
    Json *object = json_new_object();
    Json *inputs = json_new_list();
    for (size_t i = 0; i < sharp->inputs.count; i++)
        json_append(inputs, json_new_text(sharp->inputs.items[i]));
    json_put(object, "inputs", inputs);
    json_put_number(object, "from", 1);
    json_put(object, "time", json_in_lengths(sharp, sharp->time));
    json_put(object, "space", json_in_lengths(sharp, sharp->twice_space));
    json_put(object, "length", json_in_lengths(sharp, sharp->length));
    json_put(object, "reader",
             sharp->reader ? json_new_text(render_term(names_new(VIEW_BARE), sharp->reader))
                           : json_new_null());
    return object;
}

Json *json_certificate(const Certificate *certificate) {
    Json *object = json_result("complexity");
    const Derivation *derivation = certificate->derivation;
    json_put_text(object, "class", certificate->time ? "P" : "PSPACE");
    json_put_judgement(object, names_new(VIEW_BARE), (Context){0}, derivation_subject(derivation),
                       derivation_step(derivation)->type);
    json_put_number(object, "degree", certificate->degree);
    json_put_number(object, "rank", certificate->rank);
    json_put(object, "weight", json_polynomial(certificate->weight));
    json_put(object, "space", json_polynomial(certificate->space));
    json_put(object, "time", json_polynomial(certificate->time));
    json_put(object, "shared",
             certificate->time ? json_new_null()
                               : json_new_text(certificate->culprit.variable->text));
    json_put(object, "sharp", json_sharp(&certificate->sharp));
    const char *reading = certificate_other_reading(&VIEW_BARE, certificate);
    if (reading)
        json_put_text(object, "reading", string_format("%s as follows.", reading));
    return object;
}

static Json *inequality_json(Inequality inequality) {
    Json *object = json_new_object();
    json_put_natural(object, "measured", inequality.measured);
    json_put_natural(object, "bound", inequality.proved);
    json_put_flag(object, "holds", inequality_holds(inequality));
    return object;
}

Json *json_bounds(const Derivation *derivation, const Bounds *bounds) {
    Json *object = json_result("bounds");
    json_put_figures(object, derivation);
    Json *inequalities = json_new_object();
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        if (bounds->of[kind].measured)
            json_put(inequalities, BOUND_KEYS[kind], inequality_json(bounds->of[kind]));
    json_put(object, "inequalities", inequalities);
    json_put(object, "weight_polynomial", json_polynomial(bounds->weight.polynomial));
    Json *variables = json_new_list();
    for (size_t i = 0; i < bounds->variables.count; i++) {
        const Slices *slices = &bounds->variables.items[i];
        Json *variable = inequality_json(slices->occurrences);
        json_put_text(variable, "name", slices->name->text);
        json_put_number(variable, "bangs", slices->bangs);
        if (slices->is_assumed)
            json_put_number(variable, "height", slices->height);
        json_append(variables, variable);
    }
    json_put(object, "variables", variables);
    return object;
}

static Json *json_sample(Sample sample) {
    Json *object = json_new_object();
    json_put_natural(object, "step", tally_value(sample.step));
    json_put_number(object, "m_contexts", sample.contexts);
    json_put_number(object, "b_context", sample.b_context);
    json_put_number(object, "subject", sample.subject);
    json_put_number(object, "size", sample_size(sample));
    return object;
}

static Json *json_growth_row(const GrowthRow *row) {
    Json *object = json_new_object();
    json_put_number(object, "n", row->n);
    json_put_number(object, "size", row->size);
    json_put_number(object, "degree", row->degree);
    json_put_number(object, "value", row->evaluation.value);
    json_put_natural(object, "transitions", row->evaluation.transitions);
    json_put_number(object, "space", row->evaluation.space);
    if (row->slowest)
        json_put_text(object, "slowest", row->slowest);
    if (row->bounds[0])
        json_put_natural(object, "time_bound", row->bounds[0]);
    if (row->bounds[1])
        json_put_natural(object, "space_bound", row->bounds[1]);
    return object;
}

Json *json_plot(const Plot *plot) {
    Json *object = json_result(plot->kind == PLOT_SPACE ? "space" : "growth");
    Json *list = json_new_list();
    if (plot->kind == PLOT_SPACE) {
        json_put_natural(object, "transitions", plot->profile->last_step);
        json_put_number(object, "space", sample_size(profile_peak(plot->profile, 0, 1)));
        for (size_t i = 0; i < plot->profile->count; i++)
            json_append(list, json_sample(plot->profile->samples[i]));
    } else {
        for (size_t i = 0; i < plot->growth.rows.count; i++)
            json_append(list, json_growth_row(&plot->growth.rows.items[i]));
    }
    json_put(object, plot->kind == PLOT_SPACE ? "samples" : "rows", list);
    return object;
}
