// The trees, runs and plots that entries have shown. The page knows each by a number, so that it
// can draw several at once, and bring an earlier one back.
#ifndef STAB_WEB_GALLERY_H
#define STAB_WEB_GALLERY_H

#include "web/request.h"

typedef struct {
    State state;       // as the entry left it
    const char *entry; // that made the tree, run or plot
    // Of a tree. The page knows a node by its position in `nodes`.
    Node *top;
    Node *focus;
    Names *names;
    VECTOR(Node *) nodes;
    // Of a run.
    const Profile *profile;
    bool is_plot_too_slow;
} Exhibit;

// The running entry shows a picture.
void gallery_expect(void);

// After an entry that has succeeded. If it has shown something, the page is told.
void gallery_collect(const Session *session, Span entry);

// What the session has now is no news.
void gallery_pass_over(const Session *session);

// The exhibit whose number starts the request. `rest` gets what follows the number and a space.
Exhibit *gallery_find(const Request *request, const char **rest);

// Makes it what :next, :focus and :export act on.
void gallery_turn_to(Session *session, const Exhibit *exhibit);

// The entries that would make it again, as it is now.
const char *gallery_recipe(const Exhibit *exhibit);

// In view_tree.c, view_run.c and view_plot.c:
void describe_tree(const Session *session, Exhibit *exhibit, Json *answer);
void describe_run(const Session *session, Exhibit *exhibit, Json *answer);
void describe_plot(const Plot *plot, Json *answer);
void describe_report(const Session *session, const Report *report, Json *answer);

#endif
