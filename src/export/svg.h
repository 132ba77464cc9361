// A drawing as an SVG image.
#ifndef STAB_EXPORT_SVG_H
#define STAB_EXPORT_SVG_H

#include "export/drawing.h"

const char *render_svg(const Drawing *drawing);

// Text as it may stand in XML or HTML, without styles.
const char *markup_escaped(const char *text);

// The class of a style, in SVG and in HTML.
const char *markup_class(const StyleReader *reader);

// Its colour as six hexadecimal digits, or NULL if it has none.
const char *markup_colour(const StyleReader *reader);

// The rules of CSS for those classes, with the colours given to this property.
const char *markup_style_sheet(const char *property);

#endif
