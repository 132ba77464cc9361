// The current tree, run or plot, as data for the page. A tree is sent a part at a time.
#include "base/memory.h"
#include "commands/display.h"
#include "explain/why.h"
#include "export/chart.h"
#include "export/html.h"
#include "export/svg.h"
#include "kernel/derived.h"
#include "print/derivation_tree.h"
#include "print/goal_tree.h"
#include "print/judgement.h"
#include "session/arguments.h"
#include "session/output.h"
#include "web/request.h"

enum { NODES_AT_FIRST = 60, NODES_OF_A_PROOF = 1000, NODES_AT_A_CLICK = 16, DEEPEST = 100 };

// What the page is showing. It knows a node by its position here.
static struct {
    Current current;
    const void *identity;
    Tree *tree;
    Node *top;
    const Node *focus;
    Names *names;
    VECTOR(Node *) nodes;
    const Term *program;
    const Profile *profile;
    bool is_plot_too_slow;
} shown;

static Json *nodes_json(Selection selection) {
    Json *list = json_new_list();
    FOR_EACH (Shown, each, selection.items, selection.count) {
        Json *object = html_node(shown.tree, each->node, shown.names);
        json_put_number(object, "id", shown.nodes.count);
        json_put_flag(object, "absent", each->hides);
        json_put_flag(object, "focus", each->node == shown.tree->focus);
        PUSH(shown.nodes, each->node);
        json_append(list, object);
    }
    return list;
}

static void add_choice(Json *choices, View view, Rule rule, const Variable *variable) {
    const char *label = variable ? render_term(names_new(view), term_free(variable)) : "";
    Json *object = json_new_object();
    json_put_text(object, "label",
                  string_format("%s%s%s", rule_name(&view, rule), variable ? " " : "", label));
    json_put_text(
        object, "step",
        string_format("%s %s", rule_spelling(rule, false), variable ? variable->name->text : ""));
    json_put_flag(object, "typed", rule == RULE_ARROW_ELIM || rule == RULE_FORALL_ELIM);
    json_append(choices, object);
}

// Every rule is offered, since learning why one does not apply is the point. Those that take a
// variable come last, so that the others stay where they are.
static Json *choices_json(View view, const Proof *proof) {
    Json *choices = json_new_list();
    for (Rule rule = RULE_AXIOM; rule <= RULE_B_ELIM; rule++)
        if (rule != RULE_WEAKEN && rule != RULE_MULTIPLEXOR)
            add_choice(choices, view, rule, NULL);
    Context context = proof_goal(proof).context;
    const Assumption **assumptions = context_in_order(context);
    for (size_t i = 0; i < context_count(context); i++) {
        add_choice(choices, view, RULE_WEAKEN, assumptions[i]->variable);
        add_choice(choices, view, RULE_MULTIPLEXOR, assumptions[i]->variable);
    }
    return choices;
}

static bool holds_focus(const Tree *tree, Selection selection) {
    FOR_EACH (Shown, each, selection.items, selection.count)
        if (each->node == tree->focus)
            return true;
    return false;
}

static void describe_tree(const Session *session, Json *answer) {
    Tree *tree = shown.tree = session->state.exploring.tree;
    View view = session_view(session);
    bool is_open = session_is_proving(session) && tree->root->data == session->state.proof->root;
    size_t most = is_open ? NODES_OF_A_PROOF : NODES_AT_FIRST;
    Selection selection = tree_select(tree, tree->root, DEEPEST, most);
    if (!holds_focus(tree, selection))
        selection = tree_select(tree, tree->focus, DEEPEST, most);
    shown.names = tree->class->names(tree, view);
    shown.top = selection.items[0].node;
    shown.nodes.count = 0;
    json_put_text(answer, "kind", "tree");
    json_put_text(answer, "title", tree->class->what);
    json_put_flag(answer, "whole", shown.top == tree->root);
    json_put(answer, "nodes", nodes_json(selection));
    json_put(answer, "legend", html_lines(tree_legend(tree, &selection, shown.names)));
    if (!is_open)
        return;
    json_put_number(answer, "goal", session->state.proof->current + 1);
    json_put(answer, "choices", choices_json(view, session->state.proof));
}

static void extend_plot(void *argument) {
    const Run *run = argument;
    shown.profile = profile_reaching(shown.profile, run->program, tally_value(run->machine.step));
}

// Nobody has asked for the plot, so it must not keep the prompt waiting.
static const Profile *profile_for(const Session *session, const Run *run) {
    enum { STEPS_OF_A_SHORT_PLOT = 10000 };
    static const double SECONDS_FOR_A_PLOT = 0.5;
    if (shown.program != run->program) {
        shown.program = run->program;
        shown.profile = NULL;
        shown.is_plot_too_slow = false;
    }
    Limits limits = options_limits(&session->state.options);
    limit_impose((Limits){limits.megabytes, SECONDS_FOR_A_PLOT, limits.transitions});
    shown.is_plot_too_slow = shown.is_plot_too_slow || protect(extend_plot, (Run *)run);
    limit_impose((Limits){limits.megabytes, .transitions = STEPS_OF_A_SHORT_PLOT});
    if (!shown.profile)
        shown.profile = profile_reaching(NULL, run->program, natural_new(0));
    limit_impose(limits);
    return shown.profile;
}

static void describe_run(const Session *session, Json *answer) {
    const Run *run = session->state.stepping.run;
    const Profile *profile = profile_for(session, run);
    View view = session_view(session);
    Configuration configuration = describe_configuration(view, &run->machine);
    Json *samples = json_new_list();
    for (size_t i = 0; i < profile->count; i++)
        json_append(samples, html_sizes(profile->samples[i]));
    json_put_text(answer, "kind", "run");
    json_put_text(answer, "title", "run");
    json_put(answer, "samples", samples);
    json_put_natural(answer, "last", profile->last_step);
    json_put_flag(answer, "complete", profile->is_complete);
    json_put(answer, "step", html_step(&configuration, sample_of(&run->machine)));
    json_put(answer, "why", html_runs(explain_next_transition(view, &run->machine)));
}

static void describe_plot(const Plot *plot, Json *answer) {
    Drawing drawing = chart_of(plot);
    json_put_text(answer, "kind", "plot");
    json_put_text(answer, "title", plot->kind == PLOT_SPACE ? "space" : "growth");
    json_put_text(answer, "picture", render_svg(&drawing));
}

// The answer is empty if nothing has been displayed since the last.
void answer_view(const Request *request) {
    const State *state = &request->session->state;
    const void *const identities[] = {[CURRENT_TREE] = state->exploring.numbered.items,
                                      [CURRENT_RUN] = state->stepping.run,
                                      [CURRENT_PLOT] = state->plot};
    const Node *focus = state->current == CURRENT_TREE ? state->exploring.tree->focus : NULL;
    if (identities[state->current] == shown.identity && focus == shown.focus)
        return;
    shown.current = state->current;
    shown.identity = identities[state->current];
    shown.focus = focus;
    if (state->current == CURRENT_TREE)
        describe_tree(request->session, request->answer);
    else if (state->current == CURRENT_RUN)
        describe_run(request->session, request->answer);
    else if (state->current == CURRENT_PLOT)
        describe_plot(state->plot, request->answer);
}

// So that :export writes what the page shows, and not a report that has come since.
void answer_turn_to_view(const Request *request) {
    turn_to(request->session, shown.current);
    if (shown.current == CURRENT_TREE)
        shown.focus = shown.tree->focus = shown.top;
}

static Node *node_asked(const Request *request) {
    uint64_t id;
    if (!string_to_number(request->text, &id) || id >= shown.nodes.count)
        fail(PROBLEM_USAGE, NOWHERE, "that tree is no longer the current one");
    return shown.nodes.items[id];
}

void answer_premises(const Request *request) {
    Node *node = node_asked(request);
    node->folded = false;
    Selection selection = tree_select(shown.tree, node, DEEPEST, NODES_AT_A_CLICK);
    json_put(request->answer, "nodes", nodes_json(selection));
    json_put(request->answer, "legend",
             html_lines(tree_legend(shown.tree, &selection, shown.names)));
}

void answer_why(const Request *request) {
    Node *node = node_asked(request);
    const Tree *tree = shown.tree;
    Names *names =
        tree->class->names(tree, session_view_for_many(request->session, JUDGEMENTS_TO_A_CUT));
    const Derivation *derivation = tree_derivation(tree);
    names->view.color = true;
    TermPath path = derivation ? node_term_path(node) : (TermPath){0};
    json_put(
        request->answer, "term",
        html_runs(derivation ? render_term_at(names, derivation_subject(derivation), &path) : ""));
    json_put(request->answer, "why", html_runs(explain_node(tree, node, names)));
}

// To a step, or with no text to the end.
void answer_seek(const Request *request) {
    State *state = &request->session->state;
    if (!state->stepping.run)
        fail(PROBLEM_USAGE, NOWHERE, "the machine has not been started");
    Span text = source_whole(source_new(NULL, request->text));
    state->stepping.run = run_seek(
        state->stepping.run, request->length ? argument_steps(text, "a step") : NULL, (Stop){0});
    turn_to(request->session, CURRENT_RUN);
    state->reducing.is_moving = false;
    shown.identity = state->stepping.run;
    describe_run(request->session, request->answer);
}
