// A drawing as an SVG image.
#ifndef STAB_EXPORT_SVG_H
#define STAB_EXPORT_SVG_H

#include "export/drawing.h"

const char *render_svg(const Drawing *drawing);

// Text as it may stand in XML or HTML, without styles.
const char *markup_escaped(const char *text);

// The class of a style, in SVG and in HTML.
const char *markup_class(const StyleReader *reader);

#endif
