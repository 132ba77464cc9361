// GMP's allocator may neither fail nor be jumped out of. So the limbs are ours, only its mpn layer
// is used, and the room for its scratch space is tried before each call that needs any.
#include "base/natural.h"

#include "base/limit.h"
#include "base/memory.h"

#include <gmp.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct Limbs {
    mp_size_t count;  // the last is not 0
    mp_limb_t limb[]; // the least first
};

enum { LIMBS_IN_64_BITS = 64 / GMP_NUMB_BITS };

static struct Limbs *with_room(mp_size_t count) {
    struct Limbs *number =
        memory_allocate_bytes(sizeof *number + (size_t)count * sizeof(mp_limb_t));
    number->count = count;
    return number;
}

static Natural trimmed(struct Limbs *number) {
    while (number->count && !number->limb[number->count - 1])
        number->count--;
    return number;
}

static void require_scratch_space(mp_size_t limbs) {
    // Small operands get theirs on the stack. Large ones take up to about ten times their size.
    enum { LIMBS_ON_THE_STACK = 64, SCRATCH_TO_A_LIMB = 16 * sizeof(mp_limb_t), SPARE = 1 << 18 };
    if (limbs <= LIMBS_ON_THE_STACK)
        return;
    void *volatile room = malloc((size_t)limbs * SCRATCH_TO_A_LIMB + SPARE);
    if (!room)
        limit_out_of_memory();
    free(room);
}

Natural natural_new(uint64_t value) {
    struct Limbs *number = with_room(LIMBS_IN_64_BITS);
    for (int i = 0; i < LIMBS_IN_64_BITS; i++)
        number->limb[i] = (mp_limb_t)(value >> i * GMP_NUMB_BITS);
    return trimmed(number);
}

Natural natural_parse(const char *digits) {
    enum { BITS_TO_A_DIGIT = 4 };
    size_t length = strlen(digits);
    unsigned char *values = memory_allocate_bytes(length);
    for (size_t i = 0; i < length; i++)
        values[i] = (unsigned char)(digits[i] - '0');
    struct Limbs *number = with_room((mp_size_t)(length * BITS_TO_A_DIGIT / GMP_NUMB_BITS + 2));
    require_scratch_space(number->count);
    number->count = mpn_set_str(number->limb, values, length, 10);
    return trimmed(number);
}

Natural natural_add(Natural a, Natural b) {
    if (a->count < b->count)
        return natural_add(b, a);
    if (!b->count)
        return a;
    struct Limbs *sum = with_room(a->count + 1);
    sum->limb[a->count] = mpn_add(sum->limb, a->limb, a->count, b->limb, b->count);
    return trimmed(sum);
}

Natural natural_subtract(Natural a, Natural b) {
    if (!b->count)
        return a;
    if (natural_compare(a, b) <= 0)
        return with_room(0);
    struct Limbs *difference = with_room(a->count);
    mpn_sub(difference->limb, a->limb, a->count, b->limb, b->count);
    return trimmed(difference);
}

Natural natural_halve(Natural number, bool *was_odd) {
    struct Limbs *half = with_room(number->count);
    *was_odd = false;
    for (mp_size_t i = number->count; i-- > 0;) {
        half->limb[i] = number->limb[i] >> 1 | (mp_limb_t)*was_odd << (GMP_NUMB_BITS - 1);
        *was_odd = number->limb[i] & 1;
    }
    return trimmed(half);
}

Natural natural_multiply(Natural a, Natural b) {
    if (a->count < b->count)
        return natural_multiply(b, a);
    if (!b->count)
        return b;
    struct Limbs *product = with_room(a->count + b->count);
    require_scratch_space(b->count > 1 ? product->count : 0);
    mpn_mul(product->limb, a->limb, a->count, b->limb, b->count);
    return trimmed(product);
}

static Natural power(Natural base, uint64_t exponent) {
    if (!exponent)
        return natural_new(1);
    Natural root = power(base, exponent / 2);
    Natural square = natural_multiply(root, root);
    return exponent % 2 ? natural_multiply(square, base) : square;
}

Natural natural_scaled_power(uint64_t factor, uint64_t base, uint64_t exponent) {
    return natural_multiply(natural_new(factor), power(natural_new(base), exponent));
}

int natural_compare(Natural a, Natural b) {
    if (a->count != b->count)
        return a->count < b->count ? -1 : 1;
    return a->count ? mpn_cmp(a->limb, b->limb, a->count) : 0;
}

bool natural_is(Natural number, uint64_t value) {
    return number->count <= LIMBS_IN_64_BITS && natural_saturated(number) == value;
}

uint64_t natural_saturated(Natural number) {
    if (number->count > LIMBS_IN_64_BITS)
        return UINT64_MAX;
    uint64_t value = 0;
    for (int i = 0; i < number->count; i++)
        value |= (uint64_t)number->limb[i] << i * GMP_NUMB_BITS;
    return value;
}

// The number over 2 to the bits of its limbs, which is below 1.
static double mantissa(Natural number) {
    enum { LIMBS_THAT_MATTER = LIMBS_IN_64_BITS + 1 };
    double value = 0;
    for (mp_size_t i = MAX(number->count - LIMBS_THAT_MATTER, 0); i < number->count; i++)
        value = ldexp(value + (double)number->limb[i], -GMP_NUMB_BITS);
    return value;
}

double natural_ratio(Natural a, Natural b) {
    return ldexp(mantissa(a) / mantissa(b), (int)(a->count - b->count) * GMP_NUMB_BITS);
}

const char *natural_digits(Natural number) {
    enum { BITS_TO_A_DIGIT = 3 };
    if (!number->count)
        return "0";
    struct Limbs *spent = with_room(number->count + 1); // GMP overwrites it
    mpn_copyi(spent->limb, number->limb, number->count);
    char *digits = memory_allocate_bytes((size_t)spent->count * GMP_NUMB_BITS / BITS_TO_A_DIGIT);
    require_scratch_space(number->count);
    size_t length = mpn_get_str((unsigned char *)digits, 10, spent->limb, number->count);
    for (size_t i = 0; i < length; i++)
        digits[i] += '0';
    digits[length] = '\0';
    return digits + strspn(digits, "0");
}
