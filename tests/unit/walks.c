// Walks that skip, against the machine that makes every transition. That one is compared with the
// paper's table in machine.c.
#include "base/limit.h"
#include "base/memory.h"
#include "export/results.h"
#include "machine/profile.h"
#include "machine/run.h"
#include "session/arguments.h"
#include "session/breakpoints.h"
#include "support/generate.h"
#include "unit/suites.h"

#include <string.h>

// A random step is iterated under a conditional that shares, so that tests come again.
static const Term *repetitive_program(const Session *session, Random *random) {
    const Type *step = type_arrow(modal_linear(type_boolean()), type_boolean());
    const char *text = string_format(
        "#%u (\\x. %s (%s) x else not x)) (%s)", 1 + random_below(random, 4),
        random_below(random, 2) ? "(if x then" : "(\\f. f 0 and f 1) (\\y. if not (not x) then",
        bare_text(derivation_subject(random_derivation(random, step, 2))),
        bare_text(derivation_subject(random_derivation(random, type_boolean(), 2))));
    return derivation_subject(argument_program(session, source_whole(source_new(NULL, text))));
}

static const char *described(const Machine *machine) {
    return string_format("%s %s", json_text(json_configuration(machine)),
                         with_commas(machine->space));
}

START_TEST(a_seek_finds_every_step) {
    enum { LONGEST = 300 };
    Session *session = test_session();
    Random random = {40};
    size_t skipping = 0;
    for (int round = 0; round < 40; round++) {
        const Term *program = repetitive_program(session, &random);
        const Run *run = run_seek(run_start(program), NULL, (Stop){0});
        Machine plain = machine_start(program);
        do {
            // In turn from the start without records, and back from the end with them.
            const Run *found = run_seek(plain.moves % 2 ? run : run_start(program),
                                        natural_new(plain.moves), (Stop){0});
            REQUIRE(string_equal(described(&found->machine), described(&plain)), "step %s of %s",
                    with_commas(plain.moves), bare_text(program));
            skipping += found->machine.moves < plain.moves;
        } while (plain.moves < LONGEST && machine_step(&plain));
    }
    ck_assert_uint_gt(skipping, 1000);
}
END_TEST

static const char *listed(const Peaks *peaks) {
    uint64_t all[] = {peaks->largest.step.small,
                      peaks->largest.contexts,
                      peaks->largest.b_context,
                      peaks->largest.subject,
                      peaks->contexts,
                      peaks->b_context,
                      peaks->subject,
                      peaks->path,
                      peaks->heads.count,
                      peaks->heads.allowance,
                      peaks->frames.count,
                      peaks->frames.allowance};
    Text text = {0};
    for (size_t i = 0; i < LENGTH(all); i++)
        text_format(&text, "%s ", with_commas(all[i]));
    return text_string(&text);
}

START_TEST(skipping_loses_no_peak) {
    Session *session = test_session();
    Random random = {41};
    for (int round = 0; round < 150; round++) {
        const Term *part = repetitive_program(session, &random);
        // The same test comes again at another depth, and the run is long enough for wide samples.
        const Term *program = term_if(part, term_if(term_if(part, part, part), part, part), part);
        Walk walk = walk_from(machine_start(program), (Stop){0});
        while (walk_on(&walk, NULL))
            continue;
        const Profile *profile = profile_of(program, tally_value(walk.machine.step));
        uint64_t stride = natural_saturated(profile->stride);
        Machine plain = machine_start(program);
        Peaks peaks = peaks_at(&plain);
        do {
            Peaks here = peaks_at(&plain);
            peaks_extend(&peaks, &here);
            Sample sample = profile->samples[plain.moves / stride];
            REQUIRE(sample.step.small / stride == plain.moves / stride &&
                        (sample.step.small == plain.moves
                             ? sample.contexts == here.contexts &&
                                   sample.b_context == here.b_context &&
                                   sample.subject == here.subject
                             : machine_size(&plain) + (plain.moves < sample.step.small) <=
                                   sample_size(sample)),
                    "the sample at %s of %s", with_commas(plain.moves), bare_text(program));
        } while (machine_step(&plain));
        REQUIRE(string_equal(listed(&walk.peaks), listed(&peaks)), "%s", bare_text(program));
    }
}
END_TEST

START_TEST(skipping_misses_no_breakpoint) {
    Session *session = test_session();
    Random random = {42};
    const Breakpoint points[] = {{.name = symbol("not")},
                                 {.rule = TRANSITION_R1},
                                 {.name = symbol("f")},
                                 {.name = symbol("z")}};
    for (size_t round = 0; round < 120; round++) {
        const Term *program = repetitive_program(session, &random);
        // Records that were made without the breakpoint are there to mislead.
        const Run *run = run_seek(run_seek(run_start(program), natural_new(100), (Stop){0}),
                                  natural_new(0), (Stop){0});
        Stop stop = breakpoints_stop(&points[round % LENGTH(points)]);
        Machine plain = machine_start(program);
        while (machine_step(&plain)) {
            if (!stop.reached(&plain, stop.argument) && machine_next(&plain))
                continue;
            run = run_seek(run, NULL, stop);
            REQUIRE(run->machine.step.small == plain.moves, "%s", bare_text(program));
        }
    }
}
END_TEST

START_TEST(a_run_of_any_length_opens) {
    static const char program[] = "#100 (\\x. if x then x else x) 0";
    // 7 · 2^100 − 4 transitions, in which the last of 2^100 − 1 copies of x is the innermost.
    static const char last[] = "8873554201597605810476922437628";
    Session *session = test_session();
    json_t *evaluation = result_of(session, program);
    ck_assert_str_eq(field(evaluation, "transitions"), last);
    json_t *end = result_of(session, string_format(":step %s\n:goto end", program));
    ck_assert_str_eq(field(end, "step"), last);
    ck_assert_ptr_nonnull(strstr(json_dumps(end, 0), "\"x_1267650600228229401496703205375\""));
    ck_assert(json_equal(end, result_of(session, ":back 2^90\n:next 2^90")));
    ck_assert(json_equal(end, result_of(session, ":goto 0\n:break r1\n:continue")));
    json_t *middle = result_of(session, ":goto 2^99");
    ck_assert_str_eq(field(middle, "step"), "633825300114114700748351602688");
    ck_assert(json_equal(middle, result_of(session, ":back 1000\n:next 400\n:next 600")));
    ck_assert_str_eq(field(result_of(session, string_format(":space %s", program)), "space"),
                     field(evaluation, "space"));
    json_t *bounds =
        json_object_get(result_of(session, string_format(":bounds %s", program)), "inequalities");
    ck_assert_str_eq(field(json_object_get(bounds, "space"), "measured"),
                     field(evaluation, "space"));
    ck_assert_uint_eq(session->failures, 0);
}
END_TEST

void add_walk_tests(TCase *tests) {
    tcase_add_test(tests, a_seek_finds_every_step);
    tcase_add_test(tests, skipping_loses_no_peak);
    tcase_add_test(tests, skipping_misses_no_breakpoint);
    tcase_add_test(tests, a_run_of_any_length_opens);
}
