// A pager, for output that was taller than the screen.
#include "terminal/explorer.h"

#include "terminal/screen.h"

typedef struct {
    const char *text;
    Lines lines;
    size_t width; // that they were wrapped to
    size_t first;
    size_t rows;
} TextView;

static void draw(void *argument, View view, size_t height) {
    TextView *state = argument;
    if (state->width != view.width)
        state->lines = style_wrap(state->text, state->width = view.width);
    state->rows = height;
    state->first = MIN(state->first, state->lines.count - MIN(state->lines.count, height));
    for (size_t i = 0; i < height && state->first + i < state->lines.count; i++)
        screen_put(i, state->lines.items[state->first + i], ROW_PLAIN);
}

static const char *press(void *argument, uint32_t key) {
    TextView *state = argument;
    size_t rows = key == PRESS_HOME || key == PRESS_END            ? state->lines.count
                  : key == PRESS_PAGE_UP || key == PRESS_PAGE_DOWN ? state->rows - 1
                                                                   : 1;
    if (key == PRESS_UP || key == PRESS_PAGE_UP || key == PRESS_HOME)
        state->first -= MIN(state->first, rows);
    else if (key == PRESS_DOWN || key == PRESS_PAGE_DOWN || key == PRESS_END || key == '\n')
        state->first += rows;
    else
        return "? lists the keys";
    return NULL;
}

void explore_text(Session *session, const char *text) {
    static const Explorer explorer = {draw, press,
                                      "Keys\n\n"
                                      "  down j, up k        a line further, a line back\n"
                                      "  PgDn Space, PgUp b  a screen further, a screen back\n"
                                      "  Home g, End G       the start, the end\n"
                                      "  q Esc               leave",
                                      "Space and b turn the page   j and k scroll   q leave"};
    screen_run(session, &explorer, &(TextView){.text = text});
}
