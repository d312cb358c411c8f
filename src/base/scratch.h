/* Working memory that each worker reuses from task to task. */
#ifndef BASE_SCRATCH_H
#define BASE_SCRATCH_H

#include "base/context.h"

typedef struct {
    _Alignas(CACHE_LINE) void *bytes;
    size_t size;
} ScratchBuffer;

typedef struct {
    ScratchBuffer *buffers;
    unsigned count;
} Scratch;

tc_status scratch_init(Scratch *scratch, const tc_context *context);
/* The worker's buffer, with at least this size and any content. NULL on failure. */
void *scratch_get(const Scratch *scratch, unsigned worker, size_t size);
void scratch_release(Scratch *scratch);

#endif
