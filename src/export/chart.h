// The plots as drawings, with axes and ticks.
#ifndef STAB_EXPORT_CHART_H
#define STAB_EXPORT_CHART_H

#include "export/drawing.h"
#include "print/plot.h"

Drawing chart_of(const Plot *plot);

// The same with other measures, and text of the same size.
Drawing chart_within(const Plot *plot, double width, double height);

// Its parts with no title, for a page that arranges them itself. The bound may be NULL.
Drawing chart_of_run(const Profile *profile, Natural bound);
Drawing chart_of_growth(const Plot *plot, bool of_space);

#endif
