// The requests of the prompt, the editor and the list of lessons.
#include "course/progress.h"
#include "session/completion.h"
#include "session/files.h"
#include "session/output.h"
#include "syntax/decode.h"
#include "web/request.h"

void answer_run(const Request *request) {
    Session *session = request->session;
    session_run_text(session, NULL, request->text, request->length);
    if (session->finished)
        advise(session, "to leave, close the tab; your work is kept");
    session->finished = false;
}

void answer_unfinished(const Request *request) {
    json_put_flag(request->answer, "unfinished",
                  session_is_unfinished(request->session, request->text));
}

void answer_complete(const Request *request) {
    Completion completion = session_complete(request->session, request->text);
    const char *word = request->text + completion.start;
    Json *words = json_new_list();
    FileNames own = completion.is_file ? file_names_in("") : (FileNames){0};
    for (size_t i = 0; i < own.count; i++)
        if (*own.items[i] != '.' && string_starts(own.items[i], word))
            json_append(words, json_new_text(own.items[i]));
    for (size_t i = 0; i < completion.words.count; i++)
        json_append(words, json_new_text(completion.words.items[i]));
    json_put_text(request->answer, "word", word);
    json_put(request->answer, "words", words);
}

void answer_decode(const Request *request) {
    const Source *source = decode_source("it", request->text, request->length, FOLD_SPACING);
    json_put(request->answer, "text", json_new_verbatim(source->text));
}

void answer_course(const Request *request) {
    const Achievements *achievements = progress_recall(request->session);
    Lessons order = lessons_in_order();
    Json *lessons = json_new_list();
    for (size_t i = 0; i < order.count; i++) {
        const Lesson *lesson = order.items[i];
        Standing standing = progress_standing(achievements, lesson);
        Json *object = json_new_object();
        json_put_number(object, "number", lesson->number);
        json_put_text(object, "title", lesson->title);
        json_put_text(object, "part", lesson->part ? lesson->part : "");
        json_put_number(object, "exercises", standing.exercises);
        json_put_number(object, "done", standing.done);
        json_append(lessons, object);
    }
    json_put(request->answer, "lessons", lessons);
    json_put_flag(request->answer, "started", progress_has_place(achievements));
}
