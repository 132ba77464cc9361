// Judgements with every type known: reading them, inferring them, and comparing them.
#include "repl/proof.h"

#include "base/memory.h"
#include "infer/annotation.h"
#include "kernel/derived.h"
#include "render/judgement.h"
#include "render/term.h"
#include "render/type.h"
#include "repl/arguments.h"
#include "syntax/parse.h"

#include <stdlib.h>
#include <string.h>

static bool is_complete(const TypeExpr *type) {
    return type && !span_has_hole(type->span);
}

Modal proof_read_type(Proof *proof, const TypeExpr *type) {
    if (!is_complete(type))
        fail(PROBLEM_USAGE, type->span, "a proof by hand needs the whole type, without _");
    System system = system_new();
    Annotator annotator = {.system = &system, .scope = &proof->scope, .birth = type_next_birth()};
    for (size_t i = 0; i < map_count(proof->type_variables); i++) {
        const TypeVariable *variable = map_at(proof->type_variables, i);
        table_put(&annotator.free_variables, variable->name, shape_rigid(variable));
    }
    Annotation annotation = annotation_resolve(&annotator, type, &(TypeScope){0});
    CountId count = annotation_count(&annotator, annotation);
    if (annotator.index_variables.count)
        fail(PROBLEM_USAGE, type->span, "a derivation is for one index, so write a number for %s",
             annotator.index_variables.items[0]->text);
    for (size_t i = 0; i < annotator.free_variables.capacity; i++) {
        const Shape *rigid = annotator.free_variables.slots[i].value.pointer;
        if (rigid)
            proof->type_variables =
                map_put(proof->type_variables, rigid->variable->name->id, rigid->variable, 0);
    }
    Reading reading = reading_new(&system, NULL, false);
    return shape_read_modal(count, annotation.linear, &reading);
}

// What is printed reads back as the same, so text is the plainest way from a goal to an entry.
static Judgement as_written(const Scope *scope, Sequent sequent) {
    const char *text = render_judgement(names_new((View){.scope = scope}), sequent.context,
                                        sequent.term, sequent.type);
    return parse_whole_judgement(source_whole(source_new(NULL, style_plain(text))));
}

Sequent proof_read_sequent(const Session *session, Proof *proof, Span judgement) {
    Judgement written = proof->judgement = parse_whole_judgement(judgement);
    bool complete = is_complete(written.type);
    for (size_t i = 0; i < written.context.count; i++)
        complete = complete && is_complete(written.context.items[i].type);
    const CoreJudgement *core = expand_judgement(session, &written);
    if (!complete) {
        const Derivation *inferred = derive_core(session, core);
        written = as_written(&proof->scope, (Sequent){derivation_step(inferred)->context,
                                                      derivation_subject(inferred),
                                                      derivation_step(inferred)->type});
    }
    Sequent sequent = {.term = core_erase(core)};
    for (size_t i = 0; i < written.context.count; i++)
        sequent.context = context_add(sequent.context, core->context.items[i]->variable,
                                      proof_read_type(proof, written.context.items[i].type));
    sequent.type = proof_read_type(proof, written.type);
    return sequent;
}

// A signature can be narrower than its body, so the unfolded term gets a try too.
const Derivation *proof_infer(const Scope *scope, Sequent sequent) {
    const Derivation *derivation = NULL;
    for (int unfolded = 0; unfolded < 2 && !derivation; unfolded++) {
        Scope visible = {unfolded ? NULL : scope->definitions, scope->abbreviations};
        Judgement written = as_written(&visible, sequent);
        derivation = infer_judgement(core_expand(&visible, &written, (Extras){0})).derivation;
    }
    return derivation;
}

// Inference has type variables of its own, so the definition is derived at a type with those
// quantified, and the goal's are put for them.
const Derivation *proof_instance(const Proof *proof, Sequent goal) {
    TypeVariables variables = type_free_variables(goal.type.linear);
    Modal closed =
        modal_linear(type_generalize(goal.type.linear, variables.items, variables.count));
    const Derivation *general =
        proof_infer(&proof->scope, (Sequent){goal.context, goal.term, closed});
    if (!general)
        return NULL;
    const Derivation *instance = derive_at_variables(general, variables);
    return derive_promote(derivation_named(instance, goal.term->defined.name), goal.type.bangs);
}

// A judgement without the names of its assumptions, which are numbered by first use.
typedef struct {
    Context context;
    Table numbers; // counted from 1
    Lines types;   // the conclusion's, the numbered assumptions', then the others' in order
    const Term *term;
    Table *type_numbers; // type variable → the one for its number; NULL if they keep their names
} Nameless;

static const Type *with_numbered_variables(Table *numbers, const Type *type) {
    TypeVariables variables = type_free_variables(type);
    for (size_t i = 0; i < variables.count; i++)
        if (!table_get(numbers, variables.items[i]))
            table_put(numbers, variables.items[i],
                      type_free(type_variable_new(symbol(string_format("t%zu", numbers->count)))));
    return type_replace(type, numbers);
}

static void add_type(Nameless *nameless, Modal type) {
    if (nameless->type_numbers)
        type.linear = with_numbered_variables(nameless->type_numbers, type.linear);
    PUSH(nameless->types, render_type(names_new(VIEW_BARE), type));
}

static const Term *numbered(const Term *use, uint32_t depth, void *argument) {
    Nameless *nameless = argument;
    if (!table_get_number(&nameless->numbers, use->variable)) {
        table_put_number(&nameless->numbers, use->variable, nameless->types.count);
        add_type(nameless, context_find(nameless->context, use->variable)->type);
    }
    return term_bound(depth + (uint32_t)table_get_number(&nameless->numbers, use->variable));
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static Nameless without_names(Sequent sequent, bool numbers_types) {
    Nameless nameless = {.context = sequent.context,
                         .type_numbers = numbers_types ? NEW(Table) : NULL};
    add_type(&nameless, sequent.type);
    nameless.term = term_replace_free(sequent.term, numbered, &nameless);
    size_t in_place = nameless.types.count;
    for (size_t i = 0; i < context_count(sequent.context); i++)
        if (!table_get_number(&nameless.numbers, context_at(sequent.context, i)->variable))
            add_type(&nameless, context_at(sequent.context, i)->type);
    qsort(nameless.types.items + in_place, nameless.types.count - in_place,
          sizeof *nameless.types.items, by_text);
    return nameless;
}

// Numbering the type variables depends on the order of unused assumptions, so names get a try too.
static bool same_sequent(Sequent a, Sequent b) {
    for (int numbers_types = 0; numbers_types < 2; numbers_types++) {
        Nameless left = without_names(a, numbers_types);
        Nameless right = without_names(b, numbers_types);
        if (term_equal(left.term, right.term) &&
            string_equal(lines_join(left.types, ","), lines_join(right.types, ",")))
            return true;
    }
    return false;
}

static bool takes_only_named(const Goal *goal, const Term *term) {
    bool builds_term = goal->rule == RULE_ARROW_INTRO || goal->premises.count > 1;
    for (unsigned i = 0; i < goal->premises.count && term->kind != TERM_DEFINED; i++)
        if (!takes_only_named(goal->premises.items[i], builds_term ? term_part(term, i) : term))
            return false;
    return !goal->given || term->kind == TERM_DEFINED;
}

bool proof_exists(const Environment *environment, Sequent sequent) {
    const Map *proofs = environment->current[NAMESPACE_PROOF];
    for (size_t i = 0; i < map_count(proofs); i++) {
        const Goal *root = ((const Change *)map_at(proofs, i))->meaning;
        if (same_sequent(root->sequent, sequent) && takes_only_named(root, sequent.term))
            return true;
    }
    return false;
}
