// What the page may ask of the core. share/web/page.d.ts describes each answer.
#ifndef STAB_WEB_REQUEST_H
#define STAB_WEB_REQUEST_H

#include "export/json.h"
#include "session/session.h"

typedef struct {
    Session *session;
    const char *text; // with a closing NUL, though a file's bytes may hold others
    size_t length;
    Json *answer; // an object, to fill in
} Request;

// The one function that the worker calls. The answer is JSON, and has `error` if the request
// failed.
const char *web_request(const char *name, const char *text, size_t length);

// News for the page, which it gets in its place among the output.
void tell_page(const char *kind, Json *news);

// In prompt.c:
void answer_run(const Request *request);
void answer_unfinished(const Request *request);
void answer_complete(const Request *request);
void answer_decode(const Request *request);

// In course.c:
void screen_show(Session *session);
void answer_course(const Request *request);
void answer_screen(const Request *request);
void answer_help(const Request *request);
void answer_take_progress(const Request *request);

// In work.c:
void work_start(const Session *session);
void answer_work(const Request *request);
void answer_forget(const Request *request);
void answer_replay_typed(const Request *request);
void answer_replay_loaded(const Request *request);
void answer_replay_lesson(const Request *request);
void answer_note_loaded(const Request *request);

// In hand_in.c:
void answer_hand_in(const Request *request);

// In gallery.c:
void answer_revive(const Request *request);
void answer_view(const Request *request);
void answer_turn_to_view(const Request *request);

// In view_tree.c:
void answer_premises(const Request *request);
void answer_why(const Request *request);

// In view_run.c:
void answer_seek(const Request *request);

#endif
