#include "reading.h"

Text agreed_transcript(Setting setting, const char *input, size_t size)
{
    Text other;
    setting.threads = setting.threads ? setting.threads : 4;
    Text general = transcribe_every_way(setting, input, size, &other);
    ck_assert_msg(other.size == 0, "%.900s\ngeneral: %.900s\n%.900s", input, text_string(&general),
                  text_string(&other));
    return general;
}

void assert_reads_as(Setting setting, const char *input, const char *transcript)
{
    Text got = agreed_transcript(setting, input, strlen(input));
    ck_assert_msg(strcmp(text_string(&got), transcript) == 0, "%.900s\ngave:\n%.900s\nnot:\n%.900s",
                  input, text_string(&got), transcript);
    (void)text_finish(&got);
}

void assert_transcript_has(Setting setting, const char *input, const char *part)
{
    Text got = agreed_transcript(setting, input, strlen(input));
    ck_assert_msg(strstr(text_string(&got), part), "%.900s\ngave:\n%.900s\nwithout:\n%.900s", input,
                  text_string(&got), part);
    (void)text_finish(&got);
}

void text_repeat(Text *text, const char *part, size_t count)
{
    while (count--)
        text_put(text, part);
}
