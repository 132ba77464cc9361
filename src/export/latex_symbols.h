// The characters beyond ASCII that the default fonts of LaTeX can show.
#ifndef STAB_EXPORT_LATEX_SYMBOLS_H
#define STAB_EXPORT_LATEX_SYMBOLS_H

#include <stdbool.h>
#include <stdint.h>

// For math mode. One that the fonts lack is given by its number, in \stabnumber.
const char *latex_math_symbol(uint32_t character);

// The same for text, in fixed-width type or not.
const char *latex_symbol(uint32_t character, bool is_code);

#endif
