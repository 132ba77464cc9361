// What the program takes from GNU C where there is any, for speed and for warnings. With
// STAB_ISO_C, or under another compiler, it is plain C11.
#ifndef STAB_BASE_EXTENSIONS_H
#define STAB_BASE_EXTENSIONS_H

#include <stdint.h>

#if defined __GNUC__ && !defined STAB_ISO_C
#define STAB_GNU_C

#define FORMAT(position, first) __attribute__((format(printf, (position), (first))))
#define INLINE static inline __attribute__((always_inline))
#define COLD __attribute__((cold))
#define SELDOM(condition) __builtin_expect(!!(condition), 0)
#define FRAME_ADDRESS() ((uintptr_t)__builtin_frame_address(0))

static inline unsigned bit_length(uint64_t number) {
    return number ? 64 - (unsigned)__builtin_clzll(number) : 0;
}
#else
#define FORMAT(position, first)
#define INLINE static inline
#define COLD
#define SELDOM(condition) (condition)
#define FRAME_ADDRESS() ((uintptr_t)(char[1]){0})

static inline unsigned bit_length(uint64_t number) {
    unsigned length = 0;
    for (; number; number >>= 1)
        length++;
    return length;
}
#endif

#define PRINTF_LIKE(position) FORMAT(position, (position) + 1)

#endif
