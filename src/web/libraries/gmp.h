// GMP has no package for WebAssembly. These are the calls that base/natural.c makes of it. Those
// that take more than one pass are the browser's BigInt, in share/web/imports.js.
#ifndef STAB_WEB_LIBRARIES_GMP_H
#define STAB_WEB_LIBRARIES_GMP_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint32_t mp_limb_t;
typedef long mp_size_t;
enum { GMP_NUMB_BITS = 32 };

void mpn_mul(mp_limb_t *product, const mp_limb_t *a, mp_size_t a_count, const mp_limb_t *b,
             mp_size_t b_count);

// The digits are values, not characters. Each gives the length of its result.
mp_size_t mpn_set_str(mp_limb_t *limbs, const unsigned char *digits, size_t length, int base);
size_t mpn_get_str(unsigned char *digits, int base, mp_limb_t *limbs, mp_size_t count);

static inline mp_limb_t mpn_add(mp_limb_t *sum, const mp_limb_t *a, mp_size_t a_count,
                                const mp_limb_t *b, mp_size_t b_count) {
    uint64_t carry = 0;
    for (mp_size_t i = 0; i < a_count; i++, carry >>= GMP_NUMB_BITS)
        sum[i] = (mp_limb_t)(carry += (uint64_t)a[i] + (i < b_count ? b[i] : 0));
    return (mp_limb_t)carry;
}

static inline void mpn_sub(mp_limb_t *difference, const mp_limb_t *a, mp_size_t a_count,
                           const mp_limb_t *b, mp_size_t b_count) {
    uint64_t borrow = 0;
    for (mp_size_t i = 0; i < a_count; i++) {
        uint64_t taken = borrow + (i < b_count ? b[i] : 0);
        difference[i] = (mp_limb_t)(a[i] - taken);
        borrow = a[i] < taken;
    }
}

static inline int mpn_cmp(const mp_limb_t *a, const mp_limb_t *b, mp_size_t count) {
    while (count--)
        if (a[count] != b[count])
            return a[count] < b[count] ? -1 : 1;
    return 0;
}

static inline void mpn_copyi(mp_limb_t *to, const mp_limb_t *from, mp_size_t count) {
    memcpy(to, from, (size_t)count * sizeof *to);
}

#endif
