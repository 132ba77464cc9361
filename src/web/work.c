// The session as the page stores it, and brings it back after a reload.
#include "base/memory.h"
#include "lessons/lesson.h"
#include "web/gallery.h"
#include "web/request.h"

static State fresh;

void work_start(const Session *session) {
    fresh = session->state;
}

static void add_step(Json *steps, const char *request, const char *text) {
    Json *step = json_new_list();
    json_append(step, json_new_text(request));
    json_append(step, json_new_verbatim(text));
    json_append(steps, step);
}

static void add_files(Json *steps, const LoadedFile *file) {
    if (!file)
        return;
    add_files(steps, file->earlier);
    add_step(steps, "note loaded", file->path);
}

// The requests that rebuild it. Each entry keeps its origin, since :reload and :save go by that.
static Json *steps_of(const Session *session) {
    const Environment *environment = session->state.environment;
    Json *steps = json_new_list();
    Changes saved = environment_saved(environment);
    static const char *const requests[] = {[ORIGIN_USER] = "replay typed",
                                           [ORIGIN_FILE] = "replay loaded",
                                           [ORIGIN_LESSON] = "replay lesson"};
    for (size_t i = 0; i < saved.count; i++)
        add_step(steps, requests[saved.items[i]->origin], change_entry(saved.items[i]));
    if (session_is_proving(session))
        add_step(steps, "replay typed", proof_script(session->state.proof));
    add_files(steps, environment->files);
    return steps;
}

static const char *settings_of(const Options *options) {
    Text text = {0};
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (options->value[option] != fresh.options.value[option])
            text_format(&text, ":set %s %s\n", OPTIONS[option].name, option_text(options, option));
    return text_string(&text);
}

void answer_work(const Request *request) {
    static const Environment *told_environment;
    static const Proof *told_proof;
    const State *state = &request->session->state;
    if (state->environment != told_environment || state->proof != told_proof)
        json_put(request->answer, "steps", steps_of(request->session));
    told_environment = state->environment;
    told_proof = state->proof;
    json_put_text(request->answer, "settings", settings_of(&state->options));
    json_put_flag(request->answer, "proving", session_is_proving(request->session));
    json_put(request->answer, "script",
             json_new_verbatim(state->proof ? proof_script(state->proof) : ""));
    const Lesson *lesson = state->studying.lesson;
    json_put_text(request->answer, "place",
                  lesson ? string_format("%s %zu", lesson->title, state->studying.screen) : "");
    json_put_flag(request->answer, "passed", state->studying.has_passed);
}

void answer_forget(const Request *request) {
    State *state = &request->session->state;
    state->environment = fresh.environment;
    state->options = fresh.options;
    state->undo = NULL;
    state->proof = NULL;
}

static void replay(const Request *request, Origin origin) {
    Session silent = *request->session;
    silent.collected = NEW(Problems);
    silent.quiet = true;
    silent.interrupted = false;
    silent.origin = origin;
    session_run(&silent, source_new(NULL, string_slice(request->text, request->length)));
    request->session->state = silent.state;
    gallery_pass_over(request->session);
    if (silent.collected->count)
        problem_raise(silent.collected->items[0]);
}

void answer_replay_typed(const Request *request) {
    replay(request, ORIGIN_USER);
}

void answer_replay_loaded(const Request *request) {
    replay(request, ORIGIN_FILE);
}

void answer_replay_lesson(const Request *request) {
    replay(request, ORIGIN_LESSON);
}

void answer_note_loaded(const Request *request) {
    State *state = &request->session->state;
    state->environment =
        environment_with_file(state->environment, string_slice(request->text, request->length));
}
