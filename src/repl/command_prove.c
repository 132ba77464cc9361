// :prove, and the commands that go with it.
#include "base/memory.h"
#include "render/derivation_tree.h"
#include "render/goal_tree.h"
#include "render/judgement.h"
#include "repl/arguments.h"
#include "repl/commands.h"
#include "repl/display.h"
#include "repl/output.h"
#include "repl/proof.h"
#include "syntax/lexer.h"

enum { JUDGEMENTS_TO_A_CUT = 4 };

static void show_goals(Session *session, const Proof *proof) {
    if (session->json) {
        json_t *object = json_result("proof");
        json_t *goals = json_array();
        for (size_t i = 0; i < proof->root->open; i++) {
            Sequent goal = goal_nth_open(proof->root, i)->sequent;
            json_t *each = json_object();
            json_put_judgement(each, names_new(VIEW_BARE), goal.context, goal.term, goal.type);
            json_array_append_new(goals, each);
        }
        json_put(object, "finished", json_false());
        json_put(object, "goals", goals);
        emit(session, object);
    }
    display_new_tree(session, goal_tree(proof->root));
    if (session->json)
        return;
    View view = session_view_for_many(session, JUDGEMENTS_TO_A_CUT);
    Text text = {0};
    view_add_wrapped(&text, &view,
                     styled(STYLE_STRONG, string_format("goal ?%zu  ", proof->current + 1)),
                     render_sequent(view, proof_goal(proof)));
    show_terms(session, text_string(&text));
}

static void show_finished(Session *session, const Proof *proof) {
    const Derivation *derivation = goal_derivation(proof->root);
    const Derivation *inferred =
        infer_judgement(core_expand(&proof->scope, &proof->judgement, (Extras){0})).derivation;
    if (session->json) {
        json_t *object = json_derivation(derivation);
        json_put_text(object, "kind", "proof");
        json_put(object, "finished", json_true());
        json_put(object, "inferred", inferred ? json_typing("typing", inferred) : json_null());
        emit(session, object);
    }
    display_new_tree(
        session,
        derivation_tree(derivation, session->state.options.value[OPTION_RUNS] == RUNS_JOINED));
    if (!session->json)
        say(session, "%s (kernel-checked): %s; inference finds %s", styled(STYLE_GOOD, "proved"),
            render_degree_and_rank(derivation),
            inferred ? render_degree_and_rank(inferred) : "no derivation");
}

void proof_show(Session *session, const Proof *proof) {
    session->state.proof = proof;
    if (!session->quiet)
        (proof->root->open ? show_goals : show_finished)(session, proof);
}

const char *proof_script(const Proof *proof) {
    Lines backwards = {0};
    for (; proof; proof = proof->earlier)
        PUSH(backwards, proof->entry);
    Text text = {0};
    while (backwards.count--)
        text_format(&text, "%s%s", backwards.items[backwards.count], backwards.count ? "\n" : "");
    return text_string(&text);
}

// :save replays a proof where it was finished, so its names must still mean what they did.
static const Symbol *redefined_name(const Scope *then, const Scope *now, Span script) {
    for (Token token; (token = lexer_next(&script)).kind != TOKEN_END;)
        if (token.kind == TOKEN_NAME &&
            ((scope_definition(then, token.name) &&
              scope_definition(then, token.name) != scope_definition(now, token.name)) ||
             scope_abbreviation(then, token.name) != scope_abbreviation(now, token.name)))
            return token.name;
    return NULL;
}

static void keep(Session *session, const Proof *proof) {
    goal_derivation(proof->root);
    const Environment *environment = session->state.environment;
    Span script = source_whole(source_new(NULL, proof_script(proof)));
    const Symbol *changed = redefined_name(&proof->scope, &environment->scope, script);
    if (changed) {
        warn(session, problem_new(PROBLEM_SCOPE, NOWHERE,
                                  "%s was redefined during this proof, so :save and :assert will "
                                  "not know of it; :export can write it",
                                  changed->text));
        return;
    }
    const Symbol *name =
        symbol(style_plain(render_sequent((View){.scope = &proof->scope}, proof->root->sequent)));
    session_change(session,
                   environment_define(environment, (Change){NAMESPACE_PROOF, name, proof->root,
                                                            script, .origin = session->origin}));
}

static const Proof *open_proof(const Session *session) {
    const Proof *proof = session->state.proof;
    if (!proof || !proof->root->open)
        problem_raise(problem_hint(
            problem_new(PROBLEM_USAGE, NOWHERE,
                        proof ? "the proof is finished already" : "no proof has been started"),
            "start one, as in :prove |- \\x. x : B -o B"));
    return proof;
}

static Proof *successor(const Proof *proof, const char *command, Span argument) {
    Proof *next = memory_copy(proof, sizeof *proof);
    next->earlier = proof;
    next->entry = string_format(":%s %s", command, written_text(argument));
    return next;
}

void command_prove(Session *session, Span argument) {
    if (span_is_empty(argument)) {
        proof_show(session, session->state.proof ? session->state.proof : open_proof(session));
        return;
    }
    if (string_equal(span_text(argument_words(argument)), "off")) {
        session->state.proof = NULL;
        return;
    }
    Proof *proof = MAKE(Proof, .scope = session->state.environment->scope,
                        .entry = string_format(":prove %s", written_text(argument)));
    proof->root = goal_open(proof_read_sequent(session, proof, argument));
    if (session_is_proving(session))
        warn(session,
             problem_new(PROBLEM_USAGE, argument, "the proof before this one is left unfinished"));
    proof_show(session, proof);
    if (!session->quiet && !session->loading)
        advise(session, ":by RULE takes a step, :hint suggests one, and :undo takes one back");
}

void command_by(Session *session, Span argument) {
    Proof *proof = successor(open_proof(session), "by", argument);
    proof_take_step(session, proof, argument_words(argument));
    if (!proof->root->open)
        keep(session, proof);
    proof_show(session, proof);
}

void command_goal(Session *session, Span argument) {
    Proof *proof = successor(open_proof(session), "goal", argument);
    argument = argument_words(argument);
    argument.start += argument.source->text[argument.start] == '?';
    uint64_t number = argument_number(argument, "the number of a goal");
    if (!number || number > proof->root->open)
        fail(PROBLEM_USAGE, argument, "the proof has %s", counted(proof->root->open, "open goal"));
    proof->current = number - 1;
    proof_show(session, proof);
}

void command_qed(Session *session, Span argument) {
    const Proof *proof = session->state.proof ? session->state.proof : open_proof(session);
    if (proof->root->open)
        problem_raise(problem_hint(
            problem_new(PROBLEM_ASSERTION, argument, "the proof is not finished: it has %s",
                        counted(proof->root->open, "open goal")),
            "the next is %s",
            render_sequent(session_view_for_many(session, JUDGEMENTS_TO_A_CUT),
                           proof_goal(proof))));
}

bool session_is_proving(const Session *session) {
    return session->state.proof && session->state.proof->root->open;
}
