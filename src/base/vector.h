// Growable arrays. A zeroed vector is empty.
#ifndef STAB_BASE_VECTOR_H
#define STAB_BASE_VECTOR_H

#include <stddef.h>

#define VECTOR(Type)     \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

// `item` must not itself push on `vector`.
#define PUSH(vector, item)                                                                 \
    ((vector).items = vector_with_room((vector).items, (vector).count, &(vector).capacity, \
                                       sizeof *(vector).items),                            \
     (vector).items[(vector).count] = (item), (void)(vector).count++)

#define LAST(vector) ((vector).items[(vector).count - 1])

// An empty array may be NULL, to which not even 0 may be added.
#define FOR_EACH(Type, item, items, count) \
    for (const Type *(item) = (items); (item) && (item) < (items) + (count); (item)++)

void *vector_with_room(void *items, size_t count, size_t *capacity, size_t item_size);

#endif
