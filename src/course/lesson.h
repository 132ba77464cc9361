// Lessons, which are the files lessons/N.lesson of the data folder. stab-course(7) has their
// format.
#ifndef STAB_COURSE_LESSON_H
#define STAB_COURSE_LESSON_H

#include "base/source.h"
#include "base/vector.h"

typedef enum { ITEM_PROSE, ITEM_VERBATIM, ITEM_EXAMPLE, ITEM_REFUSED_EXAMPLE } ItemKind;

typedef struct {
    ItemKind kind;
    Span text;
} Item;

typedef VECTOR(Span) Spans;

// A screen that has checks is an exercise.
typedef struct {
    VECTOR(Item) items;
    Spans checks;
    Spans hints;
    Spans solution;
    Spans wrong; // an answer that the checks must refuse
} Screen;

typedef struct Lesson {
    size_t number;
    const char *title;
    VECTOR(Screen) screens;
} Lesson;

// NULL if there is none with this number.
const Lesson *lesson_read(size_t number);

#endif
