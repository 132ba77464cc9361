// Whether a term is accepted does not depend on how it is written.
#include "base/limit.h"
#include "base/memory.h"
#include "session/arguments.h"
#include "support/generate.h"
#include "support/programs.h"
#include "syntax/parse.h"
#include "unit/suites.h"

#include <string.h>

typedef enum { ACCEPTED, REFUSED, PART_REFUSED } Verdict;

static Verdict verdict_on(Session session, Program program) {
    text_of(&session, program.definitions);
    if (session.failures)
        return PART_REFUSED;
    const char *class =
        field(result_of(&session, string_format(":type %s", program.judgement)), "class");
    REQUIRE(!*class || string_equal(class, "type") || string_equal(class, "modal"), "%s: %s", class,
            program.judgement);
    return *class ? REFUSED : ACCEPTED;
}

// Another order changes the verdict for at most 1 program in 5,000. The other ways may cure a
// refusal, as η does, and cause one for at most 1 in 200.
START_TEST(another_way_of_writing_costs_no_acceptance) {
    uint64_t seeds = seeded_count(1000, 10000);
    Way way = (Way)_i;
    Session *session = test_session();
    text_of(session, ":load paper");
    size_t verdicts[PART_REFUSED + 1] = {0};
    size_t lost = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Program plain = random_polymorphic_program(seed, WAY_PLAIN);
        Program other = random_polymorphic_program(seed, way);
        if (string_equal(plain.judgement, other.judgement))
            continue;
        Verdict first = verdict_on(*session, plain);
        Verdict second = verdict_on(*session, other);
        bool is_of_order = way <= WAY_BRANCHES_SWAPPED;
        lost += is_of_order ? first != second : first == ACCEPTED && second == REFUSED;
        REQUIRE(lost * (is_of_order ? 5000 : 200) <= seeds, "%s\nbut\n%s%s", plain.judgement,
                other.definitions, other.judgement);
        verdicts[second]++;
    }
    ck_assert_uint_gt(verdicts[ACCEPTED], seeds / seeded_count(6, 5));
    ck_assert(seeds < 10000 || verdicts[REFUSED] > 0); // Refusals are too rare for a short run.
}
END_TEST

static bool is_accepted(const Session *session, const char *judgement) {
    return verdict_on(*session, (Program){"", judgement}) == ACCEPTED;
}

static const char *accepted_boolean(const Session *session, uint64_t *seed) {
    for (;;) {
        const char *text = random_polymorphic_program(++*seed, WAY_PLAIN).judgement;
        if (*text == '(' && is_accepted(session, text))
            return text;
    }
}

START_TEST(an_accepted_boolean_can_replace_a_0) {
    uint64_t wanted = seeded_count(300, 10000);
    Session *session = test_session();
    text_of(session, ":load paper");
    uint64_t boolean_seed = 1000000;
    Random random = {40};
    for (uint64_t seed = 0, tried = 0; tried < wanted; seed++) {
        const char *whole = random_polymorphic_program(seed, WAY_PLAIN).judgement;
        const char *zero = NULL;
        for (uint32_t i = 1, seen = 0; whole[i - 1] && whole[i]; i++)
            if (whole[i] == '0' && strchr(" (<", whole[i - 1]) && !random_below(&random, ++seen))
                zero = whole + i;
        if (!zero || !is_accepted(session, whole))
            continue;
        const char *both = string_format("%.*s%s%s", (int)(zero - whole), whole,
                                         accepted_boolean(session, &boolean_seed), zero + 1);
        REQUIRE(is_accepted(session, both), "%s\nbut\n%s", whole, both);
        tried++;
    }
}
END_TEST

// A plain checker of simple types, which shares no code with inference.
typedef struct Simple {
    struct Simple *same_as;
    struct Simple *sides[2]; // NULL for B or an unknown
    bool is_boolean;
} Simple;

static Simple *resolved(Simple *type) {
    return type->same_as ? resolved(type->same_as) : type;
}

static bool occurs(const Simple *unknown, Simple *type) {
    type = resolved(type);
    return type == unknown ||
           (type->sides[0] && (occurs(unknown, type->sides[0]) || occurs(unknown, type->sides[1])));
}

static bool unifies(Simple *a, Simple *b) {
    if (!a || !b || (a = resolved(a)) == (b = resolved(b)))
        return a && b;
    if (!a->sides[0] && !a->is_boolean)
        return !occurs(a, b) && (a->same_as = b);
    if (!b->sides[0] && !b->is_boolean)
        return unifies(b, a);
    return a->is_boolean || b->is_boolean
               ? a->is_boolean == b->is_boolean
               : unifies(a->sides[0], b->sides[0]) && unifies(a->sides[1], b->sides[1]);
}

static Simple *simple_type(const Term *term, Simple *bound[], size_t depth) {
    term = term_unfold(term);
    if (term->kind == TERM_BOUND)
        return bound[depth - 1 - term->index];
    if (term->kind == TERM_BOOLEAN)
        return MAKE(Simple, .is_boolean = true);
    if (term->kind == TERM_LAMBDA) {
        Simple *domain = bound[depth] = NEW(Simple);
        Simple *body = simple_type(term->lambda.body, bound, depth + 1);
        return body ? MAKE(Simple, .sides = {domain, body}) : NULL;
    }
    Simple *first = simple_type(term_part(term, 0), bound, depth);
    Simple *second = simple_type(term_part(term, 1), bound, depth);
    Simple *result = NEW(Simple);
    if (term->kind == TERM_APPLY)
        return second && unifies(first, MAKE(Simple, .sides = {second, result})) ? result : NULL;
    return unifies(first, MAKE(Simple, .is_boolean = true)) &&
                   unifies(second, simple_type(term_part(term, 2), bound, depth))
               ? second
               : NULL;
}

static const char *random_untyped(Random *random, unsigned variables, unsigned fuel) {
    static const char *const closed[] = {
        "0", "#2", "id", "(\\f x. f (f x))", "(\\f x. f x x)", "(\\x. <x, x>)", "suc", "#0"};
    uint32_t choice = random_below(random, fuel ? 10 : 3);
    if (choice < 3)
        return variables && choice ? string_format("x%u", random_below(random, variables))
                                   : closed[random_below(random, LENGTH(closed))];
    if (choice < 5)
        return string_format("(\\x%u. %s)", variables,
                             random_untyped(random, variables + 1, fuel - 1));
    const char *first = random_untyped(random, variables, fuel - 1);
    return string_format(choice < 9 ? "(%s %s)" : "(if 0 then %s else %s)", first,
                         random_untyped(random, variables, fuel - 1));
}

START_TEST(a_refusal_tells_the_truth_about_simple_types) {
    Session *session = test_session();
    Random random = {41};
    size_t refusals[2] = {0};
    for (uint64_t round = seeded_count(1500, 10000); round > 0; round--) {
        const char *text = random_untyped(&random, 0, 2 + random_below(&random, 3));
        Judgement judgement = parse_whole_judgement(source_whole(source_new(NULL, text)));
        bool has_type =
            simple_type(core_erase(expand_judgement(session, &judgement)), (Simple *[16]){0}, 0);
        json_t *result = result_of(session, string_format(":type %s", text));
        const char *words = json_dumps(result, 0);
        if (!*field(result, "class"))
            continue;
        refusals[has_type]++;
        // A signature can refuse a term that has a simple type, and then no ! is at fault.
        bool is_modal = string_equal(field(result, "class"), "modal");
        REQUIRE(is_modal == has_type || (has_type && strstr(text, "suc")), "%s gives %s", text,
                words);
        REQUIRE(!strstr(words, has_type ? "no simple type" : "has a simple type"), "%s gives %s",
                text, words);
    }
    ck_assert(refusals[false] > 100 && refusals[true] > 3);
}
END_TEST

START_TEST(parts_that_check_check_together) {
    static const char *const terms[] = {
        "(#1 is_zero (#3 id)) and ((\\t. t not (t id id 0)) #2)",
        "p #1 not 0 and id @B 0",
        "\\x. p #1 not x and id @B x",
        "\\n. n not 0 and fst (n id <1, 1>) and is_zero n",
        "\\n. (\\w. even (w n)) (n id) and is_zero n",
        "(\\f. f 0 and is_zero (f #1)) (\\x. x)",
        "(\\k. k 0 #1 and is_zero (k #1 0)) (\\x y. x)",
    };
    Session *session = test_session();
    text_of(session, ":load paper\np = \\n s z. fst (n (\\q. let q be a, b in <b a, s>) <z, id>)");
    for (size_t i = 0; i < LENGTH(terms); i++)
        REQUIRE(is_accepted(session, terms[i]), "%s", terms[i]);
    ck_assert_str_eq(field(result_of(session, "(\\f x. f (f x)) (\\f x. f x x)"), "class"), "type");
}
END_TEST

void add_polymorphism_tests(TCase *tests) {
    tcase_add_test(tests, parts_that_check_check_together);
    tcase_add_test(tests, an_accepted_boolean_can_replace_a_0);
    tcase_add_test(tests, a_refusal_tells_the_truth_about_simple_types);
    tcase_add_loop_test(tests, another_way_of_writing_costs_no_acceptance, WAY_PLAIN + 1,
                        WAY_COUNT);
}
