#include "base/scratch.h"

#include "base/memory.h"

tc_status scratch_init(Scratch *scratch, const tc_context *context)
{
    scratch->buffers = memory_lines(context->threads, sizeof(ScratchBuffer));
    scratch->count = scratch->buffers ? context->threads : 0;
    return scratch->buffers ? TC_OK : TC_ERROR_MEMORY;
}

void *scratch_get(const Scratch *scratch, unsigned worker, size_t size)
{
    ScratchBuffer *buffer = &scratch->buffers[worker];
    if (buffer->bytes && size <= buffer->size)
        return buffer->bytes;
    free(buffer->bytes);
    buffer->size = MAX(size, 2 * buffer->size);
    buffer->bytes = memory_array(buffer->size, 1);
    return buffer->bytes;
}

void scratch_release(Scratch *scratch)
{
    for (unsigned i = 0; i < scratch->count; i++)
        free(scratch->buffers[i].bytes);
    free(scratch->buffers);
    *scratch = (Scratch){0};
}
