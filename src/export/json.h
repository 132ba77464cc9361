// JSON values, to build and write. This is the one door to Jansson.
#ifndef STAB_EXPORT_JSON_H
#define STAB_EXPORT_JSON_H

#include "base/natural.h"

#include <stddef.h>

typedef struct Json Json;

Json *json_new_object(void);
Json *json_new_list(void);
Json *json_new_text(const char *text);     // styles are dropped
Json *json_new_verbatim(const char *text); // of UTF-8, whose control characters stay
Json *json_new_number(uint64_t number);
Json *json_new_null(void);
Json *json_new_pair(const char *first, const char *second);

void json_append(Json *list, Json *item);
size_t json_length(const Json *list);

// A key that the object has already keeps its place.
void json_put(Json *object, const char *key, Json *value);
void json_put_text(Json *object, const char *key, const char *text);
void json_put_number(Json *object, const char *key, uint64_t number);
void json_put_hundredths(Json *object, const char *key, uint64_t hundredths); // 3 or 1.5
void json_put_flag(Json *object, const char *key, bool flag);

// As a decimal string, since many readers lose digits past 2^53.
void json_put_natural(Json *object, const char *key, Natural number);

// On one line, in ASCII.
const char *json_text(const Json *value);

#endif
