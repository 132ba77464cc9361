#include "export/computation_json.h"

#include "base/limit.h"
#include "machine/evaluate.h"
#include "print/computation_tree.h"

typedef struct {
    Json *nodes;
    Json *m_contexts;
    Json *b_contexts;
} Listing;

static const char *bare(const Term *term) {
    return render_term(computation_names(VIEW_BARE), term);
}

static Json *m_context_index(const MContext *context) {
    return context ? json_new_number(context->number) : json_new_null();
}

static Json *b_context_index(const BContext *context) {
    return context ? json_new_number(context->number) : json_new_null();
}

static Json *m_context_json(const MContext *context) {
    Json *object = json_new_object();
    json_put(object, "extends", m_context_index(context->earlier));
    json_put_text(object, "name", bare(context->variable));
    json_put_text(object, "term", bare(context->value));
    return object;
}

static Json *b_context_json(const BContext *context) {
    Json *object = json_new_object();
    json_put(object, "extends", b_context_index(context->outer));
    json_put_text(object, "frame", bare(context->frame));
    return object;
}

// Contexts are numbered in the order of this visit, so a new one is always the next in its list.
static void add_node(Listing *listing, Computation *computation) {
    const MContext *m = computation->m_context;
    const BContext *b = computation->b_context;
    if (m && m->number == json_length(listing->m_contexts))
        json_append(listing->m_contexts, m_context_json(m));
    if (b && b->number == json_length(listing->b_contexts))
        json_append(listing->b_contexts, b_context_json(b));
    Json *node = json_new_object();
    Json *premises = json_new_list();
    json_put_text(node, "rule", big_rule_name(&VIEW_BARE, computation_expand(computation)->rule));
    json_put(node, "b_context", b_context_index(b));
    json_put(node, "m_context", m_context_index(m));
    json_put_text(node, "term", bare(computation->subject));
    json_put_number(node, "value", computation->value);
    json_put_number(node, "size", computation->size);
    json_put(node, "premises", premises);
    json_append(listing->nodes, node);
    for (size_t i = 0; i < computation->premise_count; i++) {
        json_append(premises, json_new_number(computation->premises[i]->step));
        add_node(listing, computation->premises[i]);
    }
}

Json *json_computation(Computation *root) {
    enum { MOST_NODES = 100000 };
    require_listable_run(root->subject, "computation", MOST_NODES);
    Json *object = json_result("computation");
    Listing listing = {json_new_list(), json_new_list(), json_new_list()};
    add_node(&listing, root);
    json_put_number(object, "value", root->value);
    json_put(object, "nodes", listing.nodes);
    json_put(object, "m_contexts", listing.m_contexts);
    json_put(object, "b_contexts", listing.b_contexts);
    return object;
}
