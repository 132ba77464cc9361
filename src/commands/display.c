#include "commands/display.h"

#include "base/memory.h"
#include "export/measures_json.h"
#include "infer/infer.h"
#include "print/configuration.h"
#include "print/derivation_tree.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "print/tree_text.h"
#include "session/output.h"

enum {
    // About two screens.
    NODES_AT_A_GLANCE = 48,
    // How many parts of a configuration share the room of one term.
    PARTS_TO_A_CUT = 2,
};

void turn_to(Session *session, Current current) {
    session->state.current = current;
    session->state.report = (Report){.kind = REPORT_NONE};
}

void make_current(Session *session, Tree *tree) {
    session->state.exploring = (Exploring){.tree = tree};
    turn_to(session, CURRENT_TREE);
}

void display_new_tree(Session *session, Tree *tree) {
    make_current(session, tree);
    if (!session->json)
        display_tree(session);
}

Tree *current_tree(Session *session) {
    if (!session->state.exploring.tree)
        problem_raise(
            problem_hint(problem_new(PROBLEM_USAGE, NOWHERE, "there is no tree to move in"),
                         "make one with :derive M or :bigstep M"));
    turn_to(session, CURRENT_TREE);
    Tree *tree = derivation_tree_with_runs(
        session->state.exploring.tree, session->state.options.value[OPTION_RUNS] == RUNS_JOINED);
    if (tree != session->state.exploring.tree)
        session->state.exploring.numbered = (Selection){0};
    return session->state.exploring.tree = tree;
}

void move_focus(Tree *tree, Node *node) {
    node_reveal(node);
    tree->focus = node;
}

bool is_about_run(const Session *session) {
    return session->state.stepping.run &&
           (session->state.current == CURRENT_RUN || !session->state.exploring.tree);
}

static void note_explorable(Session *session) {
    if (session->printout)
        session->printout->is_explorable = true;
}

static void note_picture(Session *session, size_t start) {
    if (session->printout) {
        session->printout->picture_start = start;
        session->printout->picture_end = session->printout->text.length;
    }
}

static size_t printed(const Session *session) {
    return session->printout ? session->printout->text.length : 0;
}

static void emit_focus(Session *session, const Tree *tree) {
    Names *names = tree->class->names(tree, VIEW_BARE);
    Json *object = json_result("focus");
    json_put_text(object, "path", node_path(tree->focus));
    json_put_text(object, "rule", node_label(tree, tree->focus, &VIEW_BARE));
    json_put_text(object, "conclusion", tree->class->conclusion(tree, tree->focus, names, 0));
    json_put_number(object, "premises", node_child_count(tree, tree->focus));
    emit(session, object);
}

void display_tree(Session *session) {
    const Tree *tree = current_tree(session);
    if (session->json) {
        emit_focus(session, tree);
        return;
    }
    size_t depth = saturating_size(session->state.options.value[OPTION_DEPTH]);
    Selection selection = tree_select(tree, tree->focus, depth ? depth : SIZE_MAX,
                                      depth ? SIZE_MAX : NODES_AT_A_GLANCE);
    bool cut_short = false;
    for (size_t i = 0; i < selection.count; i++)
        cut_short |= selection.items[i].hides && !selection.items[i].node->is_definition;

    Names *names = tree->class->names(tree, session_view_for_many(session, JUDGEMENTS_TO_A_CUT));
    const char *picture = session->state.options.value[OPTION_LAYOUT] == LAYOUT_AUTO
                              ? render_stacked(tree, &selection, names)
                              : NULL;
    Text text = {0};
    if (tree->focus->parent)
        view_add_wrapped(&text, &names->view, styled(STYLE_FAINT, "at "),
                         styled(STYLE_STRONG, node_path(tree->focus)));
    text_add(&text, picture ? picture : render_outline(tree, &selection, names, !names->view.cut));
    Lines legend = tree_legend(tree, &selection, names);
    for (size_t i = 0; i < legend.count; i++)
        view_add_wrapped(&text, &names->view, "", legend.items[i]);
    session->state.exploring.numbered = selection;
    note_explorable(session);
    size_t start = printed(session);
    show_picture(session, text_string(&text));
    if (cut_short)
        advise(session, "%s hides premises; :focus %s moves up, and :set depth all shows all",
               picture ? "a broken bar" : "[+]", picture ? "PATH" : "@N");
    note_picture(session, start);
    if (tree->focus->is_definition && tree->focus->folded)
        advise(session, ":unfold opens this definition");
}

void display_configuration(Session *session, const Machine *machine) {
    memory_rest(); // a trace may go on for ever
    if (session->json) {
        emit(session, json_configuration(machine));
        return;
    }
    View view = session_view_for_many(session, PARTS_TO_A_CUT);
    Configuration configuration = describe_configuration(view, machine);
    note_explorable(session);
    show_picture(session, render_configuration(&view, &configuration));
    if (configuration.is_final) {
        Boolean value = machine_head(machine)->boolean;
        say(session, "the run ends in %s (%s) after %s transition%s; space %s",
            styled(STYLE_GOOD, value == BOOLEAN_0 ? "0" : "1"),
            value == BOOLEAN_0 ? "true" : "false", view_natural(&view, configuration.step),
            natural_is(configuration.step, 1) ? "" : "s", with_commas(machine->space));
    }
}

static void show_goals(Session *session, const Proof *proof) {
    if (session->json)
        emit(session, json_open_proof(proof->root));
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
        Json *object = json_derivation(derivation);
        json_put_text(object, "kind", "proof");
        json_put_flag(object, "finished", true);
        json_put(object, "inferred", inferred ? json_typing("typing", inferred) : json_new_null());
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

void display_proof(Session *session, const Proof *proof) {
    session->state.proof = proof;
    if (!session->quiet)
        (proof->root->open ? show_goals : show_finished)(session, proof);
}

const Problem *unfinished_proof(const Session *session, Span place) {
    const Proof *proof = session->state.proof;
    return problem_hint(
        problem_new(PROBLEM_ASSERTION, place, "the proof is not finished: it has %s",
                    counted(proof->root->open, "open goal")),
        "the next is %s",
        render_sequent(session_view_for_many(session, JUDGEMENTS_TO_A_CUT), proof_goal(proof)));
}

void display_plot(Session *session, const Plot *plot) {
    session->state.plot = plot;
    turn_to(session, CURRENT_PLOT);
    View view = session_view(session);
    size_t start = printed(session);
    if (session->json)
        emit(session, json_plot(plot));
    else
        show_picture(session, render_plot(&view, plot));
    note_picture(session, start);
}
