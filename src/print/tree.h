// One description of a tree of inferences, which every display and export reads. Nodes are made
// when first visited, so a glance at a huge tree is cheap.
#ifndef STAB_PRINT_TREE_H
#define STAB_PRINT_TREE_H

#include "print/term.h"

typedef struct Node Node;
typedef struct Tree Tree;

typedef struct {
    const char *what; // "derivation", "computation"
    Names *(*names)(const Tree *tree, View view);
    void (*add_children)(const Tree *tree, Node *node);
    const char *(*rule)(const Node *node, const View *view);
    // Clipped to `room` columns; 0 is for no bound.
    const char *(*conclusion)(const Tree *tree, const Node *node, Names *names, size_t room);
    // What goes under a display of these nodes: figures, or what their names stand for.
    Lines (*legend)(const Tree *tree, const Node *const shown[], size_t count, Names *names);
} TreeClass;

struct Node {
    const void *data;
    const void *summary; // what its class has worked out about a run
    const void *grades;  // of a derivation that is shown with them
    Node *parent;
    size_t position; // among its parent's premises
    size_t depth;
    uint32_t boxes;     // the (sp) below it
    bool is_definition; // its premises are hidden until it is unfolded
    bool is_run;        // it stands for several rules
    bool is_open_goal;  // it has no rule yet
    bool folded;
    bool has_children_made;
    VECTOR(Node *) children;
};

struct Tree {
    const TreeClass *class;
    const void *data;
    Node *root;
    Node *focus;
};

Node *node_add_child(Node *parent, const void *data);

// These ignore folding.
size_t node_child_count(const Tree *tree, Node *node);
Node *node_child(const Tree *tree, Node *node, size_t position);

// The premises taken from the root, counted from 1: "1.2.1", with "1^5" for five in a row.
const char *node_path(const Node *node);

// The node after this one in preorder, within `top`; NULL after the last. It enters a folded node
// only if asked.
Node *node_next(const Tree *tree, Node *node, const Node *top, bool into_folds);
Node *node_previous(const Tree *tree, Node *node); // among those that are not folded away

// Unfolds whatever hides the node.
void node_reveal(Node *node);

// The nodes of a display, in preorder.
typedef struct {
    Node *node;
    size_t children; // how many of its premises follow: all or none
    bool hides;      // it has premises, which are not shown
} Shown;

typedef VECTOR(Shown) Selection;

// The unfolded nodes from `top` up, to `depth` levels. If those are more than `most`, as many whole
// levels as fit.
Selection tree_select(const Tree *tree, Node *top, size_t depth, size_t most);

Lines tree_legend(const Tree *tree, const Selection *selection, Names *names);

// The rule, or for a folded definition "def".
const char *node_label(const Tree *tree, const Node *node, const View *view);

#endif
