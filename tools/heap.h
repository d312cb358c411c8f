/* Settings of the C library's allocator, which are a program's to make and not a library's. */
#ifndef TOOLS_HEAP_H
#define TOOLS_HEAP_H

/* Before the first thread starts. Returns a block to free at the end, or NULL. */
void *heap_prepare(void);

#endif
