// The full screen: all that the explorers need of ncurses.
#ifndef STAB_TERMINAL_SCREEN_H
#define STAB_TERMINAL_SCREEN_H

#include "session/session.h"

// The keys that are no character.
typedef enum {
    PRESS_UP = 0x110000,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_ERASE,
    PRESS_RESIZE,
    PRESS_LEAVE
} Press;

typedef struct {
    void (*draw)(void *state, View view, size_t height);
    // Returns a message for the last line, or NULL. hjkl arrive as the arrow keys.
    const char *(*press)(void *state, uint32_t key);
    const char *keys; // what ? shows
    const char *hint; // the last line, when there is no message
} Explorer;

// Runs until q, and gives the terminal back whatever happens. A key that fails, or that Ctrl-C
// stops, shows why on the last line.
void screen_run(Session *session, const Explorer *explorer, void *state);

typedef enum { ROW_PLAIN, ROW_SELECTED } RowKind;

// Styled text from the first column; what does not fit is marked.
void screen_put(size_t row, const char *text, RowKind kind);

// A line across the screen, with a title.
void screen_divide(size_t row, const char *title);

// Wraps the text into the rows, keeping its part in focus in sight, or else its start or its end.
void screen_pane(size_t first_row, size_t rows, const char *text, bool prefers_end);

// Text in the colour for a depth of boxes.
const char *screen_tinted(uint32_t depth, const char *text);

// Reads a line on the last row. NULL if the user backs out.
const char *screen_ask(const char *question);

// Shows text until a key that does not scroll it.
void screen_page(const char *text);

// Shows a note on the last row at once.
void screen_note(const char *text);

bool screen_is_open(void);
View screen_view(void);
size_t screen_height(void);

#endif
