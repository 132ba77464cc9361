// The commands that make terms of polynomials and formulas.
#include "base/memory.h"
#include "commands/commands.h"
#include "commands/generating.h"
#include "encode/poly.h"
#include "encode/qbf.h"
#include "session/arguments.h"
#include "session/files.h"
#include "session/output.h"

static void command_poly(Session *session, Span argument) {
    Generator generator = generator_for(session, &argument, "a polynomial");
    polynomial_generate(&generator, generator.name, polynomial_parse(argument));
    define_generated(session, &generator, ":poly", argument);
}

static void command_qbf(Session *session, Span argument) {
    Generator generator = generator_for(session, &argument, "a file");
    Qbf formula =
        qdimacs_read(file_read(file_find(file_name_in(argument), argument.source, ""), argument));
    for (size_t i = 0; i < formula.warnings.count; i++)
        warn(session, formula.warnings.items[i]);
    qbf_generate(&generator, &formula);
    define_generated(session, &generator, ":qbf", argument);
}

static const Command ROWS[] = {
    {"poly", "po", command_poly, TAKES_WORDS, EFFECT_DEFINES, "NAME POLYNOMIAL",
     "define a polynomial on numerals",
     "For a polynomial of degree d, NAME has type !^d N -o N[2d+1].",
     .example = ":poly p 3n^2 + n + 4\np #2", .generates = true},
    {"qbf", "qb", command_qbf, TAKES_FILE, EFFECT_OUTSIDE, "NAME FILE",
     "define a quantified boolean formula",
     "FILE is in QDIMACS or DIMACS CNF. NAME is a program of degree 0, which gives 0 if the "
     "formula is true.",
     .example = ":qbf game examples/game.qdimacs\ngame", .generates = true},
};

const CommandGroup ENCODINGS_COMMANDS = {"encodings", ROWS, LENGTH(ROWS)};
