// The requests of the prompt and the editor.
#include "session/completion.h"
#include "session/files.h"
#include "session/output.h"
#include "syntax/decode.h"
#include "web/request.h"

void answer_run(const Request *request) {
    Session *session = request->session;
    size_t failures = session->failures;
    session_run_text(session, NULL, request->text, request->length);
    json_put_flag(request->answer, "failed", session->failures != failures || session->interrupted);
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
