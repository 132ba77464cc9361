#include "print/goal_tree.h"

#include "base/memory.h"
#include "print/judgement.h"
#include "print/type.h"
#include "syntax/parse.h"

// Each judgement is named afresh, so that every variable shows the name by which steps refer to it.
static const char *sequent_within(View view, Sequent sequent, size_t room) {
    Names *names = names_new(view);
    const char *context = render_context(names, sequent.context);
    const char *term = render_term(names, sequent.term);
    return join_judgement(&view, context, term,
                          (sequent.type.linear->kind == TYPE_FORALL
                               ? render_type_spelt_out
                               : render_type)(names, sequent.type),
                          room);
}

const char *render_sequent(View view, Sequent sequent) {
    return sequent_within(view, sequent, 0);
}

const Goal *node_goal(const Node *node) {
    return node->data;
}

static Names *tree_names(const Tree *tree, View view) {
    (void)tree;
    return names_new(view);
}

static void add_children(const Tree *tree, Node *node) {
    (void)tree;
    for (size_t i = 0; i < node_goal(node)->premises.count; i++) {
        Node *child = node_add_child(node, node_goal(node)->premises.items[i]);
        child->boxes += node_goal(node)->rule == RULE_PROMOTE;
        child->is_open_goal = !node_goal(child)->has_rule;
    }
}

static const char *rule_label(const Node *node, const View *view) {
    const Goal *goal = node_goal(node);
    if (!goal_is_open(goal))
        return goal->given ? "def" : rule_name(view, goal->rule);
    size_t number = 1;
    for (; node->parent; node = node->parent)
        for (size_t i = 0; i < node->position; i++)
            number += node_goal(node->parent)->premises.items[i]->open;
    return string_format("?%zu", number);
}

static const char *conclusion(const Tree *tree, const Node *node, Names *names, size_t room) {
    (void)tree;
    const char *text = sequent_within(names->view, node_goal(node)->sequent, room);
    return goal_is_open(node_goal(node)) ? styled(STYLE_FOCUS, text) : text;
}

static Lines legend(const Tree *tree, const Node *const shown[], size_t count, Names *names) {
    (void)shown;
    (void)count;
    (void)names;
    Lines lines = {0};
    PUSH(lines, string_format("not a derivation yet: %s",
                              counted(node_goal(tree->root)->open, "open goal")));
    return lines;
}

Tree *goal_tree(const Goal *root) {
    static const TreeClass class = {"unfinished proof", tree_names, add_children,
                                    rule_label,         conclusion, legend};
    Node *node = MAKE(Node, .data = root, .is_open_goal = !root->has_rule);
    return MAKE(Tree, &class, root, node, node);
}

// What is printed reads back as the same, so text is the plainest way from a goal to an entry.
Judgement sequent_as_written(const Scope *scope, Sequent sequent) {
    const char *text = render_judgement(names_new((View){.scope = scope}), sequent.context,
                                        sequent.term, sequent.type);
    return parse_whole_judgement(source_whole(source_new(NULL, style_plain(text))));
}
