#include "same_reading.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input starts inside a TREES block, whose first tree brings taxa for the fast parser. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Text text = {0};
    text_put(&text, "#NEXUS\nbegin trees; tree first = ((A,B),C,(D,E));\n");
    text_add(&text, (const char *)data, size);
    insist_on_same_reading(text.bytes, text.size);
    (void)text_finish(&text);
    return 0;
}
