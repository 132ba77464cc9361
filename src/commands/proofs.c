// :prove, and the commands that go with it.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "explain/misstep.h"
#include "print/goal_tree.h"
#include "prove/steps.h"
#include "session/arguments.h"
#include "session/output.h"
#include "syntax/lexer.h"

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

static void command_prove(Session *session, Span argument) {
    if (span_is_empty(argument)) {
        display_proof(session, session->state.proof ? session->state.proof : open_proof(session));
        return;
    }
    if (string_equal(span_text(argument_words(argument)), "off")) {
        session->state.proof = NULL;
        return;
    }
    Proof *proof = argument_proof(session, argument);
    proof->entry = string_format(":prove %s", written_text(argument));
    if (session_is_proving(session))
        warn(session,
             problem_new(PROBLEM_USAGE, argument, "the proof before this one is left unfinished"));
    display_proof(session, proof);
    if (!session->quiet && !session->loading)
        advise(session, ":by RULE takes a step, :hint suggests one, and :undo takes one back");
}

static void command_by(Session *session, Span argument) {
    Proof *proof = successor(open_proof(session), "by", argument);
    const Misstep *misstep = proof_take_step(proof, argument_words(argument));
    if (misstep)
        problem_raise(
            word_misstep(session_view_for_many(session, JUDGEMENTS_TO_A_CUT), proof, misstep));
    if (!proof->root->open)
        keep(session, proof);
    display_proof(session, proof);
}

static void command_goal(Session *session, Span argument) {
    Proof *proof = successor(open_proof(session), "goal", argument);
    argument = argument_words(argument);
    argument.start += argument.source->text[argument.start] == '?';
    uint64_t number = argument_number(argument, "the number of a goal");
    if (!number || number > proof->root->open)
        fail(PROBLEM_USAGE, argument, "the proof has %s", counted(proof->root->open, "open goal"));
    proof->current = (size_t)number - 1;
    display_proof(session, proof);
}

static void command_qed(Session *session, Span argument) {
    const Proof *proof = session->state.proof ? session->state.proof : open_proof(session);
    if (proof->root->open)
        problem_raise(unfinished_proof(session, argument));
}

static const Command ROWS[] = {
    {"prove", "pr", command_prove, TAKES_TERM, EFFECT_DEFINES, "[JUDGEMENT|off]",
     "build a derivation by hand",
     "The derivation grows from the root, one :by at a time, and :undo takes a step back. Alone, "
     "it shows the proof again. A finished proof is checked by the kernel, and :save keeps it.",
     .example = ":prove |- \\x. x : B -o B\n:by -oI\n:by Ax"},
    {"by", "by", command_by, TAKES_WORDS, EFFECT_DEFINES, "RULE [DETAIL]", "take a step of a proof",
     "Ax, B0I, B1I, -oI, sp, forallI and BE need nothing more. w takes variables to drop. m takes "
     "a variable, and may take the number of a copy for each of its occurrences. "
     "-oE takes the argument's type and forallE the premise's, unless the context tells. def "
     "closes a goal that is a definition.",
     .example = ":prove f : B -o B -o B, x : !B |- f x x : B\n:by m x\n:by -oE B"},
    {"goal", "goa", command_goal, TAKES_WORDS, EFFECT_DEFINES, "N", "turn to another open goal",
     "Otherwise the goals are taken from left to right.",
     .example = ":prove |- not 0 : B\n:by -oE B\n:goal 2"},
    {"qed", "qe", command_qed, TAKES_NOTHING, EFFECT_DEFINES, "",
     "fail if the proof has an open goal", "It is for the end of a proof in a file.",
     .example = ":prove |- 0 : B\n:by B0I\n:qed"},
};

const CommandGroup PROOFS_COMMANDS = {"teaching", ROWS, LENGTH(ROWS)};
