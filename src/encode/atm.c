// The paper's construction, corrected as the manual's errata say. A tape cell and a state are
// tuples of booleans, and the transition relation is the union of functions δ1, δ2, …. Where a
// configuration has fewer choices, the others halt with the verdict that changes nothing.
#include "encode/atm.h"

#include "base/limit.h"
#include "base/memory.h"

typedef struct {
    const Atm *machine;
    unsigned symbol_bits;
    unsigned state_bits;
    Construction construction;
    const Symbols *word; // NULL if the input is a string
    size_t most_choices;
    uint64_t entries_written;
} Encoding;

static unsigned bits_for(size_t count) {
    unsigned bits = 1;
    while (count > (size_t)1 << bits)
        bits++;
    return bits;
}

static Encoding encoding_of(const Atm *machine, Construction construction, const Symbols *word) {
    Encoding encoding = {machine,
                         bits_for(machine->symbols.count),
                         bits_for(machine->states.count),
                         construction,
                         word,
                         .most_choices = 1};
    for (size_t i = 0; construction == CONSTRUCTION_ALTERNATING && i < map_count(machine->choices);
         i++)
        encoding.most_choices =
            MAX(encoding.most_choices, ((const Choices *)map_at(machine->choices, i))->count);
    return encoding;
}

static const char *tuple_of(uint32_t number, unsigned bits) {
    Text text = {0};
    for (unsigned bit = bits; bit-- > 0;)
        text_format(&text, "%u%s", number >> bit & 1, bit ? ", " : "");
    return bits > 1 ? string_format("<%s>", text_string(&text)) : text_string(&text);
}

static const char *kind_text(StateKind kind) {
    static const char *const pairs[] = {[STATE_ACCEPTING] = "<1, 0>",
                                        [STATE_REJECTING] = "<1, 1>",
                                        [STATE_UNIVERSAL] = "<0, 1>",
                                        [STATE_EXISTENTIAL] = "<0, 0>"};
    return pairs[kind];
}

// One entry of δ, or NULL where it can never be asked for.
static const char *table_entry(Encoding *encoding, uint32_t state, uint32_t symbol, size_t choice) {
    static const char *const moves[] = {
        [MOVE_RIGHT] = "0, 0", [MOVE_LEFT] = "0, 1", [MOVE_STAY] = "1, 1"};
    const Atm *machine = encoding->machine;
    if (++encoding->entries_written > LIMIT_NODES / 8)
        fail(PROBLEM_LIMIT, NOWHERE,
             "the transition table of this machine passes the limit of %s entries",
             with_commas(LIMIT_NODES / 8));
    if (state >= machine->states.count || symbol >= machine->symbols.count ||
        machine->states.items[state].kind >= STATE_ACCEPTING)
        return NULL;
    Choices choices = atm_choices(machine, state, symbol);
    const AtmRule *found = choice < choices.count ? &choices.items[choice] : NULL;
    AtmRule rule = found ? *found : (AtmRule){.move = MOVE_STAY};
    uint32_t new_state = rule.new_state == ATM_ANY ? state : rule.new_state;
    StateKind neutral =
        machine->states.items[state].kind == STATE_UNIVERSAL ? STATE_ACCEPTING : STATE_REJECTING;
    return string_format(
        "<%s, %s, %s, %s>",
        tuple_of(rule.new_symbol == ATM_ANY ? symbol : rule.new_symbol, encoding->symbol_bits),
        tuple_of(new_state, encoding->state_bits),
        kind_text(found ? machine->states.items[new_state].kind : neutral), moves[rule.move]);
}

// Tests the bits of the state and then of the symbol, skipping those that make no difference.
static const char *decision_tree(Encoding *encoding, size_t choice, uint64_t prefix,
                                 unsigned tested) {
    unsigned state_bits = encoding->state_bits;
    if (tested == state_bits + encoding->symbol_bits)
        return table_entry(encoding, (uint32_t)(prefix >> encoding->symbol_bits),
                           (uint32_t)(prefix & ((1U << encoding->symbol_bits) - 1)), choice);
    const char *if_0 = decision_tree(encoding, choice, 2 * prefix, tested + 1);
    const char *if_1 = decision_tree(encoding, choice, 2 * prefix + 1, tested + 1);
    if (!if_0 || !if_1 || string_equal(if_0, if_1))
        return if_0 ? if_0 : if_1;
    int indent = (int)tested + 2;
    return string_format("if %c%u\n%*sthen %s\n%*selse %s", tested < state_bits ? 'q' : 'b',
                         tested < state_bits ? tested + 1 : tested - state_bits + 1, indent, "",
                         if_0, indent, "", if_1);
}

static const char *numbered_names(char letter, unsigned count) {
    Text text = {0};
    for (unsigned i = 1; i <= count; i++)
        text_format(&text, "%s%c%u", i > 1 ? ", " : "", letter, i);
    return text_string(&text);
}

static void generate_transition(Generator *generator, Encoding *encoding, size_t choice) {
    const char *state =
        encoding->state_bits > 1
            ? string_format("let q be %s in", numbered_names('q', encoding->state_bits))
            : "";
    const char *table = decision_tree(encoding, choice, 0, 0);
    if (!table) // it starts in a halting state, and has no other
        table = string_format("<%s, %s, <1, 1>, 1, 1>", tuple_of(0, encoding->symbol_bits),
                              tuple_of(0, encoding->state_bits));
    if (encoding->construction == CONSTRUCTION_DETERMINISTIC)
        table = string_format("let k be running, verdict in\n  if running then (%s)\n  else <<%s>, "
                              "%s%s%s, <1, verdict>, 1, 1>",
                              table, numbered_names('b', encoding->symbol_bits), *state ? "<" : "",
                              numbered_names('q', encoding->state_bits), *state ? ">" : "");
    generate(generator,
             "$delta%zu : $Cell * $Q * B^2 -o $Cell * $Q * B^2 * B^2 = \\x.\n"
             "  let x be b, %s, k in let b be %s in %s\n"
             "  %s",
             choice + 1, *state ? "q" : "q1", numbered_names('b', encoding->symbol_bits), state,
             table);
    generate(generator,
             "$Com%zu : $ID[i] -o $ATM[i] = \\s c.\n"
             "  let s c be l, r, cl, bl, cr, br, q, k in\n"
             "  let $delta%zu <br, q, k> be b', q', k', moves, right in\n"
             "  (if moves then (if right then $Right else $Left) else $Stay) b' q' k' <l, r, cl, "
             "bl, cr>\n"
             "$Tr%zu : $ATM[i] -o $ATM[i] = $Com%zu o $Dec",
             choice + 1, choice + 1, choice + 1, choice + 1);
}

// Comments are added as they are, since a user's names may hold what generate would expand.
static void describe_codes(Generator *generator, const Encoding *encoding, bool of_states) {
    const Atm *machine = encoding->machine;
    for (uint32_t i = 0; i < (of_states ? machine->states.count : machine->symbols.count); i++)
        text_format(&generator->text, "-- %s is %s\n",
                    tuple_of(i, of_states ? encoding->state_bits : encoding->symbol_bits),
                    (of_states ? machine->states.items[i].name : machine->symbols.items[i])->text);
    generate(generator, "type $%s = B^%u", of_states ? "Q" : "Cell",
             of_states ? encoding->state_bits : encoding->symbol_bits);
}

static void generate_start(Generator *generator, const Encoding *encoding) {
    const char *blank = tuple_of(SYMBOL_BLANK, encoding->symbol_bits);
    Text input = {0};
    for (size_t i = 0; encoding->word && i < encoding->word->count; i++)
        text_format(&input, "c %s o ", tuple_of(encoding->word->items[i], encoding->symbol_bits));
    if (!encoding->word)
        text_format(&input, "t (\\b. c (if b then %s else %s)) o ",
                    tuple_of(SYMBOL_0, encoding->symbol_bits),
                    tuple_of(SYMBOL_1, encoding->symbol_bits));
    generate(generator,
             "-- The first configuration: the input, with n blanks on either side.\n"
             "$Init : !{N}[i] -o %s c.\n"
             "  <n (c %s), %sn (c %s), %s, %s>",
             encoding->word ? "$ATM[i+1] = \\n" : "{S}[j] -o $ATM[max(i, j)+1] = \\n t", blank,
             text_string(&input), blank, tuple_of(STATE_START, encoding->state_bits),
             kind_text(encoding->machine->states.items[STATE_START].kind));
}

static void generate_tape(Generator *generator, const Encoding *encoding) {
    const char *blank = tuple_of(SYMBOL_BLANK, encoding->symbol_bits);
    describe_codes(generator, encoding, false);
    describe_codes(generator, encoding, true);
    generate(
        generator,
        "type $ATM[i] = forall a. !^i ($Cell -o a -o a) -o (a -o a) * (a -o a) * $Q * B^2\n"
        "type $ID[i] = forall a. !^i ($Cell -o a -o a) -o\n"
        "  (a -o a) * (a -o a) * ($Cell -o a -o a) * $Cell * ($Cell -o a -o a) * $Cell * $Q * B^2");
    generate_start(generator, encoding);
    // The paper's form goes through the whole tape at each move. The other leaves the rest unread.
    const char *cell = encoding->construction == CONSTRUCTION_ALTERNATING
                           ? "let z be g, h, i in <h i o g, c, b>"
                           : "<\\x. let z be g, h, i in h i (g x), c, b>";
    generate(generator,
             "-- Takes the nearest cell off each half of the tape.\n"
             "$Dec : $ATM[i] -o $ID[i] = \\s c.\n"
             "  let s (\\b z. %s) be l, r, q, k in\n"
             "  let l <\\z. z, \\x z. z, %s> be tl, cl, bl in\n"
             "  let r <\\z. z, \\x z. z, %s> be tr, cr, br in\n"
             "  <tl, tr, cl, bl, cr, br, q, k>\n"
             "$Right = \\b q k s. let s be l, r, cl, bl, cr in <cr b o cl bl o l, r, q, k>\n"
             "$Left = \\b q k s. let s be l, r, cl, bl, cr in <l, cl bl o cr b o r, q, k>\n"
             "$Stay = \\b q k s. let s be l, r, cl, bl, cr in <cl bl o l, cr b o r, q, k>",
             cell, blank, blank);
}

static const char *over_choices(const Encoding *encoding, const char *connective) {
    Text text = {0};
    for (size_t i = 1; i <= encoding->most_choices; i++)
        text_format(&text, "%s{snd} (h ($Tr%zu c))", i > 1 ? connective : "", i);
    return text_string(&text);
}

static void generate_step(Generator *generator, const Encoding *encoding) {
    generate(generator,
             "$Base : $ATM[i] -o B^2 = \\c. if {fst} ($Kind c) then <1, 1> else $Kind c\n"
             "$Step : ($ATM[i] -o B^2) -o $ATM[i] -o B^2 = \\h c.\n"
             "  if {fst} ($Kind c)\n"
             "  then (if {snd} ($Kind c)\n"
             "        then <0, %s>\n"
             "        else <0, %s>)\n"
             "  else $Kind c",
             over_choices(encoding, " or "), over_choices(encoding, " and "));
}

void atm_generate(Generator *generator, const Atm *machine, const Polynomial *time,
                  Construction construction, const Symbols *word) {
    Encoding encoding = encoding_of(machine, construction, word);
    generate_tape(generator, &encoding);
    for (size_t choice = 0; choice < encoding.most_choices; choice++)
        generate_transition(generator, &encoding, choice);
    generate(generator,
             "-- <1, 0> accepts, <1, 1> rejects, <0, 0> is existential and <0, 1> universal.\n"
             "$Kind : $ATM[i] -o B^2 = \\x. let x (\\b y. y) be l, r, q, k in k");
    if (construction == CONSTRUCTION_ALTERNATING)
        generate_step(generator, &encoding);
    else
        generate(generator, "-- A machine that is still running when the time is up rejects.\n"
                            "$Verdict : $ATM[i] -o B = \\c.\n  let $Kind c be running, verdict in "
                            "if running then 1 else verdict");
    polynomial_generate(generator, "$P", time);
    const char *clock = word ? string_format("$P #%zu", word->count) : "$P ({len} s)";
    generate(generator, "%s = %s%s (%s %s ($Init (%s)%s))", generator->name, word ? "" : "\\s. ",
             construction == CONSTRUCTION_ALTERNATING ? "{snd}" : "$Verdict", clock,
             construction == CONSTRUCTION_ALTERNATING ? "$Step $Base" : "$Tr1", clock,
             word ? "" : " s");
}
