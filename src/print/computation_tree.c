#include "print/computation_tree.h"

#include "base/limit.h"
#include "base/map.h"
#include "base/memory.h"
#include "print/configuration.h"

#include <inttypes.h>

Computation *node_computation(const Node *node) {
    return (Computation *)node->data;
}

Names *computation_names(View view) {
    Names *names = names_new(view);
    table_put(&names->name_of, computation_hole(), MAKE(Symbol, .text = hole_symbol(&view)));
    return names;
}

static Names *tree_names(const Tree *tree, View view) {
    (void)tree;
    return computation_names(view);
}

static void add_children(const Tree *tree, Node *node) {
    (void)tree;
    const Computation *computation = computation_expand(node_computation(node));
    for (size_t i = 0; i < computation->premise_count; i++)
        node_add_child(node, computation->premises[i])->boxes += i + 1 < computation->premise_count;
}

const char *big_rule_name(const View *view, BigRule rule) {
    static const char *const names[] = {[BIG_AXIOM] = "Ax",
                                        [BIG_BETA] = "beta",
                                        [BIG_HEAD] = "h",
                                        [BIG_IF_0] = "if 0",
                                        [BIG_IF_1] = "if 1"};
    return rule == BIG_BETA && view->unicode ? "β" : names[rule];
}

static const char *rule_label(const Node *node, const View *view) {
    return big_rule_name(view, computation_expand(node_computation(node))->rule);
}

const char *context_name(const View *view, const char *letter, uint64_t number) {
    const char *digits = string_format("%" PRIu64, number);
    return styled(STYLE_HINT, string_format("%s%s", letter,
                                            view->unicode ? view_subscript(view, digits) : digits));
}

const char *computation_conclusion(const Computation *computation, const View *view,
                                   const char *subject) {
    Text before = {0};
    if (computation->b_context)
        text_format(&before, "%s%s ", context_name(view, "C", computation->b_context->number),
                    computation->m_context ? "," : "");
    if (computation->m_context)
        text_format(&before, "%s ", context_name(view, "A", computation->m_context->number));
    return string_format("%s%s %s %s %d", text_string(&before), view_symbols(view, "⊨"), subject,
                         view_symbols(view, "⇓"), (int)computation->value);
}

static const char *conclusion(const Tree *tree, const Node *node, Names *names, size_t room) {
    (void)tree;
    const View *view = &names->view;
    const Computation *computation = node_computation(node);
    const char *subject = render_term(computation_names(*view), computation->subject);
    if (room)
        view_share_room(view, &subject, 1,
                        room -
                            MIN(room, style_width(computation_conclusion(computation, view, ""))));
    return computation_conclusion(computation, view, subject);
}

static const char *m_context_line(const View *view, const MContext *context) {
    Names *names = computation_names(*view);
    const char *earlier =
        context->earlier ? string_format("%s@", context_name(view, "A", context->earlier->number))
                         : "";
    return string_format("%s = %s[%s := %s]", context_name(view, "A", context->number), earlier,
                         render_term(names, context->variable), render_term(names, context->value));
}

static const char *b_context_line(const View *view, const BContext *context) {
    const char *frame = render_term(computation_names(*view), context->frame);
    if (context->outer)
        frame = string_format("%s[%s]", context_name(view, "C", context->outer->number), frame);
    return string_format("%s = %s", context_name(view, "C", context->number), frame);
}

// Each context of the nodes once, and those that they extend. Deep in a tree, that may be very
// many.
static Lines legend(const Tree *tree, const Node *const shown[], size_t count, Names *names) {
    enum { MOST_FROM_BELOW = 24 };
    (void)tree;
    const View *view = &names->view;
    const Map *m_contexts = NULL;
    const Map *b_contexts = NULL;
    size_t most = view->cut ? MOST_FROM_BELOW : SIZE_MAX;
    bool is_cut = false;
    for (size_t i = 0; i < count; i++) {
        const MContext *m = node_computation(shown[i])->m_context;
        const BContext *b = node_computation(shown[i])->b_context;
        for (size_t taken = 0; m && !map_get(m_contexts, m->number) && taken++ < most;
             m = m->earlier)
            m_contexts = map_put(m_contexts, m->number, m, 0);
        is_cut |= m && !map_get(m_contexts, m->number);
        for (size_t taken = 0; b && !map_get(b_contexts, b->number) && taken++ < most; b = b->outer)
            b_contexts = map_put(b_contexts, b->number, b, 0);
    }
    Lines lines = {0};
    if (is_cut)
        PUSH(lines, string_format("%s earlier contexts", view_ellipsis(view)));
    for (size_t i = 0; i < map_count(m_contexts); i++)
        PUSH(lines, m_context_line(view, map_at(m_contexts, i)));
    for (size_t i = 0; i < map_count(b_contexts); i++)
        PUSH(lines, b_context_line(view, map_at(b_contexts, i)));
    return lines;
}

static const TreeClass class = {"computation", tree_names, add_children,
                                rule_label,    conclusion, legend};

Tree *computation_tree(Computation *root) {
    Node *node = MAKE(Node, .data = root);
    return MAKE(Tree, &class, root, node, node);
}

Computation *tree_computation(const Tree *tree) {
    return tree->class == &class ? node_computation(tree->root) : NULL;
}
