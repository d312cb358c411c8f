/* For mutexes that are held only briefly. */
#ifndef BASE_LOCK_H
#define BASE_LOCK_H

#include <pthread.h>

#include "base/compiler.h"

/* Some microseconds in all. Going to sleep and being woken takes tens of them. */
enum { LOCK_SPINS = 200 };

static inline void lock_pause(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* Returns whether another thread had it. */
static inline bool lock_briefly(pthread_mutex_t *mutex)
{
    for (int spins = 0; spins < LOCK_SPINS; spins++) {
        if (pthread_mutex_trylock(mutex) == 0)
            return spins > 0;
        lock_pause();
    }
    pthread_mutex_lock(mutex);
    return true;
}

#endif
