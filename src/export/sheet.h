// What goes on paper or on slides, before it is divided into pages: sentences, formulas, trees,
// tables and pictures. Widths are in ems.
#ifndef STAB_EXPORT_SHEET_H
#define STAB_EXPORT_SHEET_H

#include "export/drawing.h"
#include "print/table.h"

// What the letters of a formula are that no style marks.
typedef enum {
    VOICE_TERMS,
    VOICE_TYPING,  // the metavariables of the typing rules
    VOICE_MACHINE, // those of the machines
    VOICE_FIGURES, // those of the bounds
} Voice;

typedef struct {
    enum { BLOCK_WORDS, BLOCK_FORMULA, BLOCK_TREE, BLOCK_TABLE, BLOCK_DRAWING } kind;
    Voice voice;
    bool starts_slide;
    bool keeps_with_next;
    union {
        const char *text;
        const Piece *piece;
        struct {
            Rows rows;
            // For each column: l or r for words, f for a formula, and t for one of terms.
            const char *columns;
            bool has_heading;
        } table;
        const Drawing *drawing;
    };
} Block;

typedef struct {
    const char *title;
    VECTOR(Block) blocks;
    double width;       // of the line that it should be scaled from, if the page's is shorter
    bool is_tight;      // its trees need the room that the usual spacing takes
    bool has_one_frame; // its slides are overlays, each in the place of the last
} Sheet;

#endif
