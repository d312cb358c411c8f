/* Threads and the processors that they may use. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument);
unsigned usable_processors(void);

#endif
