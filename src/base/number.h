/* Numbers to and from text, the same in every locale. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

#include "base/compiler.h"

/* Returned by value, so that `number_fixed(x, 6).text` can stand in an argument list. */
typedef struct {
    char text[48];
} NumberText;

/* NaN is "NA", and a value that rounds to zero has no sign. At most 15 decimals. */
NumberText number_fixed(double value, int decimals);
/* As %g gives it. NaN is "NA". */
NumberText number_significant(double value, int digits);
/* The fewest digits that read back as the same value. */
NumberText number_exact(double value);

/* True if all `size` bytes are one decimal number, with or without an exponent. */
bool number_parse(const char *text, size_t size, double *value);

#endif
