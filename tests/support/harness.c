#include "support/harness.h"

#include "commands/commands.h"
#include "export/json.h"
#include "session/files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *project_path(const char *relative) {
    return string_format("%s/%s", STAB_SOURCE_FOLDER, relative);
}

uint64_t seeded_count(uint64_t quick, uint64_t full) {
    return getenv("STAB_FULL") ? full : quick;
}

const Source *project_file(const char *relative) {
    return file_read(project_path(relative), NOWHERE);
}

Lines project_files(const char *pattern) {
    Lines names = {0};
    glob_t found;
    if (glob(project_path(pattern), 0, NULL, &found) != 0)
        return names;
    for (size_t i = 0; i < found.gl_pathc; i++)
        PUSH(names, string_format("%s", found.gl_pathv[i] + strlen(project_path(""))));
    globfree(&found);
    return names;
}

void enter_scratch_folder(void) {
    char *folder = (char *)string_format("%s/XXXXXX", getenv("STAB_TEST_SCRATCH"));
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
}

static Text written;

static void write_text(void *context, Channel channel, const char *text) {
    (void)context;
    (void)channel;
    text_add(&written, text);
}

Session *test_session(void) {
    static const Host host = {.write = write_text};
    json_new_object(); // hands Jansson's memory to the collector before the tests use it
    Session *session = session_new(&host, ALL_COMMANDS);
    ck_assert(session_start(session));
    session->state.options.value[OPTION_UNICODE] = true;
    return session;
}

const char *text_of(Session *session, const char *entries) {
    written = (Text){0};
    session_run(session, source_new(NULL, entries));
    return text_string(&written);
}

json_t *results_of(Session *session, const char *entries) {
    session->json = true;
    Span rest = source_whole(source_new(NULL, text_of(session, entries)));
    session->json = false;
    json_t *results = json_array();
    for (Span line; span_next_line(&rest, &line);) {
        json_t *object = json_loads(span_text(line), 0, NULL);
        REQUIRE(json_is_object(object), "not an object: %s", span_text(line));
        json_array_append_new(results, object);
    }
    return results;
}

json_t *result_of(Session *session, const char *entries) {
    json_t *results = results_of(session, entries);
    REQUIRE(json_array_size(results), "no result for %s", entries);
    return json_array_get(results, json_array_size(results) - 1);
}

const char *field(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    if (json_is_integer(value))
        return string_format("%lld", json_integer_value(value));
    return json_is_string(value) ? json_string_value(value) : "";
}

uint64_t number_field(const json_t *object, const char *key) {
    uint64_t number;
    REQUIRE(string_to_number(field(object, key), &number), "no number %s in %s", key,
            json_dumps(object, 0));
    return number;
}

Lines split_fields(Span line) {
    Lines fields = {0};
    for (const char *text = span_text(line);; text++) {
        size_t length = strcspn(text, "\t");
        PUSH(fields, string_slice(text, length));
        text += length;
        if (!*text)
            return fields;
    }
}

bool is_true(Session *session, const char *program) {
    return number_field(result_of(session, program), "value") == 0;
}
