#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEPT_DIGITS = 40,
    EXACT_DIGITS = 15,
    FAST_DIGITS = 12,
    EXACT_POWER = 22,
    LARGEST_EXPONENT = 100000000
};

static const double powers_of_ten[EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* The locale's decimal mark is whatever follows the first digits, and can take several bytes. */
static void restore_decimal_point(char *text)
{
    char *mark = text + strspn(text, "-0123456789");
    if (*mark == '\0' || *mark == 'e' || *mark == '.')
        return;
    const char *rest = mark + strcspn(mark, "0123456789");
    *mark = '.';
    memmove(mark + 1, rest, strlen(rest) + 1);
}

static NumberText with_decimal_point(uint64_t scaled, int decimals, bool negative)
{
    char reversed[24];
    int count = 0;
    for (; scaled || count <= decimals; scaled /= 10)
        reversed[count++] = (char)('0' + scaled % 10);
    NumberText number = {""};
    char *out = number.text;
    if (negative)
        *out++ = '-';
    while (count) {
        if (count == decimals)
            *out++ = '.';
        *out++ = reversed[--count];
    }
    return number;
}

NumberText number_fixed(double value, int decimals)
{
    if (!(fabs(value) < 1e20))
        return number_significant(value, EXACT_DIGITS);
    /* printf is slow, and needed only where the product's own rounding could tip the result. */
    double scaled = fabs(value) * powers_of_ten[decimals];
    if (scaled < 1e12) {
        uint64_t rounded = (uint64_t)llrint(scaled);
        if (fabs(scaled - (double)rounded) < 0.499)
            return with_decimal_point(rounded, decimals, value < 0 && rounded);
    }
    NumberText number;
    (void)snprintf(number.text, sizeof number.text, "%.*f", decimals, value);
    restore_decimal_point(number.text);
    if (number.text[0] == '-' && !strpbrk(number.text, "123456789"))
        memmove(number.text, number.text + 1, strlen(number.text));
    return number;
}

/* The usual case of %g, without an exponent, where number_fixed gives the same digits. */
static bool significant_as_fixed(double value, int digits, NumberText *number)
{
    double size = fabs(value);
    if (size < 1e-3 || digits > FAST_DIGITS || size >= powers_of_ten[digits - 1])
        return false;
    int decimals = digits - 1 + (size < 1) + (size < 0.1) + (size < 0.01);
    for (int power = 1; size >= powers_of_ten[power]; power++)
        decimals--;
    *number = number_fixed(value, decimals);
    char *end = number->text + strlen(number->text);
    while (end[-1] == '0')
        end--;
    end[-(end[-1] == '.')] = '\0';
    return true;
}

NumberText number_significant(double value, int digits)
{
    if (isnan(value))
        return (NumberText){"NA"};
    if (isinf(value))
        return value > 0 ? (NumberText){"inf"} : (NumberText){"-inf"};
    double size = fabs(value);
    if (size < powers_of_ten[MIN(digits, EXACT_DIGITS)] && size == (double)(uint64_t)size)
        return with_decimal_point((uint64_t)size, 0, value < 0);
    NumberText number;
    if (significant_as_fixed(value, digits, &number))
        return number;
    (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    restore_decimal_point(number.text);
    return number;
}

NumberText number_exact(double value)
{
    for (int digits = EXACT_DIGITS; digits < 17; digits++) {
        NumberText number = number_significant(value, digits);
        double read = 0;
        if (number_parse(number.text, strlen(number.text), &read) && read == value)
            return number;
    }
    return number_significant(value, 17);
}

/* The value is `digits`, as an integer, times ten to the `exponent`. */
typedef struct {
    char digits[KEPT_DIGITS + 24];
    int count;
    long exponent;
} Decimal;

static const char *read_digits(const char *at, const char *end, Decimal *decimal)
{
    bool in_fraction = false;
    bool any = false;
    for (; at < end && (is_digit(*at) || (*at == '.' && !in_fraction)); at++) {
        if (*at == '.') {
            in_fraction = true;
            continue;
        }
        any = true;
        decimal->exponent -= in_fraction;
        if (decimal->count == KEPT_DIGITS)
            decimal->exponent++;
        else if (decimal->count || *at != '0')
            decimal->digits[decimal->count++] = *at;
    }
    return any ? at : NULL;
}

static bool read_exponent(const char *at, const char *end, Decimal *decimal)
{
    if (*at != 'e' && *at != 'E')
        return false;
    bool negative = ++at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+');
    if (at == end)
        return false;
    long exponent = 0;
    for (; at < end && is_digit(*at); at++)
        exponent = MIN(exponent * 10 + (*at - '0'), LARGEST_EXPONENT);
    decimal->exponent += negative ? -exponent : exponent;
    return at == end;
}

static double decimal_value(Decimal *decimal)
{
    if (decimal->count <= EXACT_DIGITS && labs(decimal->exponent) <= EXACT_POWER) {
        int64_t integer = 0;
        for (int i = 0; i < decimal->count; i++)
            integer = integer * 10 + (decimal->digits[i] - '0');
        double power = powers_of_ten[labs(decimal->exponent)];
        return decimal->exponent < 0 ? (double)integer / power : (double)integer * power;
    }
    /* Without a decimal point, strtod does not depend on the locale. */
    (void)snprintf(decimal->digits + decimal->count, sizeof decimal->digits - KEPT_DIGITS, "e%ld",
                   decimal->exponent);
    return strtod(decimal->digits, NULL);
}

/* The usual case, in one pass: a few digits and at most a point. */
static bool parse_short(const char *text, size_t size, double *value)
{
    if (size > EXACT_DIGITS || !is_digit(*text))
        return false;
    int64_t integer = 0;
    size_t point = size;
    for (size_t i = 0; i < size; i++) {
        if (is_digit(text[i]))
            integer = integer * 10 + (text[i] - '0');
        else if (text[i] == '.' && point == size)
            point = i;
        else
            return false;
    }
    *value = (double)integer / powers_of_ten[point == size ? 0 : size - 1 - point];
    return true;
}

bool number_parse(const char *text, size_t size, double *value)
{
    if (size == 0)
        return false;
    if (parse_short(text, size, value))
        return true;
    const char *end = text + size;
    bool negative = *text == '-';
    Decimal decimal = {.count = 0};
    const char *rest = read_digits(text + (negative || *text == '+'), end, &decimal);
    if (!rest || (rest < end && !read_exponent(rest, end, &decimal)))
        return false;
    *value = negative ? -decimal_value(&decimal) : decimal_value(&decimal);
    return true;
}
