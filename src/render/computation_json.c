#include "render/computation_json.h"

#include "base/limit.h"
#include "machine/evaluate.h"
#include "render/computation_tree.h"

typedef struct {
    json_t *nodes;
    json_t *m_contexts;
    json_t *b_contexts;
} Listing;

static const char *bare(const Term *term) {
    return render_term(computation_names(VIEW_BARE), term);
}

static json_t *m_context_index(const MContext *context) {
    return context ? json_integer((json_int_t)context->number) : json_null();
}

static json_t *b_context_index(const BContext *context) {
    return context ? json_integer((json_int_t)context->number) : json_null();
}

// Contexts are numbered in the order of this visit, so a new one is always the next in its list.
static void add_node(Listing *listing, Computation *computation) {
    const MContext *m = computation->m_context;
    const BContext *b = computation->b_context;
    if (m && m->number == json_array_size(listing->m_contexts))
        json_array_append_new(listing->m_contexts,
                              json_pack("{sossss}", "extends", m_context_index(m->earlier), "name",
                                        bare(m->variable), "term", bare(m->value)));
    if (b && b->number == json_array_size(listing->b_contexts))
        json_array_append_new(
            listing->b_contexts,
            json_pack("{soss}", "extends", b_context_index(b->outer), "frame", bare(b->frame)));
    json_t *node = json_object();
    json_t *premises = json_array();
    json_put_text(node, "rule", big_rule_name(&VIEW_BARE, computation_expand(computation)->rule));
    json_put(node, "b_context", b_context_index(b));
    json_put(node, "m_context", m_context_index(m));
    json_put_text(node, "term", bare(computation->subject));
    json_put_number(node, "value", computation->value);
    json_put_number(node, "size", computation->size);
    json_put(node, "premises", premises);
    json_array_append_new(listing->nodes, node);
    for (size_t i = 0; i < computation->premise_count; i++) {
        json_array_append_new(premises, json_integer((json_int_t)computation->premises[i]->step));
        add_node(listing, computation->premises[i]);
    }
}

json_t *json_computation(Computation *root) {
    enum { MOST_NODES = 100000 };
    require_listable_run(root->subject, "computation", MOST_NODES);
    json_t *object = json_result("computation");
    Listing listing = {json_array(), json_array(), json_array()};
    add_node(&listing, root);
    json_put_number(object, "value", root->value);
    json_put(object, "nodes", listing.nodes);
    json_put(object, "m_contexts", listing.m_contexts);
    json_put(object, "b_contexts", listing.b_contexts);
    return object;
}
