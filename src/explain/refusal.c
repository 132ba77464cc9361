#include "explain/refusal.h"

#include "base/limit.h"
#include "explain/difference.h"
#include "explain/repair.h"
#include "infer/infer.h"
#include "infer/signature.h"
#include "print/judgement.h"
#include "print/type.h"
#include "syntax/tokens.h"

#include <inttypes.h>
#include <string.h>

static const char *linear_type(Names *names, const Type *type) {
    return render_type(names, modal_linear(type));
}

// The source of a short term, so that a message can name it.
static const char *called(Span span) {
    enum { LONGEST = 24 };
    const char *text = span.end - span.start <= LONGEST ? span_text(span) : "\n";
    for (const char *c = text; *c; c++)
        if (*c == '\n')
            return "this term";
    return string_format("`%s`", text);
}

static const char *wrong_form(const Refusal *refusal, const char *expected) {
    const char *subject = called(refusal->span);
    const char *form = "a function";
    switch (refusal->clash.sugar) {
    case SUGAR_NONE:
        if (tokens_of(refusal->span).next.kind != TOKEN_LAMBDA) // as the y of \x y. M
            return string_format(
                "this variable is one too many: it makes a function where %s is expected",
                expected);
        break;
    case SUGAR_NUMERAL:
        form = "a numeral";
        break;
    case SUGAR_STRING:
        form = "a string";
        break;
    case SUGAR_PAIR:
        form = "a pair";
        break;
    case SUGAR_LET:
        return "these variables take a pair apart, but what they are matched with is not one";
    case SUGAR_COMPOSITION:
        return string_format("%s cannot have the expected type %s", subject, expected);
    }
    return string_format("%s is %s, but %s is expected", subject, form, expected);
}

static const char *why_arbitrary(Names *names, const Type *variable) {
    return string_format(
        variable->variable->name
            ? "%s stands for any type, so the term must fit whatever that is; it can be replaced "
              "by another type only where a term of a forall type is used"
            : "%s stands for any type: it is from a forall, such as that of N or "
              "of a pair, that is expected further out",
        linear_type(names, variable));
}

static bool is_shared(const Binder *binder) {
    return !binder->annotation &&
           (!binder->variable->sugar || binder->variable->sugar == SUGAR_LET) && binder->usage &&
           binder->usage->sides[0];
}

static bool has_shared_variable(const CoreJudgement *judgement) {
    Cores subterms = core_subterms(judgement->root);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->kind == CORE_VARIABLE && is_shared(subterms.items[i]->variable))
            return true;
    return false;
}

static bool raises_index(const Type *type) {
    return type->kind == TYPE_ARROW && type_data_index(type->arrow.domain.linear) &&
           type_data_index(type->arrow.result) > type_data_index(type->arrow.domain.linear);
}

// Whether a numeral would be at home where the term stands.
static bool may_be_numeral(const Refusal *refusal) {
    const Type *expected = refusal->clash.expected;
    return expected->kind != TYPE_ARROW || expected->arrow.domain.linear->kind == TYPE_ARROW;
}

static void hint_at_clash(Problem *problem, Names *names, const Refusal *refusal,
                          RepairKind repair) {
    const Type *found = refusal->clash.found;
    const Type *expected = refusal->clash.expected;
    const Type *variable = expected->kind == TYPE_FREE ? expected : found;
    if (refusal->kind == REFUSAL_ESCAPE && refusal->clash.hole.source)
        problem_hint(problem_mark(problem, refusal->clash.hole, NULL),
                     "a _ cannot mention the variable of a forall around it; write it out, or "
                     "leave the forall out of the signature");
    else if (refusal->kind == REFUSAL_ESCAPE)
        problem_hint(problem, "a polymorphic type is needed here, but the term fits only at a type "
                              "that is fixed outside it");
    else if (variable->kind == TYPE_FREE && refusal->kind != REFUSAL_CIRCULAR &&
             (refusal->kind != REFUSAL_WRONG_FORM ||
              (refusal->clash.sugar && variable == expected)))
        problem_hint(problem, "%s", why_arbitrary(names, variable));
    else if (refusal->clash.is_literal && may_be_numeral(refusal) &&
             !type_has_tensor_shape(expected, (Modal[2]){0}) && !type_string_index(expected))
        problem_hint(problem, "0 and 1 are the booleans; the numerals are #0 and #1");
    else if (expected->kind == TYPE_BOOLEAN &&
             (type_numeral_index(found) || refusal->clash.sugar == SUGAR_NUMERAL))
        problem_hint(problem,
                     "a numeral is no boolean; to ask whether n is #0, write n (\\b. 1) 0");
    else if (expected->kind == TYPE_BOOLEAN &&
             (type_string_index(found) || refusal->clash.sugar == SUGAR_STRING))
        problem_hint(problem, "a string is no boolean; the first cell of w is w (\\b rest. b) 0");
    else if (expected->kind == TYPE_BOOLEAN && found->kind == TYPE_ARROW &&
             refusal->kind == REFUSAL_MISMATCH && !refusal->clash.is_followed)
        problem_hint(problem, "a function is no boolean; an argument may be missing, or a lambda "
                              "may have a variable too many");
    else if (refusal->clash.is_followed && found->kind == TYPE_ARROW &&
             expected->kind == TYPE_ARROW && expected->arrow.domain.linear->kind == TYPE_BOOLEAN &&
             expected->arrow.result->kind == TYPE_ARROW)
        problem_hint(problem,
                     "a function of two arguments is wanted here; the step of a string, for "
                     "one, takes a cell and then the result for the rest");
    else if (refusal->clash.is_followed && found->kind == TYPE_ARROW &&
             found->arrow.result->kind == TYPE_ARROW && expected->kind == TYPE_ARROW &&
             type_data_kind(expected->arrow.result))
        problem_hint(problem,
                     "this takes two arguments or more, where a function of one is wanted; the "
                     "step of a numeral, for one, takes only the result so far");
    else if (refusal->clash.is_followed && found->kind == TYPE_ARROW &&
             refusal->kind == REFUSAL_MISMATCH)
        problem_hint(problem, "f g x gives f two arguments; to apply g first, write f (g x)");
    if (!refusal->clash.certain && has_shared_variable(refusal->judgement) && !repair &&
        !problem->hints.count)
        problem_hint(problem, "a variable has one type at all its uses, unless an annotation or a "
                              "signature gives it a forall");
}

// "No simple type" is a claim about the bare term. Where only an annotation or a signature stands
// in the way, it would be false.
static const char *verdict_on_types(const Refusal *refusal) {
    return refusal->simple >= SIMPLE_TYPE_NONE ? "no simple type" : "type mismatch";
}

static const char *why_bangs_differ(const Refusal *refusal, RepairKind repair) {
    const Type *expected = refusal->clash.expected;
    if (raises_index(refusal->clash.found) && !repair)
        return "it gives a higher index than it takes, so it has no type with the same on both "
               "sides, and cannot be iterated";
    if (type_data_kind(refusal->clash.found) && expected->kind == TYPE_ARROW &&
        !expected->arrow.domain.bangs)
        return "a numeral or a string copies its first argument, so it cannot stand where a linear "
               "function is expected, as the step of an iteration is";
    return "the two differ only in their !, and a number of ! that is written out is exact";
}

static const char *circle(const Refusal *refusal, const char *subject, const char *found,
                          const char *expected) {
    enum { LONGEST_CIRCLE = 70 };
    bool is_whole =
        refusal->clash.found->kind == TYPE_FREE || refusal->clash.expected->kind == TYPE_FREE;
    return string_format(
        "%sthe type of %s would contain itself%s", is_whole ? "" : "a part of ", subject,
        style_width(found) + style_width(expected) > LONGEST_CIRCLE
            ? ""
            : string_format(", %s both %s and %s", is_whole ? "being" : "since that type is", found,
                            expected));
}

static Problem *word_clash(Names *names, const Refusal *refusal, RepairKind repair) {
    static const char *const of_part[] = {
        [PART_NONE] = "",
        [PART_RESULT] = "the result of ",
        [PART_ARGUMENT] = "the argument of ",
        [PART_OF_LITERAL] = "a part of ",
        [PART_CONSUMER] = "the function that is given the parts of ",
        [PART_RESULT_OF_CONSUMER] = "the result of the function that is given the parts of "};
    const char *subject =
        string_format("%s%s", of_part[refusal->clash.part], called(refusal->span));
    // A fault of ! within an application would be found only after this one.
    const char *has = refusal->kind == REFUSAL_BANGS_DIFFER && refusal->clash.is_application
                          ? "would have"
                          : "has";
    bool compares = refusal->kind == REFUSAL_BANGS_DIFFER || refusal->kind == REFUSAL_MISMATCH ||
                    refusal->kind == REFUSAL_ESCAPE;
    Difference parts = compares
                           ? difference_of(names, refusal->clash.found, refusal->clash.expected)
                           : (Difference){.place = ""};
    const char *found = compares ? parts.found : linear_type(names, refusal->clash.found);
    const char *expected = compares ? parts.expected : linear_type(names, refusal->clash.expected);
    const char *clash =
        *parts.place
            ? string_format("in the type of %s, %s is %s, but %s is expected", subject, parts.place,
                            found, expected)
            : string_format("%s %s type %s, but %s is expected", subject, has, found, expected);
    Span span = refusal->span;
    if (refusal->kind == REFUSAL_BANGS_DIFFER)
        return problem_hint(problem_new(PROBLEM_MODAL, span, "no placement of ! fits: %s", clash),
                            "%s", why_bangs_differ(refusal, repair));
    if (refusal->kind == REFUSAL_NOT_QUANTIFIED)
        return problem_hint(
            problem_new(PROBLEM_TYPE, span,
                        "@ needs a type that starts with forall, but %s has type %s", subject,
                        found),
            "an annotation can give it one, as in (M : forall a. a -o a) @B");
    if (refusal->kind == REFUSAL_NOT_A_FUNCTION)
        clash = string_format("%s is applied to an argument, but it has type %s", subject, found);
    else if (refusal->kind == REFUSAL_WRONG_FORM)
        clash = wrong_form(refusal, expected);
    else if (refusal->kind == REFUSAL_CIRCULAR)
        clash = circle(refusal, subject, found, expected);
    Problem *problem = problem_new(PROBLEM_TYPE, span, "%s: %s", verdict_on_types(refusal), clash);
    if (repair == REPAIR_BRACKETS)
        return problem;
    hint_at_clash(problem, names, refusal, repair);
    return problem;
}

static const char *bangs(uint64_t count) {
    return count ? string_format("%s !", with_commas(count)) : "no !";
}

// The variables of a numeral or a string are not in the text.
static bool is_in_literal(const Demand *demand) {
    return demand->kind == DEMAND_VARIABLE &&
           strchr("#\"", demand->span.source->text[demand->span.start]);
}

// Only the step of a literal has several uses, so a demand without a partner is of its base.
static const char *deed_of_literal(const Demand *demand) {
    return demand->partner.source ? "repeats its first argument"
                                  : "gives its second argument to a step that needs !";
}

static void mark_demand(Problem *problem, const Demand *demand, bool names_it) {
    if (demand->kind != DEMAND_VARIABLE) {
        problem_mark(problem, demand->span,
                     demand->kind == DEMAND_DEFINITION
                         ? string_format("the type of %s needs ! here", demand->name->text)
                         : "this annotation asks for !");
        return;
    }
    if (is_in_literal(demand)) {
        problem_mark(problem, demand->span, string_format("this %s", deed_of_literal(demand)));
        return;
    }
    const char *name = demand->name->text;
    const char *boxed =
        demand->boxes ? string_format("%s is inside an argument that needs !", name) : NULL;
    if (!demand->partner.source) {
        problem_mark(problem, demand->span,
                     boxed ? boxed
                           : string_format("%s is passed on, so it needs those ! too", name));
        return;
    }
    bool is_later = demand->span.start >= demand->partner.start;
    problem_mark(problem, demand->span, boxed);
    problem_mark(problem, is_later ? demand->partner : demand->span, NULL);
    problem_mark(problem, is_later ? demand->span : demand->partner,
                 names_it ? string_format("the second use of %s; both are needed together", name)
                          : "the second use; both are needed together");
}

static uint64_t count_uses(const Usage *usage) {
    limit_poll();
    return usage->sides[0] ? count_uses(usage->sides[0]) + count_uses(usage->sides[1]) : 1;
}

// The demand's variable must have two uses or more.
static const char *how_often(const Demand *demand) {
    uint64_t uses = count_uses(demand->uses);
    return uses > 2 ? string_format("%s times", with_commas(uses)) : "twice";
}

static const char *why_too_few(Names *names, const Refusal *refusal) {
    const Demand *first = refusal->count.demands.items;
    const char *needed = bangs(refusal->count.needed);
    if (!first || first->kind != DEMAND_VARIABLE ||
        refusal->count.declared.bangs != refusal->count.allowed)
        return string_format(
            "no placement of ! fits: the type of %s needs %s at a point where the "
            "expected type has %s",
            first && first->kind == DEMAND_DEFINITION ? first->name->text : "the term", needed,
            refusal->count.allowed ? string_format("only %s", with_commas(refusal->count.allowed))
                                   : "none");
    if (is_in_literal(first))
        return string_format("no placement of ! fits: %s %s, so that argument "
                             "needs %s, but the expected type gives it %s",
                             called(first->span), deed_of_literal(first),
                             refusal->count.needed > 1 ? needed : "a !",
                             bangs(refusal->count.allowed));
    const char *type = render_type(names, refusal->count.declared);
    const char *has = refusal->count.allowed
                          ? string_format("has only %s", bangs(refusal->count.allowed))
                          : "is linear";
    if (!first->boxes)
        return string_format("%s is used %s, but its type %s %s", first->name->text,
                             how_often(first), type, has);
    return string_format("%s is used %sinside an argument that needs %s, but its type %s %s",
                         first->name->text,
                         first->partner.source ? string_format("%s, once ", how_often(first)) : "",
                         bangs(first->boxes), type, has);
}

static Problem *word_raiser(const Refusal *refusal, RepairKind repair) {
    const Demand *raiser = refusal_raiser(refusal);
    const char *name = raiser->definition->name->name->text;
    Problem *problem = problem_new(PROBLEM_MODAL, raiser->span,
                                   "no placement of ! fits: %s raises the index, but here its "
                                   "result must have the same index as its argument",
                                   name);
    if (!string_equal(span_text(raiser->span), name))
        problem_mark(problem, raiser->span, string_format("this uses %s", name));
    if (repair == REPAIR_ETA)
        return problem_hint(problem,
                            "a term of a lower index does not also have a higher one; but if you "
                            "eta-expand a numeral or a string, it can take any higher index");
    if (repair == REPAIR_SIGNATURE || repair == REPAIR_MORE_BANGS || repair == REPAIR_WRITING_OUT)
        return problem;
    if (!refusal_raises_in_step(refusal))
        return problem_hint(
            problem,
            "types with different indices are different types, so neither can stand for the other");
    problem_hint(problem,
                 "a step must give back the very type that it takes, so %s cannot be iterated",
                 name);
    if (repair == REPAIR_SUCCESSOR_VARIABLE)
        return problem;
    const Type *type = derivation_step(raiser->definition->derivation)->type.linear;
    const Type *result = type_final_result(type_without_foralls(type));
    return problem_hint(problem, "%s",
                        !type_numeral_index(result)
                            ? "to add cells in each round, take the result's step c first and "
                              "iterate that, as in \\n c z. n (c 0) z"
                            : "to add a fixed amount in each round, take the result's step f first "
                              "and iterate that, as in \\n f z. n (\\x. f (f x)) z; a loop that "
                              "multiplies in each round is exponential, and has no type");
}

static Problem *word_count(Names *names, const Refusal *refusal, RepairKind repair) {
    if (refusal_raiser(refusal))
        return word_raiser(refusal, repair);
    bool endless = refusal->kind == REFUSAL_ENDLESS_DEMAND;
    const char *message =
        endless
            ? "no placement of ! fits: however many ! the marked variable gets, it needs one more"
            : why_too_few(names, refusal);
    Problem *problem = problem_new(PROBLEM_MODAL, refusal->span, "%s", message);
    for (size_t i = 0; i < refusal->count.demands.count; i++)
        mark_demand(problem, &refusal->count.demands.items[i], endless || i);
    if (repair != REPAIR_MORE_BANGS)
        problem_mark(problem, refusal->count.limit, "this allows no more !");
    if (endless && repair != REPAIR_ETA)
        problem_hint(problem,
                     "%s, but the number of ! that a variable needs depends on itself; this "
                     "happens, for example, if a step that copies is iterated",
                     refusal->simple == SIMPLE_TYPE_EXISTS ? "the term has a simple type"
                                                           : "the types fit if every ! is ignored");
    if (!endless && (!repair || repair == REPAIR_WRITING_OUT) && refusal->count.demands.count &&
        is_in_literal(refusal->count.demands.items) &&
        refusal->count.demands.items->partner.source && !refusal->count.allowed)
        problem_hint(problem, "it stands where a linear function is expected, such as the step of "
                              "a numeral; is it an argument too many?");
    if (endless && !repair)
        problem_hint(problem,
                     "no number of ! can mend that, so the term must be written in another way, or "
                     "get another shape of type from an annotation with forall");
    return problem;
}

static Problem *word_index(const Refusal *refusal) {
    Text values = {0};
    for (size_t i = 0; i < refusal->index.values.count; i++)
        text_format(&values, "%s%s = %" PRIu64, i ? ", " : "",
                    refusal->index.values.items[i].name->text,
                    refusal->index.values.items[i].value);
    Problem *problem = problem_new(
        PROBLEM_MODAL, refusal->span,
        "this type does not hold for every index: with %s, the term needs %s where it has %s",
        text_string(&values), bangs(refusal->index.needed), bangs(refusal->index.allowed));
    return problem_hint(problem,
                        "a type with index variables must hold for all their values from 1 up");
}

static Problem *word(Names *names, const Refusal *refusal, RepairKind repair) {
    switch (refusal->kind) {
    case REFUSAL_MISMATCH:
    case REFUSAL_WRONG_FORM:
    case REFUSAL_NOT_A_FUNCTION:
    case REFUSAL_NOT_QUANTIFIED:
    case REFUSAL_CIRCULAR:
    case REFUSAL_ESCAPE:
    case REFUSAL_BANGS_DIFFER:
        return word_clash(names, refusal, repair);
    case REFUSAL_MISPLACED_BANG:
        return problem_hint(
            problem_new(PROBLEM_MODAL, refusal->span,
                        "no placement of ! fits: a term in this place must have a linear type"),
            "only an argument, or a whole judgement, has a type with ! in front");
    case REFUSAL_TOO_FEW_BANGS:
    case REFUSAL_ENDLESS_DEMAND:
        return word_count(names, refusal, repair);
    case REFUSAL_INDEX:
        return word_index(refusal);
    }
    UNREACHABLE();
}

// One line, as it can be typed.
static const char *as_typed(const char *text) {
    return written_text(source_whole(source_new(NULL, text)));
}

static const char *word_change(const Refusal *refusal, Repair repair) {
    switch (repair.kind) {
    case REPAIR_NONE:
    case REPAIR_MORE_BANGS:
        return refusal->judgement->term_is_annotated ? "if its annotations may gain !, "
               : refusal->is_written_out && !refusal->judgement->has_type
                   ? "if the annotations in its definitions may gain !, "
                   : "";
    case REPAIR_INDICES:
        return string_format("the signature %s holds", as_typed(repair.new));
    case REPAIR_BRACKETS:
        return string_format("brackets may be missing: with %s for %s, ", as_typed(repair.new),
                             as_typed(repair.old));
    case REPAIR_TEST_FIRST:
        return string_format("a boolean needs no ! if it is tested first: with `%s` for `%s`, ",
                             as_typed(repair.new), as_typed(repair.old));
    case REPAIR_ETA:
    case REPAIR_ANNOTATION:
        return string_format("with %s for the marked %s, ", as_typed(repair.new),
                             as_typed(repair.old));
    case REPAIR_SUCCESSOR_VARIABLE:
        return string_format("iterate the successor variable itself: written %s, ",
                             as_typed(repair.new));
    case REPAIR_SIGNATURE:
        return string_format("define %s with the signature %s : %s; then ", repair.old, repair.old,
                             as_typed(repair.new));
    case REPAIR_WRITING_OUT:
        return "a definition is used at its signature; with the bodies written out instead, ";
    }
    UNREACHABLE();
}

// Whether the repair changes the term itself, and not a type or a definition.
static bool is_rewriting(RepairKind kind) {
    switch (kind) {
    case REPAIR_ETA:
    case REPAIR_TEST_FIRST:
    case REPAIR_SUCCESSOR_VARIABLE:
        return true;
    case REPAIR_NONE:
    case REPAIR_BRACKETS:
    case REPAIR_MORE_BANGS:
    case REPAIR_INDICES:
    case REPAIR_SIGNATURE:
    case REPAIR_ANNOTATION:
    case REPAIR_WRITING_OUT:
        break;
    }
    return false;
}

static void add_repair(Problem *problem, View view, const Refusal *refusal, Repair repair,
                       const char *subject) {
    if (repair.kind == REPAIR_INDICES) { // whose words have the whole type
        problem_hint(problem, "%s", word_change(refusal, repair));
        return;
    }
    const Step *step = derivation_step(repair.derivation);
    Names *names = names_new(view);
    const char *context =
        context_count(step->context)
            ? string_format("in the context %s, ", render_context(names, step->context))
            : "";
    // The derivation is at one instance of a signature with index variables, and may not look like
    // it.
    const TypeExpr *signature = refusal->judgement->written.type;
    bool keeps_signature = signature && is_rewriting(repair.kind) && !repair.adds_bangs &&
                           !span_has_hole(signature->span);
    if (repair.kind != REPAIR_BRACKETS && repair.kind != REPAIR_TEST_FIRST)
        problem_mark(problem, repair.place, "change this");
    problem_hint(problem, "%s%s%s%s has type %s", word_change(refusal, repair),
                 repair.adds_bangs ? "and with more !, " : "", context, subject,
                 keeps_signature ? render_written_type(&view, signature)
                                 : render_type(names, step->type));
}

const Problem *word_refusal_alone(View view, const Refusal *refusal) {
    return word(names_new(view), refusal, REPAIR_NONE);
}

bool hint_at_rewriting(Problem *problem, View view, const Refusal *refusal) {
    Repair repair = repair_find(refusal);
    if (is_rewriting(repair.kind))
        add_repair(problem, view, refusal, repair, "the term");
    return is_rewriting(repair.kind);
}

const Problem *word_refusal(View view, const Refusal *refusal, const char *subject) {
    enum { LONGEST_TYPE = 300 };
    view.cut = view.cut ? MIN(view.cut, LONGEST_TYPE) : LONGEST_TYPE;
    // If no number of ! would do either, that is the thing to say.
    const Refusal *deeper =
        refusal->kind == REFUSAL_TOO_FEW_BANGS || refusal->kind == REFUSAL_BANGS_DIFFER
            ? infer_with_more_bangs(refusal).refusal
            : NULL;
    if (deeper && (refusal->kind == REFUSAL_TOO_FEW_BANGS ? refusal_raiser(deeper) != NULL
                                                          : refusal_raises_in_step(deeper)))
        refusal = deeper;
    Repair repair = repair_find(refusal);
    Repair brackets = repair_find_brackets(refusal);
    Problem *problem = word(names_new(view), refusal, brackets.kind ? brackets.kind : repair.kind);
    problem->cause = refusal;
    if (problem->class != refusal_class(refusal)) {
        problem->class = refusal_class(refusal);
        problem->message = string_format("no simple type; and with forall, %s", problem->message);
    }
    if (brackets.kind)
        add_repair(problem, view, refusal, brackets, subject);
    if (repair.kind)
        add_repair(problem, view, refusal, repair, subject);
    else if (repair.is_barred_by_input)
        problem_hint(
            problem,
            "the term would fit with more ! inside the type of an input, but that type would no "
            "longer be N or S; an input of type N or S can only iterate a step that has no ! on "
            "its argument");
    return refusal_raises_in_step(refusal)
               ? problem_hint(problem, ":lesson 1.8 shows how to iterate")
               : problem;
}
