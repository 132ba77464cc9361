#include "course/claims.h"

#include "base/memory.h"
#include "course/inputs.h"
#include "course/trial.h"
#include "prove/hints.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/parse.h"

typedef struct {
    const Session *session;
    Claim claim;
    void (*try)(const Trial *trial);
    const Input *input;
    const Problem *problem;
} Check;

static void try_claim(const Trial *trial) {
    static void (*const tries[])(const Trial *) = {
        [CLAIM_TYPED] = try_typed,      [CLAIM_REFUSED] = try_refused,
        [CLAIM_PROVED] = try_proved,    [CLAIM_NORMAL_FORMS] = try_comparison,
        [CLAIM_TEXTS] = try_comparison, [CLAIM_REDUCTION] = try_reduction,
        [CLAIM_MEASURE] = try_measure,  [CLAIM_CLASS] = try_class,
        [CLAIM_RULE] = try_rule,        [CLAIM_SUBJECT] = try_subject};
    tries[trial->claim->kind](trial);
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

static const Problem *in_full(const Problem *bare, const Claim *claim, const char *input) {
    if (bare->class == PROBLEM_INTERRUPT)
        return bare;
    Problem *problem = memory_copy(bare, sizeof *bare);
    problem_detail(problem, "claim", written_text(claim->text));
    bool is_at_input = *input && problem->class != PROBLEM_SCOPE;
    if (is_at_input)
        problem_detail(problem, "input", input);
    if (problem->class == PROBLEM_ASSERTION)
        problem->message =
            string_format(CLAIM_FAILS "%s%s: %s", *input ? " for " : "", input, problem->message);
    else if (is_at_input)
        problem->message = string_format("for %s: %s", input, problem->message);
    return problem;
}

static bool visit(const Input *input, void *argument) {
    Check *check = argument;
    memory_rest();
    check->input = input;
    const Problem *problem = protect(try_at_input, check);
    check->problem = problem ? in_full(problem, &check->claim, input->text) : NULL;
    return !problem;
}

static const Problem *first_failure(Check check, Scope scope) {
    inputs_visit(scope, check.claim.ranges, visit, &check);
    return check.problem;
}

// The scope without the drafts that cover a definition, where the claim wants a term with a type.
static Scope uncovered(Scope scope, const Claim *claim) {
    FOR_EACH (Side, side, claim->sides.items, claim->sides.count) {
        Span rest = side->text;
        for (Token token;
             !claim_takes_text(claim, side) && (token = lexer_next(&rest)).kind != TOKEN_END;) {
            const Draft *draft = token.kind == TOKEN_NAME ? scope_draft(&scope, token.name) : NULL;
            scope = draft && draft->covers ? scope_with_draft(scope, token.name, NULL) : scope;
        }
    }
    return scope;
}
// A definition that fails leaves the earlier one in force, so the claim may be about either.
void claim_check(const Session *session, Span text) {
    Scope scope = session_scope_with_drafts(session);
    Check check = {session, claim_parse(&scope, text), .try = try_claim};
    inputs_require_few(check.claim.ranges);
    const Problem *problem = first_failure(check, scope);
    Scope earlier = uncovered(scope, &check.claim);
    if (problem && problem->class != PROBLEM_LIMIT && problem->class != PROBLEM_INTERRUPT &&
        earlier.drafts != scope.drafts) {
        const Problem *second = first_failure(check, earlier);
        problem = !second || problem->class == PROBLEM_SCOPE ? second : problem;
    }
    if (problem)
        problem_raise(problem);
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
        if (!side->judgement.term)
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

bool claim_vet(const Session *session, Span text) {
    Scope scope = session_scope_with_drafts(session);
    Claim claim = claim_parse(&scope, text);
    if (claim.yielding)
        return false;
    inputs_require_few(claim.ranges);
    const Problem *problem = first_failure((Check){session, claim, .try = vet_parts}, scope);
    if (!problem && claim.kind != CLAIM_PROVED)
        problem = first_failure((Check){session, claim, .try = try_claim}, scope);
    if (problem && !problem_detail_of(problem, "name"))
        problem_raise(problem);
    return !problem && claim.kind != CLAIM_PROVED;
}