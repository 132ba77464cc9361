// The plots as drawings, with axes and ticks.
#ifndef STAB_EXPORT_CHART_H
#define STAB_EXPORT_CHART_H

#include "export/drawing.h"
#include "print/plot.h"

Drawing chart_of(const Plot *plot);

#endif
