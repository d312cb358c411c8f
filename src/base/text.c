#include "base/text.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

#define PIECE_SIZE ((size_t)32 << 10)

static void pass_on(Text *text)
{
    if (text->status == TC_OK && text->size && text->write(text->user, text->bytes, text->size))
        text->status = TC_ERROR_IO;
    text->size = 0;
}

static bool make_room(Text *text, size_t size)
{
    if (text->write && text->size >= PIECE_SIZE)
        pass_on(text);
    if (text->status == TC_OK)
        text->status = RESERVE(text->bytes, text->capacity, text->size + size + 1);
    return text->status == TC_OK;
}

void text_add(Text *text, const char *bytes, size_t size)
{
    if (size == 0 || !make_room(text, size))
        return;
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    text->bytes[text->size] = '\0';
}

void text_put(Text *text, const char *string)
{
    text_add(text, string, strlen(string));
}

void text_put_char(Text *text, char character)
{
    text_add(text, &character, 1);
}

void text_put_integer(Text *text, uint64_t value)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    text_add(text, digits + start, sizeof digits - start);
}

void text_format_list(Text *text, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int size = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (size > 0 && make_room(text, (size_t)size)) {
        (void)vsnprintf(text->bytes + text->size, (size_t)size + 1, format, arguments);
        text->size += (size_t)size;
    }
}

void text_format(Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    return text->status == TC_OK && text->size ? text->bytes : "";
}

tc_status text_finish(Text *text)
{
    if (text->write)
        pass_on(text);
    tc_status status = text->status;
    free(text->bytes);
    *text = (Text){0};
    return status;
}
