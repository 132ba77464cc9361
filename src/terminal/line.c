#include "terminal/line.h"

#include "base/problem.h"
#include "base/unicode.h"
#include "syntax/decode.h"
#include "terminal/encoding.h"
#include "terminal/signals.h"

#include <poll.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

static sigjmp_buf line_abandoned;

// Bytes that have been read from the terminal, and not yet given to readline.
static struct {
    char bytes[1 << 12];
    size_t next;
    size_t count;
} ahead;

// Readline calls this after a signal, outside the handler, where it is safe to draw and to leave.
static int follow_signal(void) {
    if (signals_resumed) {
        signals_resumed = 0;
        fputs("\r", rl_outstream);
        rl_forced_update_display();
    }
    if (!signals_interrupted)
        return 0;
    rl_free_line_state();
    rl_cleanup_after_signal();
    rl_readline_state &= ~(unsigned long)(RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_VIMOTION |
                                          RL_STATE_NUMERICARG | RL_STATE_MULTIKEY);
    siglongjmp(line_abandoned, 1);
}

static bool arrives_within(int milliseconds) {
    return poll(&(struct pollfd){fileno(stdin), .events = POLLIN}, 1, milliseconds) > 0;
}

static bool read_ahead(void) {
    int byte = ahead.count + 1 < sizeof ahead.bytes ? rl_getc(stdin) : EOF;
    if (byte < 0)
        return false;
    ahead.bytes[ahead.count++] = (char)byte;
    ahead.bytes[ahead.count] = '\0';
    return true;
}

static void respell_ahead(void *nothing) {
    (void)nothing;
    const char *spelling = decode_windows_1252(ahead.bytes + ahead.next);
    if (strlen(spelling) < sizeof ahead.bytes) {
        ahead.next = 0;
        ahead.count = strlen(spelling);
        memcpy(ahead.bytes, spelling, ahead.count + 1);
    }
}

// Where readline expects UTF-8, it silently drops a byte of Latin-1. So it is given whole
// characters only, and any other byte is read as it would be in a file.
static void finish_character(void) {
    enum { MILLISECONDS_WITHIN_A_CHARACTER = 200 };
    unsigned char first = (unsigned char)ahead.bytes[ahead.count - 1];
    if (first < 0x80 || encoding_is_legacy())
        return;
    int following = first < 0xC0 ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
    while (following-- && arrives_within(MILLISECONDS_WITHIN_A_CHARACTER) && read_ahead() &&
           unicode_is_continuation(ahead.bytes[ahead.count - 1])) {
    }
    protect(respell_ahead, NULL);
}

static bool (*leaves_keys_after)(const char *line);

static const char *unread(void) {
    return ahead.bytes + ahead.next;
}

// The first byte of what has come along that is none of these, or 0.
static char peek_past(const char *skipped) {
    enum { MILLISECONDS_WITHIN_A_PASTE = 10 };
    memmove(ahead.bytes, unread(), (ahead.count -= ahead.next) + 1);
    ahead.next = 0;
    while (!unread()[strspn(unread(), skipped)] && arrives_within(MILLISECONDS_WITHIN_A_PASTE) &&
           read_ahead())
        finish_character();
    return unread()[strspn(unread(), skipped)];
}

// Nobody completes an empty word and types on at once, or types one of these at once after it.
static bool tab_is_pasted(void) {
    char next = peek_past("\t");
    bool follows_blank = !rl_point || rl_line_buffer[rl_point - 1] == ' ';
    return (unsigned char)next >= ' ' && (follows_blank || strchr("=-:\\(", next));
}

static int next_byte(FILE *stream) {
    (void)stream;
    if (ahead.next == ahead.count) {
        ahead.next = ahead.count = 0;
        if (!read_ahead())
            return EOF;
        finish_character();
    }
    // Readline would miss a signal that comes together with a key.
    rl_check_signals();
    follow_signal();
    unsigned char byte = (unsigned char)ahead.bytes[ahead.next++];
    // This is the last moment before readline gives the terminal back its own line editing.
    if ((byte == '\r' || byte == '\n') && !leaves_keys_after(rl_line_buffer))
        peek_past(" \t\r\n");
    return byte == '\t' && tab_is_pasted() ? ' ' : byte;
}

Sequel line_sequel(void) {
    unsigned char first = (unsigned char)unread()[strspn(unread(), " \t\r\n")];
    return first < ' '                     ? SEQUEL_NONE
           : strchr(" \t\r\n-", *unread()) ? SEQUEL_APART
                                           : SEQUEL_AT_MARGIN;
}

void line_start(FILE *echo, bool (*takes_keys)(const char *line)) {
    leaves_keys_after = takes_keys;
    rl_readline_name = "stab";
    rl_change_environment = 0; // with LINES and COLUMNS set, the explorer would not follow a resize
    rl_outstream = echo;
    rl_signal_event_hook = follow_signal;
    rl_getc_function = next_byte;
    rl_initialize();
}

LineResult line_read(const char *prompt, const char **line) {
    static char *typed; // freed at the next call, since converting it may fail
    free(typed);
    typed = NULL;
    if (sigsetjmp(line_abandoned, 1)) {
        signals_interrupted = 0;
        return LINE_ABANDONED;
    }
    signals_resumed = 0;
    rl_reset_screen_size(); // a resize during a run was not seen
    if (!(typed = readline(prompt)))
        return LINE_END_OF_INPUT;
    *line = encoding_from_terminal(typed);
    return LINE_READ;
}
