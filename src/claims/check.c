#include "claims/check.h"

#include "base/memory.h"
#include "claims/inputs.h"
#include "claims/trial.h"
#include "prove/hints.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

typedef void Try(const Trial *trial);

typedef struct {
    const Session *session;
    Claim claim;
    Try *try;
    const char *verdict; // that the message of a false claim starts with
    const Input *input;
    const Problem *problem;
} Check;

static Try *try_for(ClaimKind kind) {
    switch (kind) {
    case CLAIM_TYPED:
        return try_typed;
    case CLAIM_REFUSED:
        return try_refused;
    case CLAIM_PROVED:
        return try_proved;
    case CLAIM_NORMAL_FORMS:
    case CLAIM_TEXTS:
        return try_comparison;
    case CLAIM_REDUCTION:
        return try_reduction;
    case CLAIM_MEASURE:
        return try_measure;
    case CLAIM_CLASS:
        return try_class;
    case CLAIM_RULE:
        return try_rule;
    case CLAIM_SUBJECT:
        return try_subject;
    case CLAIM_CHOICE:
        return try_choice;
    case CLAIM_SIGNATURE:
        return try_signature;
    }
    UNREACHABLE();
}

static void try_claim(const Trial *trial) {
    try_for(trial->claim->kind)(trial);
}

static void try_at_input(void *argument) {
    enum { TERMS_TO_A_CUT = 4 };
    const Check *check = argument;
    Environment *environment = memory_copy(check->session->state.environment, sizeof *environment);
    environment->scope = check->input->scope;
    Session session = *check->session;
    session.state.environment = environment;
    const Side *sides = check->claim.sides.items;
    check->try(&(Trial){&session, &check->claim, sides,
                        check->claim.sides.count > 1 ? sides + 1 : NULL,
                        names_new(session_view_for_many(&session, TERMS_TO_A_CUT))});
}

static const Problem *in_full(const Problem *bare, const Check *check) {
    const char *input = check->input->text;
    if (bare->class == PROBLEM_INTERRUPT)
        return bare;
    Problem *problem = memory_copy(bare, sizeof *bare);
    problem_detail(problem, "claim", written_text(check->claim.text));
    bool is_at_input = *input && problem->class != PROBLEM_SCOPE;
    if (is_at_input)
        problem_detail(problem, "input", input);
    if (problem->class == PROBLEM_ASSERTION)
        problem->message = string_format("%s%s%s: %s", check->verdict, *input ? " for " : "", input,
                                         problem->message);
    else if (is_at_input)
        problem->message = string_format("for %s: %s", input, problem->message);
    return problem;
}

static bool visit(const Input *input, void *argument) {
    Check *check = argument;
    memory_rest();
    check->input = input;
    const Problem *problem = protect(try_at_input, check);
    check->problem = problem ? in_full(problem, check) : NULL;
    return !problem;
}

static const Problem *first_failure(Check check, Scope scope) {
    inputs_visit(scope, check.claim.ranges, visit, &check);
    return check.problem;
}

// The scope without the drafts that cover a definition, where the claim wants a term with a type.
// A word or a number that the claim could read stays, or the student would have two guesses.
static Scope uncovered(Scope scope, const Claim *claim, const Problem *failure) {
    FOR_EACH (Side, side, claim->sides.items, claim->sides.count) {
        Span rest = side->text;
        for (Token token;
             !claim_takes_text(claim, side) && (token = lexer_next(&rest)).kind != TOKEN_END;) {
            const Draft *draft = token.kind == TOKEN_NAME ? scope_draft(&scope, token.name) : NULL;
            if (draft && draft->covers && (!draft->is_word || failure->class != PROBLEM_ASSERTION))
                scope = scope_with_draft(scope, token.name, NULL);
        }
    }
    return scope;
}

// A definition that fails leaves the earlier one in force, so the claim may be about either.
void claim_check(const Session *session, Span text, const char *verdict) {
    Scope scope = session_scope_with_drafts(session);
    Check check = {session, claim_parse(&scope, text), try_claim, .verdict = verdict};
    inputs_require_few(check.claim.ranges);
    const Problem *problem = first_failure(check, scope);
    Scope earlier = problem ? uncovered(scope, &check.claim, problem) : scope;
    if (problem && problem->class != PROBLEM_LIMIT && problem->class != PROBLEM_INTERRUPT &&
        earlier.drafts != scope.drafts) {
        const Problem *second = first_failure(check, earlier);
        problem = !second || problem->class == PROBLEM_SCOPE ? second : problem;
    }
    if (problem)
        problem_raise(problem);
}

Problem *claim_failure_in_secret(const Problem *failure, Span claim, const Table *answers) {
    const char *form = problem_detail_of(failure, "form");
    if (form)
        return problem_new(PROBLEM_ASSERTION, NOWHERE, "expected %s, but found %s",
                           problem_detail_of(failure, "expected"),
                           problem_detail_of(failure, "found"));
    const Symbol *name = NULL;
    bool has_several = false;
    for (Token token; (token = lexer_next(&claim)).kind != TOKEN_END;) {
        if (token.kind == TOKEN_NAME && token.name == symbol("among")) // only words follow
            break;
        if (token.kind != TOKEN_NAME || !table_get(answers, token.name))
            continue;
        has_several |= name && name != token.name;
        name = token.name;
    }
    return problem_new(PROBLEM_ASSERTION, NOWHERE, "%s is not right yet",
                       has_several ? "one of your answers"
                       : name      ? name->text
                                   : "your answer");
}

typedef struct {
    const Trial *trial;
    const Side *side;
} Vetting;

static void derive_side(void *argument) {
    const Vetting *vetting = argument;
    const Trial *trial = vetting->trial;
    const Side *side = vetting->side;
    if (trial->claim->kind == CLAIM_MEASURE)
        trial_quantity(trial, side);
    else
        trial_derive(trial, trial_expand(trial, side, (Extras){0}), side);
}

// A missing answer would hide a fault in the rest, so types and sides are tried on their own.
static void vet_parts(const Trial *trial) {
    ClaimKind kind = trial->claim->kind;
    FOR_EACH (Side, side, trial->left, trial->claim->sides.count) {
        if (!side->judgement.term && !side->judgement.type)
            continue;
        Judgement types = side->judgement;
        types.term = MAKE(Expr, EXPR_BOOLEAN, side->text, .number = 0);
        infer_judgement(core_expand(trial_scope(trial), &types, (Extras){0}));
        bool needs_type = kind == CLAIM_NORMAL_FORMS || kind == CLAIM_MEASURE;
        const Problem *problem = needs_type ? protect(derive_side, &(Vetting){trial, side}) : NULL;
        if (problem && !problem_detail_of(problem, "name"))
            problem_raise(problem);
    }
    if (kind == CLAIM_PROVED &&
        proof_hint(argument_proof(trial->session, trial->left->text)).kind > HINT_NONE_FOUND)
        fail(PROBLEM_USAGE, trial->left->text, "this judgement has no derivation");
}

bool claim_vet(const Session *session, Span text, Problems *missing_types) {
    Scope scope = session_scope_with_drafts(session);
    Claim claim = claim_parse(&scope, text);
    if (claim.yielding)
        return false;
    inputs_require_few(claim.ranges);
    const Problem *problem =
        first_failure((Check){session, claim, vet_parts, .verdict = ASSERTION_FAILS}, scope);
    if (!problem && claim.kind != CLAIM_PROVED)
        problem =
            first_failure((Check){session, claim, try_claim, .verdict = ASSERTION_FAILS}, scope);
    if (problem && !problem_detail_of(problem, "name"))
        problem_raise(problem);
    if (problem && string_starts(problem->message, "there is no type"))
        PUSH(*missing_types, problem);
    return !problem && claim.kind != CLAIM_PROVED;
}