// The text of each export. Each thing that can have been shown last picks its writer by the format.
#ifndef STAB_COMMANDS_LAST_SHOWN_H
#define STAB_COMMANDS_LAST_SHOWN_H

#include "export/sheets.h"
#include "session/session.h"

typedef enum {
    FORMAT_LATEX,
    FORMAT_HTML,
    FORMAT_SVG,
    FORMAT_JSON,
    FORMAT_TEXT,
    FORMAT_COUNT
} Format;

typedef struct {
    Session *session;
    Format format;
    SheetStyle style;
    Span steps; // where a range is given, or nowhere
    Natural first_step;
    Natural last_step;
    View view;
    bool is_repeated; // for a second layout, so its warnings have been given
} Export;

typedef struct {
    const char *what;
    const char *content; // of LaTeX: only the body
} Exported;

Exported export_last_shown(const Export *export);

#endif
