#include "terminal/device.h"

#include "base/limit.h"
#include "base/text.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

bool variable_is_set(const char *variable) {
    const char *value = getenv(variable);
    return value && *value;
}

bool terminal_is(FILE *stream) {
    // Every result asks, and a file never turns into a terminal. A terminal can hang up.
    static bool is_known_not_to_be[STDERR_FILENO + 1];
    int descriptor = fileno(stream);
    if (descriptor < 0 || descriptor > STDERR_FILENO)
        return isatty(descriptor);
    if (is_known_not_to_be[descriptor])
        return false;
    is_known_not_to_be[descriptor] = !isatty(descriptor);
    return !is_known_not_to_be[descriptor];
}

bool terminal_understands_escapes(FILE *stream) {
    const char *name = getenv("TERM");
    return name && !string_equal(name, "dumb") && terminal_is(stream);
}

bool terminal_has_color(FILE *stream) {
    return !variable_is_set("NO_COLOR") && terminal_understands_escapes(stream);
}

static struct winsize size_of(FILE *stream) {
    struct winsize size;
    bool known = terminal_is(stream) && ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 &&
                 size.ws_col && size.ws_row;
    return known ? size : (struct winsize){.ws_row = 24, .ws_col = 80};
}

size_t terminal_width(FILE *stream) {
    enum { NARROWEST = 10 };
    size_t width = size_of(stream).ws_col;
    return MAX(width, NARROWEST);
}

size_t terminal_height(FILE *stream) {
    return size_of(stream).ws_row;
}
