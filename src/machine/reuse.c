#include "machine/reuse.h"

#include "base/limit.h"
#include "base/memory.h"

typedef struct {
    const Variable *binder;
    uint32_t arguments; // that enclose it
    bool is_used;
} Open;

typedef struct {
    Table *reused;
    Table definitions;
    VECTOR(Open) open;
} Survey;

static void survey_term(Survey *survey, const Term *term, uint32_t arguments) {
    limit_poll();
    if (term->kind == TERM_BOUND) {
        Open *open = &survey->open.items[survey->open.count - 1 - term->index];
        Reuse reuse = open->arguments != arguments ? REUSE_IN_ARGUMENT
                      : open->is_used              ? REUSE_TWICE
                                                   : REUSE_NONE;
        if (reuse > table_get_number(survey->reused, open->binder))
            table_put_number(survey->reused, open->binder, reuse);
        open->is_used = true;
    } else if (term->kind == TERM_LAMBDA) {
        PUSH(survey->open, ((Open){term->lambda.binder, arguments, false}));
        survey_term(survey, term->lambda.body, arguments);
        survey->open.count--;
    } else if (term->kind != TERM_DEFINED) {
        for (unsigned i = 0; i < term_part_count(term); i++)
            survey_term(survey, term_part(term, i), arguments + (term->kind == TERM_APPLY && i));
    } else if (!table_get(&survey->definitions, term)) {
        table_put(&survey->definitions, term, term);
        survey_term(survey, term->defined.body, arguments);
    }
}

const Table *reused_binders(const Term *program) {
    Survey survey = {.reused = NEW(Table)};
    survey_term(&survey, program, 0);
    return survey.reused;
}
