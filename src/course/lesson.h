// Lessons: the files lessons/N.lesson of the data folder, and any other. stab-course(7) has their
// format.
#ifndef STAB_COURSE_LESSON_H
#define STAB_COURSE_LESSON_H

#include "base/problem.h"
#include "base/symbol.h"

typedef enum { ITEM_PROSE, ITEM_POINT, ITEM_VERBATIM, ITEM_EXAMPLE, ITEM_REFUSED_EXAMPLE } ItemKind;

typedef struct {
    ItemKind kind;
    Span text; // of a point of a list: with its mark
} Item;

typedef VECTOR(Span) Spans;

typedef struct {
    Span claim;
    bool is_quiet; // since its failure would give the answer away
} Requirement;

// A screen that has checks is an exercise.
typedef struct {
    VECTOR(Item) items;
    VECTOR(Requirement) checks;
    Spans models; // definitions that only the checks see
    Spans hints;
    Spans solution;
    Spans wrong; // an answer that the checks must refuse
} Screen;

typedef struct Lesson {
    size_t number; // 0 for a file from elsewhere
    const char *path;
    const char *title;
    const char *part; // of the course, if this lesson starts one
    uint64_t
        after; // the lesson that it is taken straight after; 0 for all those numbered before it
    VECTOR(Screen) screens;
    VECTOR(const Problem *) doubts; // about lines that were read as prose
} Lesson;

typedef VECTOR(const Lesson *) Lessons;

// NULL if there is none with this number.
const Lesson *lesson_read(size_t number);
Lesson *lesson_read_file(const char *path, Span place);

// The numbered ones, in the order to take them in.
Lessons lessons_in_order(void);

// The length of the mark that makes a line a point of a list, with its space; or 0.
size_t lesson_list_mark(const char *line);

#endif
