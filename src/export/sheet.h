// What goes on paper or on slides, before it is divided into pages: sentences, formulas, trees,
// tables, pictures and lines of the terminal.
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

typedef enum {
    BLOCK_WORDS, // a sentence of stab's own, whose symbols and single letters are formulas
    BLOCK_PROSE, // an author's paragraph, with code between backquotes
    BLOCK_POINT, // the same after the mark of a list
    BLOCK_FORMULA,
    BLOCK_DEFINITIONS, // lines of the form NAME = …
    BLOCK_SCREEN,      // styled lines in fixed-width type
    BLOCK_TREE,
    BLOCK_TABLE,
    BLOCK_DRAWING
} BlockKind;

typedef struct {
    BlockKind kind;
    Voice voice;
    bool starts_slide;
    bool keeps_with_next;
    bool waits;          // on a slide, it and what follows are shown only at the next click
    const char *heading; // of the part that it starts; may be NULL
    union {
        const char *text;
        Lines lines;
        const Piece *piece;
        struct {
            Rows rows;
            // For each column: l or r for words, f for a formula, and t for one of terms.
            const char *columns;
            bool has_heading;
            const size_t *least_lines; // that each row has room for; may be NULL
        } table;
        const Drawing *drawing;
    };
} Block;

typedef enum {
    SHEET_PLAIN,
    SHEET_STEPS, // its slides are overlays, each in the place of the last
    SHEET_LESSON
} SheetKind;

typedef struct {
    const char *title;
    SheetKind kind;
    VECTOR(Block) blocks;
} Sheet;

#endif
