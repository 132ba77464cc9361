#include "terminal/screen.h"

#include "base/memory.h"
#include "base/unicode.h"
#include "session/output.h"
#include "terminal/device.h"
#include "terminal/encoding.h"
#include "terminal/signals.h"

#include <string.h>

#define NCURSES_WIDECHAR 1
#include <curses.h>

// These have handlers of their own while the screen is open. Ncurses sets those of the first two
// once, and they would redraw its screen over the prompt.
static const int SIGNALS[] = {SIGTSTP, SIGWINCH, SIGTERM, SIGQUIT, SIGHUP};
enum { FIRST_FATAL_SIGNAL = 2 };

static volatile sig_atomic_t fatal_signal;

// The program ends of it, but only when the terminal has been given back.
static void note_fatal_signal(int number) {
    fatal_signal = number;
    signals_interrupted = 1;
}

// While it waits for a key it also looks at the size and at Ctrl-C, so no signal can be missed.
enum { MILLISECONDS_TO_A_LOOK = 100 };

static struct {
    SCREEN *terminal;
    struct sigaction handlers[LENGTH(SIGNALS)]; // those not in force
    Session *session;                           // NULL while it is closed
    bool has_color;
} screen;

static void swap_handlers(void) {
    for (size_t i = 0; i < LENGTH(SIGNALS); i++) {
        struct sigaction next = screen.handlers[i];
        sigaction(SIGNALS[i], &next, &screen.handlers[i]);
    }
}

static void start_curses(void) {
    enum { ESCAPE_MILLISECONDS = 50 };
    for (size_t i = 0; i < LENGTH(SIGNALS); i++)
        sigaction(SIGNALS[i], NULL, &screen.handlers[i]);
    use_env(false);
    use_tioctl(true);
    screen.terminal = newterm(NULL, stdout, stdin);
    if (!screen.terminal)
        fail(PROBLEM_USAGE, NOWHERE,
             ":explore needs a terminal that it knows, and TERM names none");
    for (size_t i = FIRST_FATAL_SIGNAL; i < LENGTH(SIGNALS); i++)
        signals_handle(SIGNALS[i], note_fatal_signal);
    set_escdelay(ESCAPE_MILLISECONDS);
    if (has_colors() && start_color() == OK && use_default_colors() == OK)
        for (short color = COLOR_RED; color <= COLOR_CYAN; color++)
            init_pair(color, color, -1);
}

// False if the size is as it was.
static bool follow_resize(void) {
    int rows = (int)terminal_height(stdout);
    int columns = (int)terminal_width(stdout);
    if (rows == LINES && columns == COLS)
        return false;
    resize_term(rows, columns);
    clearok(stdscr, true);
    return true;
}

static void open_screen(Session *session) {
    if (screen.terminal)
        swap_handlers();
    else
        start_curses();
    screen.session = session;
    screen.has_color = session_view(session).color && has_colors();
    refresh();
    follow_resize();
    timeout(MILLISECONDS_TO_A_LOOK);
    cbreak();
    noecho();
    keypad(stdscr, true);
    curs_set(0);
    clearok(stdscr, true);
}

static void close_screen(void) {
    endwin();
    swap_handlers();
    screen.session = NULL;
    if (fatal_signal)
        signals_die_of(fatal_signal);
}

bool screen_is_open(void) {
    return screen.session != NULL;
}

size_t screen_height(void) {
    return (size_t)LINES;
}

View screen_view(void) {
    View view = session_view(screen.session);
    view.width = (size_t)MAX(COLS, 10);
    view.color = screen.has_color;
    view.unicode = view.unicode && !encoding_is_legacy();
    return view;
}

static attr_t attributes_of(Style style) {
    static const struct {
        attr_t plain;
        short color;
    } looks[STYLE_COUNT] = {[STYLE_KEYWORD] = {A_NORMAL, COLOR_MAGENTA},
                            [STYLE_DEFINITION] = {A_BOLD, 0},
                            [STYLE_TYPE] = {A_NORMAL, COLOR_CYAN},
                            [STYLE_RULE] = {A_NORMAL, COLOR_YELLOW},
                            [STYLE_FAINT] = {A_DIM, 0},
                            [STYLE_STRONG] = {A_BOLD, 0},
                            [STYLE_FOCUS] = {A_REVERSE, COLOR_GREEN},
                            [STYLE_ERROR] = {A_BOLD, COLOR_RED},
                            [STYLE_HINT] = {A_BOLD, COLOR_CYAN},
                            [STYLE_GOOD] = {A_BOLD, COLOR_GREEN}};
    return looks[style].plain | (screen.has_color ? (attr_t)COLOR_PAIR(looks[style].color) : 0);
}

const char *screen_tinted(uint32_t depth, const char *text) {
    static const Style tints[] = {STYLE_GOOD, STYLE_KEYWORD, STYLE_HINT, STYLE_ERROR};
    return styled(depth ? tints[(depth - 1) % LENGTH(tints)] : STYLE_RULE, text);
}

void screen_put(size_t row, const char *text, RowKind kind) {
    View view = screen_view();
    text = style_clip(text, (size_t)COLS, view_ellipsis(&view));
    if (move((int)row, 0) == ERR)
        return;
    clrtoeol();
    for (StyleReader reader = {.rest = kind == ROW_SELECTED ? style_pad(text, (size_t)COLS) : text};
         style_next_run(&reader);) {
        attr_t attributes = !reader.depth ? A_NORMAL
                                          : attributes_of(style_is_open(&reader, STYLE_FOCUS)
                                                              ? STYLE_FOCUS
                                                              : reader.open[reader.depth - 1]);
        attrset((int)(kind == ROW_SELECTED ? A_REVERSE : attributes));
        addstr(encoding_for_terminal(style_plain(string_slice(reader.run, reader.length))));
    }
    attrset(A_NORMAL);
}

void screen_divide(size_t row, const char *title) {
    View view = screen_view();
    const char *stroke = view_pick(&view, "─", "-");
    const char *start = string_format("%s %s ", styled(STYLE_FAINT, stroke), title);
    Text rest = {0};
    text_repeat(&rest, stroke, view.width - MIN(view.width, style_width(start)));
    screen_put(row, string_format("%s%s", start, styled(STYLE_FAINT, text_string(&rest))),
               ROW_PLAIN);
}

void screen_pane(size_t first_row, size_t rows, const char *text, bool prefers_end) {
    View view = screen_view();
    const char *mark = view_ellipsis(&view);
    size_t margin = style_width(mark);
    Lines lines = style_wrap(text, view.width - 2 * margin);
    size_t hidden = lines.count - MIN(lines.count, rows);
    size_t first = 0;
    while (first < lines.count &&
           !strchr(lines.items[first], (char)(STYLE_FIRST_BYTE + STYLE_FOCUS)))
        first++;
    first = first < lines.count ? MIN(first - MIN(first, rows / 3), hidden)
            : prefers_end       ? hidden
                                : 0;
    for (size_t i = 0; i < rows && first + i < lines.count; i++) {
        bool more_follows = i + 1 == rows && first < hidden;
        screen_put(first_row + i,
                   string_format("%s%s%s", style_pad(!i && first ? mark : "", margin),
                                 lines.items[first + i], more_follows ? mark : ""),
                   ROW_PLAIN);
    }
}

void screen_note(const char *text) {
    screen_put(screen_height() - 1, text, ROW_PLAIN);
    refresh();
}

static uint32_t read_key(void) {
    enum { ESCAPE = 27, END_OF_INPUT = 4, DELETE = 127 };
    static const struct {
        wint_t code;
        Press press;
    } special[] = {
        {KEY_UP, PRESS_UP},       {KEY_DOWN, PRESS_DOWN},     {KEY_LEFT, PRESS_LEFT},
        {KEY_RIGHT, PRESS_RIGHT}, {KEY_PPAGE, PRESS_PAGE_UP}, {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_HOME, PRESS_HOME},   {KEY_END, PRESS_END},       {KEY_BACKSPACE, PRESS_ERASE}};
    limit_lift(); // waiting for a key is not the entry's time
    wint_t code;
    int kind = ERR;
    while (!signals_interrupted && terminal_is(stdin) && !follow_resize() &&
           (kind = get_wch(&code)) == ERR) {
    }
    bool is_over = signals_interrupted || !terminal_is(stdin);
    signals_interrupted = fatal_signal != 0;
    limit_impose(options_limits(&screen.session->state.options));
    if (kind == OK)
        return code == ESCAPE || code == END_OF_INPUT ? PRESS_LEAVE
               : code == DELETE || code == '\b'       ? PRESS_ERASE
                                                      : code;
    for (size_t i = 0; kind == KEY_CODE_YES && i < LENGTH(special); i++)
        if (special[i].code == code)
            return special[i].press;
    return is_over ? PRESS_LEAVE : PRESS_RESIZE; // anything else only redraws
}

static uint32_t read_command(void) {
    static const char letters[] = "kjhlb gG";
    uint32_t key = read_key();
    const char *found = key && key < 0x80 ? strchr(letters, (int)key) : NULL;
    return found ? PRESS_UP + (uint32_t)(found - letters) : key == 'q' ? PRESS_LEAVE : key;
}

const char *screen_ask(const char *question) {
    Text answer = {0};
    for (;;) {
        screen_note(
            string_format("%s%s%s", question, text_string(&answer), styled(STYLE_FOCUS, " ")));
        uint32_t key = read_key();
        if (key == '\n' || key == PRESS_LEAVE)
            return key == '\n' ? text_string(&answer) : NULL;
        for (bool erasing = key == PRESS_ERASE; erasing && answer.length;
             text_truncate(&answer, answer.length - 1))
            erasing = unicode_is_continuation(answer.bytes[answer.length - 1]);
        if (key < PRESS_UP && !unicode_is_control(key))
            text_add_character(&answer, key);
    }
}

void screen_page(const char *text) {
    for (size_t first = 0;;) {
        Lines lines = style_wrap(text, screen_view().width);
        size_t rows = screen_height() - 1;
        size_t hidden = lines.count - MIN(lines.count, rows);
        first = MIN(first, hidden);
        erase();
        for (size_t i = 0; i < rows && first + i < lines.count; i++)
            screen_put(i, lines.items[first + i], ROW_PLAIN);
        screen_note(styled(STYLE_FAINT, hidden ? "j and k scroll; any other key goes back"
                                               : "any key goes back"));
        uint32_t key = read_command();
        if (key != PRESS_RESIZE && (!hidden || (key != PRESS_DOWN && key != PRESS_UP)))
            return;
        first = key == PRESS_DOWN ? first + 1 : first - (key == PRESS_UP && first);
    }
}

typedef struct {
    const Explorer *explorer;
    void *state;
    uint32_t key;
    const char *message;
} Turn;

static void handle_key(void *argument) {
    Turn *turn = argument;
    if (turn->key == '?')
        screen_page(turn->explorer->keys);
    else if (turn->key != PRESS_RESIZE)
        turn->message = turn->explorer->press(turn->state, turn->key);
}

static void take_turns(void *argument) {
    enum { FEWEST_ROWS = 12, FEWEST_COLUMNS = 30 };
    Turn *turn = argument;
    for (;;) {
        erase();
        if (LINES < FEWEST_ROWS || COLS < FEWEST_COLUMNS)
            screen_put(0, "too small; q leaves", ROW_PLAIN);
        else
            turn->explorer->draw(turn->state, screen_view(), screen_height() - 1);
        screen_note(turn->message ? turn->message : styled(STYLE_FAINT, turn->explorer->hint));
        turn->message = NULL;
        memory_rest();
        if ((turn->key = read_command()) == PRESS_LEAVE)
            return;
        const Problem *problem = protect(handle_key, turn);
        signals_interrupted = fatal_signal != 0;
        turn->message = problem ? styled(STYLE_ERROR, problem->message) : turn->message;
    }
}

void screen_run(Session *session, const Explorer *explorer, void *state) {
    open_screen(session);
    const Problem *problem = protect(take_turns, &(Turn){.explorer = explorer, .state = state});
    close_screen();
    if (problem)
        problem_raise(problem);
}
