// Self-contained pages. The template has the styles; these fill in its data.
#ifndef STAB_EXPORT_HTML_H
#define STAB_EXPORT_HTML_H

#include "print/configuration.h"
#include "print/plot.h"
#include "print/tree.h"

typedef struct {
    const char *template;
    const char *script;
} PageParts;

const char *html_tree(PageParts parts, const Tree *tree, View view);
const char *html_trace(PageParts parts, const Configuration configurations[],
                       const Sample samples[], size_t count);

// The picture is SVG, or empty.
const char *html_text(PageParts parts, const char *title, const char *text, const char *picture);

#endif
