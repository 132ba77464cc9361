// Lessons: the files lessons/N.lesson of the data folder, and any other. stab-course(7) has their
// format.
#ifndef STAB_LESSONS_LESSON_H
#define STAB_LESSONS_LESSON_H

#include "base/problem.h"
#include "base/symbol.h"

typedef enum {
    ITEM_HEADING,
    ITEM_PROSE,
    ITEM_POINT,
    ITEM_VERBATIM,
    ITEM_EXAMPLE,
    ITEM_REFUSED_EXAMPLE
} ItemKind;

typedef struct {
    ItemKind kind;
    Span text; // of a point of a list: with its mark
} Item;

typedef VECTOR(Span) Spans;

typedef struct {
    Span claim;
    bool is_quiet; // since its failure would give the answer away
} Requirement;

// An answer that the checks must refuse.
typedef struct {
    Spans entries;
    const char *advice; // for a student who gives this answer; may be NULL
} WrongAnswer;

// A screen that has checks is an exercise.
typedef struct {
    const char *id;     // by which its progress is kept; may be NULL
    const char *advice; // for any other wrong answer; may be NULL
    VECTOR(Item) items;
    VECTOR(Requirement) checks;
    Spans models; // definitions that only the checks see
    Spans hints;
    Spans solution;
    VECTOR(WrongAnswer) wrong;
} Screen;

typedef struct Lesson {
    size_t number;     // 0 for a file from elsewhere
    const char *label; // its week and its place there, as in 2.1; NULL for a file from elsewhere
    const char *path;
    const char *title;
    const char *part; // of the course, if this lesson starts one
    uint64_t
        after; // the lesson that it is taken straight after; 0 for all those numbered before it
    VECTOR(Screen) screens;
    VECTOR(const Problem *) warnings; // about lines that were read as prose
} Lesson;

typedef VECTOR(const Lesson *) Lessons;

// NULL if there is none with this number.
const Lesson *lesson_read(size_t number);
Lesson *lesson_read_file(const char *path, Span place);

// The numbered ones, in the order to take them in.
Lessons lessons_in_order(void);

// As in "Lesson 2.1: Why exponentiation has no type".
const char *lesson_full_title(const Lesson *lesson);

// The length of the mark that makes a line a point of a list, with its space; or 0.
size_t lesson_list_mark(const char *line);

#endif
