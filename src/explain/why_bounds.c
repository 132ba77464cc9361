#include "explain/why_bounds.h"

#include "base/limit.h"
#include "base/memory.h"
#include "machine/grades.h"
#include "machine/readout.h"
#include "print/polynomial.h"
#include "print/term.h"

#include <stdlib.h>

enum { MOST_BOXES_SHOWN = 12, MOST_MARKED = 3, LONGEST_BOX = 40, LONGEST_MARKED = 140 };

// The way down from the function, or from a definition, to a subterm; read from its end.
typedef struct Trail {
    uint8_t position;
    const struct Trail *outer;
} Trail;

typedef struct {
    const Polynomial *copies; // of the subterm in all: the product of the grades around it
    const Term *definition;   // the innermost that it is in, or NULL
    const Trail *trail;
    bool is_in_function; // and not in an input or in the reader
} Place;

typedef struct {
    const GradedTerm *application;
    Place place; // of its argument
    size_t position;
    bool leads;
} Box;

typedef struct {
    const SharpBounds *sharp;
    const Polynomial *bound; // whose leading term is explained
    VECTOR(Box) boxes;
    bool *input_leads;
} Survey;

static bool is_of_time(const Survey *survey) {
    return survey->bound == survey->sharp->time;
}

static const Polynomial *weight_of(const Survey *survey, const GradedTerm *term) {
    return is_of_time(survey) ? term->weights.time : term->weights.twice_space;
}

static void survey_term(Survey *survey, const GradedTerm *term, Place place) {
    limit_poll();
    if (term == survey->sharp->function)
        place = (Place){place.copies, .is_in_function = true};
    if (term->definition) {
        place.definition = term->definition;
        place.trail = NULL;
    }
    uint64_t leading = survey->bound->degree;
    if (term->input && weight_of(survey, term)->degree &&
        place.copies->degree + weight_of(survey, term)->degree == leading)
        survey->input_leads[term->input - 1] = true;
    for (uint8_t i = 0; i < 3 && term->parts[i]; i++) {
        Place inner = place;
        inner.trail = MAKE(Trail, i, place.trail);
        if (term->step->rule == RULE_ARROW_ELIM && i &&
            derivation_step(term->step->premises[1])->type.bangs) {
            const Polynomial *grade = grade_of(term->arrow);
            inner.copies = polynomial_multiply(grade, place.copies);
            PUSH(survey->boxes, ((Box){term, inner, survey->boxes.count,
                                       grade->degree && inner.copies->degree == leading &&
                                           !polynomial_is(weight_of(survey, term->parts[1]), 0)}));
        }
        survey_term(survey, term->parts[i], inner);
    }
}

// The boxes that cost most come first, and among equals the order of the text.
static int by_cost(const void *first, const void *second) {
    const Box *a = first;
    const Box *b = second;
    uint64_t degrees[] = {a->place.copies->degree, b->place.copies->degree};
    int order = b->leads - a->leads;
    order = order ? order : (degrees[0] < degrees[1]) - (degrees[0] > degrees[1]);
    order = order ? order : !b->place.definition - !a->place.definition;
    return order ? order : (a->position > b->position) - (a->position < b->position);
}

static const char *in_definition(const View *view, const Term *definition) {
    return definition
               ? string_format(" in %s", names_spell(view, definition->defined.name->name->text))
               : "";
}

// Two numerals that must have one type share a grade, so the cause need not be the one that is run.
static const char *cause_text(const View *view, const SharpBounds *sharp, const GradeCause *cause,
                              const Polynomial *grade) {
    if (cause->kind == CAUSE_INPUT)
        return string_format("the types let the input %s iterate it",
                             names_spell(view, sharp->inputs.items[cause->input]));
    const char *name = names_spell(view, cause->variable->name->text);
    const char *place = in_definition(view, cause->definition);
    if (cause->kind == CAUSE_NESTING)
        return string_format("it stands for %s%s, which is used inside nested boxes", name, place);
    if ((cause->variable->sugar == SUGAR_NUMERAL || cause->variable->sugar == SUGAR_STRING) &&
        polynomial_is(grade, cause->copies))
        return string_format("the types let a literal of length %s%s iterate it",
                             with_commas(cause->copies), place);
    return string_format("an (m) of rank %s adds up the uses of %s%s", with_commas(cause->copies),
                         name, place);
}

static const char *causes_text(const View *view, const SharpBounds *sharp,
                               const GradedType *arrow) {
    enum { MOST_CAUSES = 3 };
    Lines causes = {0};
    for (const GradeCause *cause = arrow ? arrow->cause : NULL; cause && causes.count < MOST_CAUSES;
         cause = cause->also)
        PUSH(causes, cause_text(view, sharp, cause, grade_of(arrow)));
    return causes.count ? lines_join(causes, ", and ") : "nothing copies it";
}

// A tuple that is an input is built around the variables that stand for its parts.
static bool holds_input(const GradedTerm *term) {
    for (size_t i = 0; i < 3 && term->parts[i] && !term->definition; i++)
        if (holds_input(term->parts[i]))
            return true;
    return term->input;
}

static void add_box(Text *text, View view, const SharpBounds *sharp, const Box *box) {
    view.cut = view.cut ? LONGEST_BOX : 0;
    const Derivation *argument = box->application->step->premises[1];
    const char *content = render_term(
        names_new(view), derivation_subject_start(argument, view.cut ? view.cut + 1 : UINT64_MAX,
                                                  readout_placeholder(view_ellipsis(&view))));
    const char *place = box->place.is_in_function ? in_definition(&view, box->place.definition)
                        : holds_input(box->application->parts[1]) ? ""
                                                                  : " in the reader";
    view_add_wrapped(
        text, &view, box->leads ? "* " : "  ",
        string_format("%s%s", content,
                      styled(STYLE_FAINT, *place ? string_format("  --%s", place) : "")));
    view.cut = view.cut ? LONGEST_MARKED : 0;
    const Polynomial *grade = grade_of(box->application->arrow);
    const char *own = render_in_lengths(&view, grade, sharp->inputs, false);
    const char *all = render_in_lengths(&view, box->place.copies, sharp->inputs, false);
    view_add_wrapped(
        text, &view, "      ",
        string_format("grade %s, because %s%s", styled(STYLE_STRONG, own),
                      causes_text(&view, sharp, box->application->arrow),
                      string_equal(own, all)
                          ? ""
                          : string_format("; with the boxes around it, %s copies", all)));
}

static TermPath path_of(const Trail *trail) {
    TermPath path = {0};
    for (const Trail *step = trail; step; step = step->outer)
        PUSH(path, 0);
    for (size_t i = path.count; trail; trail = trail->outer)
        path.items[--i] = trail->position;
    return path;
}

static const char *marked_in(View view, const Term *subject, Place place) {
    TermPath path = path_of(place.trail);
    if (!place.definition)
        return render_term_at(names_new(view), subject, &path);
    return string_format("%s = %s", names_spell(&view, place.definition->defined.name->name->text),
                         render_term_at(names_new(view), term_unfold(place.definition), &path));
}

static void add_leading_term(Text *text, View view, const Derivation *function,
                             const Survey *survey) {
    const SharpBounds *sharp = survey->sharp;
    Lines sources = {0};
    if (survey->boxes.count && survey->boxes.items[0].leads)
        PUSH(sources, "the boxes marked *");
    for (size_t i = 0; i < sharp->inputs.count; i++)
        if (survey->input_leads[i])
            PUSH(sources, string_format("counting the steps inside the input %s",
                                        names_spell(&view, sharp->inputs.items[i])));
    if (!sources.count)
        return;
    view_add_wrapped(text, &view, "",
                     string_format("The highest power in the bound on %s is %s. It comes from %s.",
                                   is_of_time(survey) ? "transitions" : "space",
                                   with_commas(survey->bound->degree),
                                   lines_join(sources, ", and from ")));
    view.cut = view.cut ? LONGEST_MARKED : 0;
    const Term *subject = derivation_subject(function);
    Table shown = {0};
    for (size_t i = 0; i < survey->boxes.count && shown.count < MOST_MARKED; i++) {
        Place place = survey->boxes.items[i].place;
        if (!survey->boxes.items[i].leads || !place.is_in_function)
            continue;
        const char *line = marked_in(view, subject, place);
        if (!table_get(&shown, symbol(line)))
            view_add_wrapped(text, &view, "* ", line);
        table_put(&shown, symbol(line), line);
    }
}

static Survey survey_of(const SharpBounds *sharp) {
    Survey survey = {sharp, sharp->time ? sharp->time : sharp->twice_space,
                     .input_leads = NEW_ARRAY(bool, sharp->inputs.count)};
    survey_term(&survey, sharp->program,
                (Place){.copies = polynomial_term(1, 0), .is_in_function = !sharp->function});
    if (survey.boxes.count)
        qsort(survey.boxes.items, survey.boxes.count, sizeof(Box), by_cost);
    return survey;
}

CostliestBox costliest_box(View view, const Derivation *function, const SharpBounds *sharp) {
    Survey survey = survey_of(sharp);
    const Box *most = NULL;
    FOR_EACH (Box, box, survey.boxes.items, survey.boxes.count)
        if (box->place.is_in_function &&
            (!most || (box->leads == most->leads &&
                       !polynomial_at_most(box->place.copies, most->place.copies) &&
                       polynomial_at_most(most->place.copies, box->place.copies))))
            most = box;
    if (!most)
        return (CostliestBox){0};
    const char *cause = causes_text(&view, sharp, most->application->arrow);
    if (!polynomial_at_most(most->place.copies, grade_of(most->application->arrow)))
        cause = string_format("%s, and it lies inside a box that is copied too", cause);
    return (CostliestBox){marked_in(view, derivation_subject(function), most->place),
                          render_in_lengths(&view, most->place.copies, sharp->inputs, false),
                          cause};
}

const char *explain_bounds(View view, const Derivation *function, const SharpBounds *sharp) {
    Survey survey = survey_of(sharp);
    size_t count = survey.boxes.count;
    Text text = {0};
    view_add_wrapped(
        &text, &view, "",
        count ? "A box is an argument that may be copied, and its grade is the number of "
                "copies. The bounds count each box that many times."
              : "No argument is in a box, so the bounds count each subterm once.");
    size_t shown = view.cut ? MIN(count, MOST_BOXES_SHOWN) : count;
    for (size_t i = 0; i < shown; i++)
        add_box(&text, view, sharp, &survey.boxes.items[i]);
    if (shown < count)
        view_add_wrapped(&text, &view, "  ",
                         string_format("%s and %s more; :set cut off lists them all",
                                       view_ellipsis(&view), with_commas(count - shown)));
    add_leading_term(&text, view, function, &survey);
    return text_string(&text);
}
