// How things are to be shown.
#ifndef STAB_PRINT_VIEW_H
#define STAB_PRINT_VIEW_H

#include "base/natural.h"
#include "infer/scope.h"
#include "print/style.h"

typedef struct {
    bool unicode;
    bool color;   // without it, what is in focus gets brackets
    size_t width; // of a line
    size_t cut;   // a term or a type stops after about this many characters; 0 for never
    // Whose definitions and abbreviations may be named. With NULL everything is in the paper's
    // bare grammar, without sugar or styles.
    const Scope *scope;
} View;

// What JSON holds.
static const View VIEW_BARE = {.width = SIZE_MAX};

static inline const char *view_pick(const View *view, const char *unicode, const char *ascii) {
    return view->unicode ? unicode : ascii;
}

// The mark of anything left out. Nothing else prints it, so its presence means a cut.
static inline const char *view_ellipsis(const View *view) {
    return view_pick(view, "…", "...");
}

// Fixed text that is written with the paper's symbols, in the view's spelling.
const char *view_symbols(const View *view, const char *text);

// Adds `prefix` and `body`, wrapped to the width, with later lines indented as far as the prefix
// reaches.
void view_add_wrapped(Text *text, const View *view, const char *prefix, const char *body);

// `body   -- comment`, in a form that can be typed back in.
const char *commented(const View *view, const char *body, const char *comment);

// Clips the longest of the parts until together they fit the room.
void view_share_room(const View *view, const char *parts[], size_t count, size_t room);

// A number with commas; beyond the cut, its first digits and how many there are.
const char *view_natural(const View *view, Natural number);

const char *view_subscript(const View *view, const char *digits); // ₂ or _2
const char *view_superscript(const View *view, uint64_t number);  // ² or ^2

#endif
