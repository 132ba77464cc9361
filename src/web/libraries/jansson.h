// Jansson has no package for WebAssembly. These are the calls that export/json.c makes of it. The
// browser's JSON would round large numbers and space the text otherwise, so it is not used.
#ifndef STAB_WEB_LIBRARIES_JANSSON_H
#define STAB_WEB_LIBRARIES_JANSSON_H

#include <stdbool.h>
#include <stddef.h>

typedef struct json_t json_t;
typedef long long json_int_t;

json_t *json_object(void);
json_t *json_array(void);
json_t *json_string(const char *text);
json_t *json_integer(json_int_t number);
json_t *json_real(double number);
json_t *json_boolean(bool flag);
json_t *json_null(void);

void json_array_append_new(json_t *list, json_t *item);
size_t json_array_size(const json_t *list);
void json_object_set_new(json_t *object, const char *key, json_t *value);

void json_dump_callback(const json_t *value, int (*write)(const char *, size_t, void *),
                        void *argument, size_t flags);

// Values are always in collected memory, and are always written as these ask.
#define json_set_alloc_funcs(allocate, release) ((void)(release))
#define JSON_ENSURE_ASCII 1
#define JSON_REAL_PRECISION(digits) 0

#endif
