// A tree on the full screen. Only the rows in sight are ever rendered, so its size does not matter.
#include "terminal/explorer.h"

#include "base/memory.h"
#include "explain/why.h"
#include "print/derivation_tree.h"
#include "print/judgement.h"
#include "print/tree_search.h"
#include "print/tree_text.h"
#include "terminal/screen.h"

typedef struct {
    Tree *tree;
    const Term *whole; // the subject of a derivation; NULL for another tree
    Names *names;
    size_t row; // of the focus, within the outline
    size_t outline_rows;
    const char *query;
} TreeView;

// Terms are rendered only as far as `rows` rows could show them.
static Names *names_for(TreeView *state, View view, size_t rows) {
    view.cut = rows * view.width;
    if (!state->names)
        state->names = state->tree->class->names(state->tree, view);
    state->names->view = view;
    return state->names;
}

static const char *outline_row(TreeView *state, Node *node, View view) {
    enum { RULE_WIDTH = 4 };
    const Tree *tree = state->tree;
    const char *depth = style_pad_left(node->boxes ? with_commas(node->boxes) : "", 2);
    const char *guides = style_plain(outline_guides(node, tree->root, true, view.width / 4, &view));
    const char *rule =
        string_format("%s%s  ", node_label(tree, node, &view), node->folded ? " [+]" : "");
    const char *start =
        string_format("%s%s", node == tree->focus ? ">" : " ",
                      screen_tinted(node->boxes, string_format("%s %s%s", depth, guides,
                                                               style_pad(rule, RULE_WIDTH))));
    size_t room = view.width - MIN(view.width - 1, style_width(start));
    return string_format("%s%s", start,
                         tree->class->conclusion(tree, node, names_for(state, view, 1), room));
}

static void draw_outline(TreeView *state, View view, size_t first_row) {
    const Tree *tree = state->tree;
    Node *node = tree->focus;
    size_t wanted = MIN(state->row, state->outline_rows - 1);
    for (state->row = 0; state->row < wanted && node->parent; state->row++)
        node = node_previous(tree, node);
    for (size_t i = 0; i < state->outline_rows && node;
         i++, node = node_next(tree, node, tree->root, false))
        screen_put(first_row + i, outline_row(state, node, view),
                   node == tree->focus ? ROW_SELECTED : ROW_PLAIN);
}

// For a derivation, the whole term; for a computation, the contexts of the node.
static const char *upper_text(TreeView *state, View view, size_t rows) {
    const Tree *tree = state->tree;
    Names *names = names_for(state, view, 2 * rows);
    if (!state->whole)
        return lines_join(tree->class->legend(tree, (const Node *[]){tree->focus}, 1, names), "\n");
    TermPath path = node_term_path(tree->focus);
    return render_term_at(names, state->whole, &path);
}

static void draw(void *argument, View view, size_t height) {
    TreeView *state = argument;
    const Tree *tree = state->tree;
    size_t pane = MAX(height / 7, 2);
    state->outline_rows = height - 2 * pane - 3;
    screen_divide(0, state->whole ? "term" : "contexts");
    screen_pane(1, pane, upper_text(state, view, pane), true);
    screen_divide(pane + 1, state->whole
                                ? string_format("%s: %s", tree->class->what,
                                                render_degree_and_rank(tree_derivation(tree)))
                                : tree->class->what);
    draw_outline(state, view, pane + 2);
    const char *figures =
        state->whole ? string_format(": %s", render_degree_and_rank(node_derivation(tree->focus)))
                     : "";
    screen_divide(height - pane - 1, string_format("at %s%s",
                                                   style_clip(node_path(tree->focus),
                                                              view.width / 2, view_ellipsis(&view)),
                                                   figures));
    screen_pane(height - pane, pane,
                tree->class->conclusion(tree, tree->focus, names_for(state, view, pane),
                                        (pane * view.width * 5) / 6),
                false);
}

static void move_by(TreeView *state, size_t rows, bool down) {
    Tree *tree = state->tree;
    for (Node *next; rows-- && (next = down ? node_next(tree, tree->focus, tree->root, false)
                                            : node_previous(tree, tree->focus));) {
        tree->focus = next;
        state->row = down ? state->row + 1 : state->row - (state->row > 0);
    }
}

static void jump_to(TreeView *state, Node *node) {
    node_reveal(node);
    state->tree->focus = node;
    state->row = state->outline_rows / 2;
}

static const char *search(TreeView *state) {
    screen_note("searching; Ctrl-C stops");
    Node *found = tree_search(state->tree, names_for(state, screen_view(), 1), state->query);
    if (!found)
        return string_format("no node has %s", state->query);
    jump_to(state, found);
    return NULL;
}

static void fold_or_leave(TreeView *state) {
    Node *focus = state->tree->focus;
    if (!focus->folded && node_child_count(state->tree, focus))
        focus->folded = true;
    else if (focus->parent)
        jump_to(state, focus->parent);
}

static const char *press(void *argument, uint32_t key) {
    TreeView *state = argument;
    Tree *tree = state->tree;
    Node *focus = tree->focus;
    switch (key) {
    case PRESS_UP:
    case PRESS_DOWN:
        move_by(state, 1, key == PRESS_DOWN);
        return NULL;
    case PRESS_PAGE_UP:
    case PRESS_PAGE_DOWN:
        move_by(state, state->outline_rows, key == PRESS_PAGE_DOWN);
        return NULL;
    case PRESS_HOME:
        jump_to(state, tree->root);
        return NULL;
    case PRESS_END:
        for (focus = tree->root; !focus->folded && node_child_count(tree, focus);)
            focus = LAST(focus->children);
        jump_to(state, focus);
        state->row = state->outline_rows;
        return NULL;
    case PRESS_LEFT:
        fold_or_leave(state);
        return NULL;
    case PRESS_RIGHT:
        move_by(state, !focus->folded && node_child_count(tree, focus), true);
        focus->folded = false;
        return NULL;
    case '\n':
        focus->folded = !focus->folded && node_child_count(tree, focus);
        return NULL;
    case 'p':
        jump_to(state, focus->parent ? focus->parent : focus);
        return NULL;
    case 'w':
        screen_page(explain_node(tree, focus, names_for(state, screen_view(), 4)));
        return NULL;
    case '/':
        state->query = screen_ask("/");
        return state->query && *state->query ? search(state) : NULL;
    case 'n':
        return state->query && *state->query ? search(state) : "/ starts a search";
    default:
        return "? lists the keys";
    }
}

void explore_tree(Session *session, Tree *tree) {
    static const Explorer explorer = {
        draw, press,
        "Keys\n\n"
        "  down j, up k        the next node, the one before\n"
        "  right l             unfold, or go to the first premise\n"
        "  left h              fold, or go to the conclusion\n"
        "  Enter               fold or unfold\n"
        "  p                   go to the conclusion\n"
        "  PgDn Space, PgUp b  a screen further, a screen back\n"
        "  Home g, End G       the root, the last node\n"
        "  /                   search for a rule, a name, or text in a judgement\n"
        "  n                   search again\n"
        "  w                   why: explain this node\n"
        "  q Esc               leave, with the focus here\n\n"
        "The number and the colour on the left give the depth: of boxes in a\n"
        "derivation, and of the B-context in a computation.",
        "hjkl move and fold   / search   w why   ? keys   q leave"};
    const Derivation *derivation = tree_derivation(tree);
    screen_run(
        session, &explorer,
        &(TreeView){tree, derivation ? derivation_subject(derivation) : NULL, .row = SIZE_MAX / 2});
}
