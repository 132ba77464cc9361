// Turns bytes, as editors and word processors save them, into a clean source.
#ifndef STAB_SYNTAX_DECODE_H
#define STAB_SYNTAX_DECODE_H

#include "base/source.h"
#include "base/text.h"

// Which characters are replaced by the plain ones that they stand for.
typedef enum { FOLD_TYPOGRAPHY, FOLD_SPACING } Folding;

// Reads UTF-8, UTF-16, UTF-32 and Windows-1252 with any line ends. Fails on binary data.
const Source *decode_source(const char *name, const char *bytes, size_t length, Folding folding);

// Only the replacing, of text that may be in UTF-8 or Windows-1252.
const char *decode_typography(const char *text);

// Only the reading of the bytes that are not UTF-8.
const char *decode_windows_1252(const char *text);

// From one encoding to another. It has no bytes if either lacks a character, or is not known.
Text decode_convert(const char *source, const char *target, const char *bytes, size_t length);

#endif
