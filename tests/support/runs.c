#include "support/runs.h"

#include "session/arguments.h"
#include "syntax/parse.h"

typedef struct {
    const Session *session;
    const char *function;
    const Certificate *certificate;
} Asking;

static void ask(void *argument) {
    Asking *asking = argument;
    Judgement judgement = parse_whole_judgement(source_whole(source_new(NULL, asking->function)));
    asking->certificate = certify_function(asking->session, &judgement, NOWHERE);
}

const Certificate *certificate_of(const Session *session, const char *function) {
    Asking asking = {session, function, NULL};
    const Problem *problem = protect(ask, &asking);
    if (problem && problem->class == PROBLEM_INTERNAL)
        problem_raise(problem);
    return asking.certificate;
}

Lines load_libraries(Session *session) {
    session_run(session,
                source_new(NULL, ":load paper\n:load arithmetic\n:load automata\n:load binary\n"
                                 ":load formulas\n:load graphs\n:load lists"));
    Changes visible = environment_visible(session->state.environment);
    Lines names = {0};
    for (size_t i = 0; i < visible.count; i++)
        if (visible.items[i]->space == NAMESPACE_TERM)
            PUSH(names, visible.items[i]->name->text);
    return names;
}

static const Term *bit(unsigned round, Random *random) {
    return term_boolean((round < 2 ? round : random_below(random, 2)) ? BOOLEAN_1 : BOOLEAN_0);
}

static const Term *input(DataKind kind, uint64_t length, unsigned round, Random *random) {
    if (kind == DATA_BOOLEAN)
        return bit(round, random);
    const Term *body = term_bound(0);
    while (length--)
        body = term_apply(kind == DATA_STRING ? term_apply(term_bound(1), bit(round, random))
                                              : term_bound(1),
                          body);
    const Variable *binder = variable_new(symbol("x"), SUGAR_NONE);
    return term_lambda(binder, term_lambda(binder, body));
}

const Term *program_on(const SharpBounds *sharp, const uint64_t lengths[], unsigned round,
                       Random *random) {
    Table by_name = {0};
    for (size_t i = 0; i < sharp->inputs.count; i++)
        table_put(&by_name, symbol(sharp->inputs.items[i]),
                  input(sharp->kinds.items[i], lengths[i], round, random));
    return term_rename_free(derivation_subject(sharp->derivation), &by_name);
}
