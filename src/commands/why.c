// The command that explains the last refusal, the current tree or the current run.
#include "explain/why.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "commands/commands.h"
#include "commands/display.h"
#include "explain/why_bounds.h"
#include "explain/why_figures.h"
#include "explain/why_path.h"
#include "explain/why_refused.h"
#include "print/computation_tree.h"
#include "print/derivation_tree.h"
#include "print/polynomial.h"
#include "session/arguments.h"
#include "session/output.h"

typedef struct {
    Name topic;
    uint64_t r; // 0 for the rank
} Question;

static bool asks(Question question, const char *topic) {
    return string_equal(question.topic.symbol->text, topic);
}

// question := NAME | 'weight' ('r' '=')? NUMBER
static Question parse_question(Span argument) {
    Tokens tokens = tokens_of(argument);
    Question question = {.topic = tokens_expect_name(
                             &tokens, "`degree`, `rank`, `weight`, `closure` or a variable")};
    if (asks(question, "weight") && tokens.next.kind != TOKEN_END) {
        if (tokens_accept_word(&tokens, "r"))
            tokens_expect(&tokens, TOKEN_EQUALS, "`=`");
        question.r = argument_r(tokens_expect(&tokens, TOKEN_NUMBER, "a number for r").span);
    }
    tokens_expect_end(&tokens);
    return question;
}

// At the run's configuration, or at the focus of a computation. NULL if there is neither.
static const char *answer_at_configuration(const State *state, bool of_run, View view,
                                           Question question) {
    const Derivation *program = of_run ? state->stepping.program : state->exploring.program;
    if (!program)
        return NULL;
    Tally step = of_run ? state->stepping.run->machine.step
                        : (Tally){NULL, node_computation(state->exploring.tree->focus)->step};
    if (asks(question, "weight"))
        return explain_descent(view, program, step,
                               question.r ? question.r : derivation_step(program)->rank);
    const Run *run =
        of_run ? state->stepping.run
               : run_seek(run_start(derivation_subject(program)), tally_value(step), (Stop){0});
    return explain_closure(view, &run->machine);
}

static Answer answer_about(const Tree *tree, Names *names, Question question) {
    Name topic = question.topic;
    if (!tree_derivation(tree))
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, topic.span,
                                     "this asks about a derivation, and the current tree is a %s",
                                     tree->class->what),
                         "make one with :derive M"));
    if (asks(question, "degree"))
        return why_degree(tree, names);
    if (asks(question, "rank"))
        return why_rank(tree, names);
    Answer answer = question.r ? (Answer){0}
                               : why_variable(tree, names,
                                              names->view.unicode
                                                  ? topic.symbol
                                                  : symbol(unicode_to_ascii(topic.symbol->text)));
    if (answer.text)
        return answer;
    if (asks(question, "weight"))
        return (Answer){
            NULL,
            render_weights(&names->view, node_derivation(tree->focus),
                           question.r ? question.r : derivation_step(tree_derivation(tree))->rank)};
    Problem *problem = problem_new(PROBLEM_SCOPE, topic.span, "the derivation has no variable %s",
                                   topic.symbol->text);
    problem_raise(
        asks(question, "closure")
            ? problem_hint(problem,
                           "a configuration has a closure; use :step M or :bigstep M first")
            : problem);
}

static Tree *tree_to_explain(Session *session) {
    if (!session->state.exploring.tree && session->state.stepping.run)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE,
                                     "this asks about a derivation, and there is only a run"),
                         "make one with :derive M; a run answers :why, :why closure and :why "
                         "weight, and :bounds M counts its fetches"));
    if (!session->state.exploring.tree)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is nothing to explain yet"),
                         "first use :derive M, :bigstep M or :step M"));
    return current_tree(session);
}

static void answer(Session *session, View view, Question question) {
    const char *text =
        asks(question, "weight") || asks(question, "closure")
            ? answer_at_configuration(&session->state, is_about_run(session), view, question)
            : NULL;
    if (text) {
        show_terms(session, text);
        return;
    }
    bool was_at_run = is_about_run(session);
    Tree *tree = tree_to_explain(session);
    Answer found = answer_about(tree, tree->class->names(tree, view), question);
    if (was_at_run)
        advise(session, "a run has no answer to that, so this is about the last derivation");
    show_terms(session, found.text);
    if (found.node) {
        move_focus(tree, found.node);
        advise(session, "the focus is now at %s", node_path(found.node));
    }
}

static void command_why(Session *session, Span argument) {
    View view = session_view_for_many(session, JUDGEMENTS_TO_A_CUT);
    if (session->state.refusal) {
        Problem without_hints = *session->state.refusal; // the error has just shown them
        without_hints.hints.count = 0;
        show_terms(session, explain_refusal(session_view(session), &without_hints));
        session->state.report = (Report){REPORT_REFUSAL, .refusal = session->state.refusal};
    } else if (!span_is_empty(argument)) {
        answer(session, view, parse_question(argument));
    } else if (is_about_run(session)) {
        show_terms(session, explain_next_transition(view, &session->state.stepping.run->machine));
    } else {
        Tree *tree = tree_to_explain(session);
        show_terms(session, tree_grades(tree) && tree->focus == tree->root
                                ? explain_bounds(view, tree_derivation(tree), tree_grades(tree))
                                : explain_node(tree, tree->focus, tree->class->names(tree, view)));
    }
}

static const Command ROWS[] = {
    {"why", "w", command_why, TAKES_WORDS, EFFECT_SHOWS, "[FIGURE|VARIABLE]",
     "explain a node, a figure or a transition",
     "After a refusal it explains that, and after :complexity it shows where the bounds come from. "
     "Otherwise, alone, it explains the rule in focus, or the "
     "machine's next transition. With `degree` it goes to the deepest (sp), and with `rank` to the "
     "widest (m). With a variable it gives the uses "
     "that need its !, its height and its sliced occurrences. `weight`, or `weight 5` for r = 5, "
     "gives the weight of the node in focus as a polynomial. "
     "At a configuration, `weight` shows it falling on the way there, and `closure` gives (M)^A.",
     .example = ":derive \\f x. f (f x)\n:why rank\n:why f\n:step #2 not 0\n:next 5\n:why weight",
     .keeps_refusal = true, .keeps_move = true},
};

const CommandGroup WHY_COMMANDS = {"explorer", ROWS, LENGTH(ROWS)};
