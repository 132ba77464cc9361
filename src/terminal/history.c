#include "terminal/history.h"

#include "base/text.h"
#include "terminal/encoding.h"
#include "terminal/state_folder.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <readline/history.h>

// Only the end of a long file is read, so start-up stays quick.
enum { BYTES_READ = 1 << 20 };

static const char *unescaped(const char *line) {
    Text text = {0};
    for (; *line && *line != '\n'; line++) {
        bool is_escape = line[0] == '\\' && (line[1] == '\\' || line[1] == 'n');
        line += is_escape;
        text_add_bytes(&text, is_escape && *line == 'n' ? "\n" : line, 1);
    }
    return text_string(&text);
}

void history_load(void) {
    const char *path = state_path("history");
    FILE *file = path ? fopen(path, "r") : NULL;
    if (!file)
        return;
    char *line = NULL;
    size_t capacity = 0;
    bool starts_mid_line = fseek(file, -BYTES_READ, SEEK_END) == 0;
    for (; getline(&line, &capacity, file) > 0; starts_mid_line = false)
        if (!starts_mid_line)
            add_history(encoding_for_editing(unescaped(line)));
    free(line);
    fclose(file);
}

// History is a convenience: where it cannot be written, the prompt works without it.
static void append(const char *entry) {
    const char *path = state_path("history");
    if (!path)
        return;
    Text line = {0};
    for (; *entry; entry++) {
        text_add(&line, *entry == '\\' || *entry == '\n' ? "\\" : "");
        text_add_bytes(&line, *entry == '\n' ? "n" : entry, 1);
    }
    text_add_byte(&line, '\n');
    state_make_folders_for(path);
    int descriptor = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor < 0)
        return;
    ssize_t written =
        write(descriptor, line.bytes, line.length); // one write, so that lines never mix
    (void)written;
    close(descriptor);
}

void history_record(const char *entry) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    const char *edited = encoding_for_editing(entry);
    if (last && string_equal(last->line, edited))
        return;
    add_history(edited);
    append(entry);
}
