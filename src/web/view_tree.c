// A tree as data for the page, which is sent a part at a time.
#include "explain/why.h"
#include "export/html.h"
#include "kernel/derived.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"
#include "session/output.h"
#include "web/gallery.h"

enum { NODES_AT_FIRST = 60, NODES_OF_A_PROOF = 1000, NODES_AT_A_CLICK = 16, DEEPEST = 100 };

static Json *nodes_json(Exhibit *exhibit, Selection selection) {
    Json *list = json_new_list();
    FOR_EACH (Shown, each, selection.items, selection.count) {
        Json *object = html_node(exhibit->state.exploring.tree, each->node, exhibit->names);
        json_put_number(object, "id", exhibit->nodes.count);
        json_put_flag(object, "absent", each->hides);
        json_put_flag(object, "focus", each->node == exhibit->focus);
        PUSH(exhibit->nodes, each->node);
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

static bool holds_node(const Node *node, Selection selection) {
    FOR_EACH (Shown, each, selection.items, selection.count)
        if (each->node == node)
            return true;
    return false;
}

void describe_tree(const Session *session, Exhibit *exhibit, Json *answer) {
    Tree *tree = exhibit->state.exploring.tree;
    const Proof *proof = exhibit->state.proof;
    View view = session_view(session);
    bool is_open = proof && proof->root->open && tree->root->data == proof->root;
    size_t most = is_open ? NODES_OF_A_PROOF : NODES_AT_FIRST;
    Selection selection = tree_select(tree, tree->root, DEEPEST, most);
    if (!holds_node(exhibit->focus, selection))
        selection = tree_select(tree, exhibit->focus, DEEPEST, most);
    exhibit->names = tree->class->names(tree, view);
    exhibit->top = selection.items[0].node;
    json_put_text(answer, "kind", "tree");
    json_put_flag(answer, "whole", exhibit->top == tree->root);
    json_put(answer, "nodes", nodes_json(exhibit, selection));
    json_put(answer, "legend", html_lines(tree_legend(tree, &selection, exhibit->names)));
    if (!is_open || !session_is_proving(session) ||
        !string_equal(proof_script(proof), proof_script(session->state.proof)))
        return;
    json_put(answer, "script", json_new_verbatim(proof_script(proof)));
    json_put_number(answer, "goal", proof->current + 1);
    json_put(answer, "choices", choices_json(view, proof));
}

static Node *node_named(const Exhibit *exhibit, const char *digits) {
    uint64_t id;
    if (!string_to_number(digits, &id) || id >= exhibit->nodes.count)
        fail(PROBLEM_USAGE, NOWHERE, "that tree has no such node");
    return exhibit->nodes.items[id];
}

void answer_premises(const Request *request) {
    const char *rest;
    Exhibit *exhibit = gallery_find(request, &rest);
    const Tree *tree = exhibit->state.exploring.tree;
    Node *node = node_named(exhibit, rest);
    node->folded = false;
    Selection selection = tree_select(tree, node, DEEPEST, NODES_AT_A_CLICK);
    json_put(request->answer, "nodes", nodes_json(exhibit, selection));
    json_put(request->answer, "legend", html_lines(tree_legend(tree, &selection, exhibit->names)));
}

void answer_why(const Request *request) {
    const char *rest;
    Exhibit *exhibit = gallery_find(request, &rest);
    const Tree *tree = exhibit->state.exploring.tree;
    Node *node = exhibit->focus = node_named(exhibit, rest);
    json_put(request->answer, "recipe", json_new_verbatim(gallery_recipe(exhibit)));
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
