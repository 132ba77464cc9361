#include "render/html.h"

#include "base/limit.h"
#include "base/problem.h"
#include "render/svg.h"

#include <string.h>

// The script sets these as text, never as markup.
static json_t *runs_of(const char *text) {
    json_t *runs = json_array();
    for (StyleReader reader = {.rest = text}; style_next_run(&reader);)
        json_array_append_new(runs,
                              json_pack("[ss]", markup_class(&reader),
                                        style_plain(string_slice(reader.run, reader.length))));
    return runs;
}

static const char *filled(const char *template, const char *slot, const char *content) {
    const char *place = strstr(template, slot);
    if (!place)
        fail(PROBLEM_IO, NOWHERE, "the page template in the data folder has no %s", slot);
    return string_format("%s%s%s", string_slice(template, (size_t)(place - template)), content,
                         place + strlen(slot));
}

static const char *page(const char *template, const json_t *data, const char *picture) {
    Text script = {0};
    // No < may stand in the data, or </script> could end it.
    for (const char *c = json_text(data); *c; c++)
        text_add(&script, *c == '<' ? "\\u003c" : (char[]){*c, '\0'});
    return filled(filled(template, "@DATA@", text_string(&script)), "@PICTURE@", picture);
}

const char *html_tree(const char *template, const Tree *tree, View view) {
    enum { MOST_NODES = 20000, BRIEF_COLUMNS = 110 };
    Names *names = tree->class->names(tree, view);
    json_t *data = json_result("tree");
    json_t *nodes = json_array();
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
    for (size_t i = 0; i < all.count; i++) {
        Node *node = (Node *)all.items[i];
        const char *whole = tree->class->conclusion(tree, node, names, 0);
        json_t *brief = style_width(whole) > BRIEF_COLUMNS
                            ? runs_of(tree->class->conclusion(tree, node, names, BRIEF_COLUMNS))
                            : json_null();
        json_array_append_new(
            nodes, json_pack("{sssososIsIsbsb}", "rule", tree->class->rule(node, &view), "text",
                             runs_of(whole), "brief", brief, "premises",
                             (json_int_t)node_child_count(tree, node), "boxes",
                             (json_int_t)node->boxes, "folded", node->folded, "run", node->is_run));
    }
    Lines lines = tree->class->legend(tree, all.items, all.count, names);
    json_t *legend = json_array();
    for (size_t i = 0; i < lines.count; i++)
        json_array_append_new(legend, runs_of(lines.items[i]));
    json_put_text(data, "title", tree->class->what);
    json_put(data, "nodes", nodes);
    json_put(data, "legend", legend);
    return page(template, data, "");
}

const char *html_trace(const char *template, const Configuration configurations[],
                       const Sample samples[], size_t count) {
    static const View unicode = {.unicode = true};
    json_t *data = json_result("run");
    json_t *steps = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *parts = json_array();
        for (Part part = 0; part < PART_COUNT; part++)
            json_array_append_new(parts, json_pack("{sosb}", "text",
                                                   runs_of(configurations[i].parts[part]),
                                                   "changed", configurations[i].changed[part]));
        json_array_append_new(
            steps,
            json_pack("{sssos[III]}", "rule", transition_name(&unicode, configurations[i].rule),
                      "parts", parts, "sizes", (json_int_t)samples[i].contexts,
                      (json_int_t)samples[i].b_context, (json_int_t)samples[i].subject));
    }
    json_put_text(data, "title", "run");
    json_put(data, "steps", steps);
    return page(template, data, "");
}

const char *html_plot(const char *template, const Plot *plot, View view) {
    json_t *data = json_result("plot");
    json_put_text(data, "title", plot->kind == PLOT_SPACE ? "space" : "growth");
    json_put_text(data, "table", plot->kind == PLOT_GROWTH ? render_growth_table(&view, plot) : "");
    Drawing drawing = drawing_of_plot(plot);
    return page(template, data, render_svg(&drawing));
}
