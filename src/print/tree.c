#include "print/tree.h"

#include "base/limit.h"
#include "base/memory.h"

Node *node_add_child(Node *parent, const void *data) {
    Node *child = MAKE(Node, .data = data, .parent = parent, .position = parent->children.count,
                       .depth = parent->depth + 1, .boxes = parent->boxes);
    PUSH(parent->children, child);
    return child;
}

size_t node_child_count(const Tree *tree, Node *node) {
    if (!node->has_children_made) {
        node->children.count = 0; // an interruption may have left some
        tree->class->add_children(tree, node);
        node->has_children_made = true;
    }
    return node->children.count;
}

Node *node_child(const Tree *tree, Node *node, size_t position) {
    return position < node_child_count(tree, node) ? node->children.items[position] : NULL;
}

const char *node_path(const Node *node) {
    enum { SHORTEST_RUN = 3 };
    size_t length = node->depth;
    size_t *positions = NEW_ARRAY(size_t, length);
    for (; node->parent; node = node->parent)
        positions[node->depth - 1] = node->position + 1;
    Text text = {0};
    for (size_t i = 0, run; i < length; i += run) {
        for (run = 1; i + run < length && positions[i + run] == positions[i];)
            run++;
        run = run < SHORTEST_RUN ? 1 : run;
        text_format(&text, "%s%zu", i ? "." : "", positions[i]);
        if (run > 1)
            text_format(&text, "^%zu", run);
    }
    return length ? text_string(&text) : "root";
}

Node *node_next(const Tree *tree, Node *node, const Node *top, bool into_folds) {
    limit_poll();
    if ((into_folds || !node->folded) && node_child_count(tree, node))
        return node->children.items[0];
    for (; node != top && node->parent; node = node->parent)
        if (node->position + 1 < node->parent->children.count)
            return node->parent->children.items[node->position + 1];
    return NULL;
}

Node *node_previous(const Tree *tree, Node *node) {
    if (!node->position)
        return node->parent;
    node = node->parent->children.items[node->position - 1];
    while (!node->folded && node_child_count(tree, node))
        node = LAST(node->children);
    return node;
}

void node_reveal(Node *node) {
    for (node = node->parent; node; node = node->parent)
        node->folded = false;
}

static size_t levels_that_fit(const Tree *tree, Node *top, size_t depth, size_t most) {
    VECTOR(Node *) queue = {0};
    PUSH(queue, top);
    size_t levels = 0;
    for (size_t next = 0; next < queue.count && levels < depth && queue.count <= most; levels++) {
        for (size_t end = queue.count; next < end; next++) {
            Node *node = queue.items[next];
            for (size_t i = 0; !node->folded && i < node_child_count(tree, node); i++)
                PUSH(queue, node->children.items[i]);
        }
    }
    return levels;
}

static void select_from(const Tree *tree, Node *node, size_t levels, Selection *selection) {
    limit_poll();
    size_t children = node_child_count(tree, node);
    bool hides = children && (node->folded || levels <= 1);
    PUSH(*selection, ((Shown){node, hides ? 0 : children, hides}));
    for (size_t i = 0; i < children && !hides; i++)
        select_from(tree, node->children.items[i], levels - 1, selection);
}

Selection tree_select(const Tree *tree, Node *top, size_t depth, size_t most) {
    Selection selection = {0};
    select_from(tree, top, levels_that_fit(tree, top, depth, most), &selection);
    return selection;
}

Lines tree_legend(const Tree *tree, const Selection *selection, Names *names) {
    const Node **nodes = NEW_ARRAY(const Node *, selection->count);
    for (size_t i = 0; i < selection->count; i++)
        nodes[i] = selection->items[i].node;
    return tree->class->legend(tree, nodes, selection->count, names);
}

const char *node_label(const Tree *tree, const Node *node, const View *view) {
    return node->is_definition && node->folded ? "def" : tree->class->rule(node, view);
}
