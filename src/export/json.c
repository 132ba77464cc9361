#include "export/json.h"

#include "base/limit.h"
#include "base/memory.h"
#include "print/style.h"

#include <jansson.h>

static void leave_to_collector(void *block) {
    (void)block;
}

// Jansson's memory is collected, so no value is ever released.
static void collect_values(void) {
    json_set_alloc_funcs(memory_allocate, leave_to_collector);
}

Json *json_new_object(void) {
    collect_values();
    return (Json *)json_object();
}

Json *json_new_list(void) {
    collect_values();
    return (Json *)json_array();
}

Json *json_new_verbatim(const char *text) {
    collect_values();
    return (Json *)json_string(text);
}

Json *json_new_text(const char *text) {
    return json_new_verbatim(style_plain(text));
}

Json *json_new_number(uint64_t number) {
    collect_values();
    return (Json *)json_integer((json_int_t)MIN(number, INT64_MAX));
}

Json *json_new_null(void) {
    return (Json *)json_null();
}

Json *json_new_pair(const char *first, const char *second) {
    Json *pair = json_new_list();
    json_append(pair, json_new_text(first));
    json_append(pair, json_new_text(second));
    return pair;
}

void json_append(Json *list, Json *item) {
    json_array_append_new((json_t *)list, (json_t *)item);
}

size_t json_length(const Json *list) {
    return json_array_size((const json_t *)list);
}

void json_put(Json *object, const char *key, Json *value) {
    json_object_set_new((json_t *)object, key, (json_t *)value);
}

void json_put_text(Json *object, const char *key, const char *text) {
    json_put(object, key, json_new_text(text));
}

void json_put_number(Json *object, const char *key, uint64_t number) {
    json_put(object, key, json_new_number(number));
}

void json_put_hundredths(Json *object, const char *key, uint64_t hundredths) {
    json_put(object, key,
             hundredths % 100 ? (Json *)json_real((double)hundredths / 100)
                              : json_new_number(hundredths / 100));
}

void json_put_flag(Json *object, const char *key, bool flag) {
    json_put(object, key, (Json *)json_boolean(flag));
}

void json_put_natural(Json *object, const char *key, Natural number) {
    json_put_text(object, key, natural_digits(number));
}

static int add_bytes(const char *bytes, size_t count, void *text) {
    text_add_bytes(text, bytes, count);
    return 0;
}

const char *json_text(const Json *value) {
    Text text = {0};
    json_dump_callback((const json_t *)value, add_bytes, &text,
                       JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15));
    return text_string(&text);
}
