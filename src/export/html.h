// Self-contained pages. These fill in the template.
#ifndef STAB_EXPORT_HTML_H
#define STAB_EXPORT_HTML_H

#include "export/json.h"
#include "print/configuration.h"
#include "print/plot.h"
#include "print/tree.h"

typedef struct {
    const char *template;
    const char *style;
    const char *script;
} PageParts;

const char *html_tree(PageParts parts, const Tree *tree, View view);
const char *html_trace(PageParts parts, const Configuration configurations[],
                       const Sample samples[], size_t count);

// The picture is SVG, or empty.
const char *html_text(PageParts parts, const char *title, const char *text, const char *picture);

// The pieces of their data, which the scripts of share/export/ show there and in the browser's
// stab.
Json *html_runs(const char *styled_text);
Json *html_lines(Lines lines);
Json *html_node(const Tree *tree, Node *node, Names *names);
Json *html_sizes(Sample sample);
Json *html_step(const Configuration *configuration, Sample sample);

#endif
