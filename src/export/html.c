#include "export/html.h"

#include "base/limit.h"
#include "base/problem.h"
#include "export/results.h"
#include "export/svg.h"

#include <string.h>

Json *html_runs(const char *text) {
    Json *runs = json_new_list();
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);)
        json_append(runs,
                    json_new_pair(markup_class(&reader), string_slice(reader.run, reader.length)));
    return runs;
}

Json *html_lines(Lines lines) {
    Json *list = json_new_list();
    for (size_t i = 0; i < lines.count; i++)
        json_append(list, html_runs(lines.items[i]));
    return list;
}

static const char *filled(const char *template, const char *slot, const char *content) {
    const char *place = strstr(template, slot);
    if (!place)
        fail(PROBLEM_IO, NOWHERE, "the page template in the data folder has no %s", slot);
    return string_format("%s%s%s", string_slice(template, (size_t)(place - template)), content,
                         place + strlen(slot));
}

static const char *page(PageParts parts, const Json *data, const char *picture) {
    Text script = {0};
    // No < may stand in the data, or </script> could end it.
    for (const char *c = json_text(data); *c; c++)
        text_add(&script, *c == '<' ? "\\u003c" : (char[]){*c, '\0'});
    // A teacher's copy of an earlier template has its script and its style in it.
    const char *template = parts.template;
    template = strstr(template, "@STYLE@") ? filled(template, "@STYLE@", parts.style) : template;
    template = strstr(template, "@SCRIPT@") ? filled(template, "@SCRIPT@", parts.script) : template;
    return filled(filled(template, "@DATA@", text_string(&script)), "@PICTURE@", picture);
}

Json *html_node(const Tree *tree, Node *node, Names *names) {
    enum { BRIEF_COLUMNS = 110 };
    const char *whole = tree->class->conclusion(tree, node, names, 0);
    Json *object = json_new_object();
    json_put_text(object, "rule", tree->class->rule(node, &names->view));
    json_put(object, "text", html_runs(whole));
    json_put(object, "brief",
             style_width(whole) > BRIEF_COLUMNS
                 ? html_runs(tree->class->conclusion(tree, node, names, BRIEF_COLUMNS))
                 : json_new_null());
    json_put_number(object, "premises", node_child_count(tree, node));
    json_put_number(object, "boxes", node->boxes);
    json_put_flag(object, "folded", node->folded);
    json_put_flag(object, "run", node->is_run);
    json_put_flag(object, "open", node->is_open_goal);
    return object;
}

const char *html_tree(PageParts parts, const Tree *tree, View view) {
    enum { MOST_NODES = 20000 };
    Names *names = tree->class->names(tree, view);
    Json *data = json_result("tree");
    Json *nodes = json_new_list();
    VECTOR(const Node *) all = {0};
    for (Node *node = tree->focus; node; node = node_next(tree, node, tree->focus, true)) {
        if (all.count == MOST_NODES)
            problem_raise(problem_hint(
                problem_new(PROBLEM_LIMIT, NOWHERE,
                            "with its definitions, this %s passes the limit of %s nodes for a page",
                            tree->class->what, with_commas(MOST_NODES)),
                ":focus on a part of it first"));
        PUSH(all, node);
    }
    for (size_t i = 0; i < all.count; i++)
        json_append(nodes, html_node(tree, (Node *)all.items[i], names));
    Json *legend = html_lines(tree->class->legend(tree, all.items, all.count, names));
    json_put_text(data, "title", tree->class->what);
    json_put(data, "nodes", nodes);
    json_put(data, "legend", legend);
    return page(parts, data, "");
}

Json *html_sizes(Sample sample) {
    Json *sizes = json_new_list();
    for (size_t layer = 0; layer < LAYER_COUNT; layer++)
        json_append(sizes, json_new_number(sample_layer(sample, layer)));
    return sizes;
}

Json *html_step(const Configuration *configuration, Sample sample) {
    Json *parts = json_new_list();
    for (Part part = 0; part < PART_COUNT; part++) {
        Json *shown = json_new_object();
        json_put(shown, "text", html_runs(configuration->parts[part]));
        json_put_flag(shown, "changed", configuration->changed[part]);
        json_append(parts, shown);
    }
    Json *object = json_new_object();
    json_put_text(object, "rule", transition_name(&(View){.unicode = true}, configuration->rule));
    json_put_natural(object, "step", configuration->step);
    json_put(object, "parts", parts);
    json_put(object, "sizes", html_sizes(sample));
    return object;
}

const char *html_trace(PageParts parts, const Configuration configurations[],
                       const Sample samples[], size_t count) {
    Json *data = json_result("run");
    Json *steps = json_new_list();
    for (size_t i = 0; i < count; i++)
        json_append(steps, html_step(&configurations[i], samples[i]));
    json_put_text(data, "title", "run");
    json_put(data, "steps", steps);
    return page(parts, data, "");
}

const char *html_text(PageParts parts, const char *title, const char *text, const char *picture) {
    Json *data = json_result("plot");
    json_put_text(data, "title", title);
    json_put_text(data, "table", text);
    return page(parts, data, picture);
}