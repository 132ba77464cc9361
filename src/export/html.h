// Self-contained pages. The template has the styles and the script; these fill in its data.
#ifndef STAB_EXPORT_HTML_H
#define STAB_EXPORT_HTML_H

#include "print/configuration.h"
#include "print/plot.h"
#include "print/tree.h"

const char *html_tree(const char *template, const Tree *tree, View view);
const char *html_trace(const char *template, const Configuration configurations[],
                       const Sample samples[], size_t count);
const char *html_plot(const char *template, const Plot *plot, View view);

#endif
