#include "base/thread.h"

#include <errno.h>
#include <sched.h>
#include <unistd.h>

#include "base/compiler.h"
#include "base/limits.h"

/* Nothing recurses, and small stacks keep many threads within `ulimit -v`. */
#define STACK_BYTES ((size_t)512 << 10)

unsigned usable_processors(void)
{
    long count = 0;
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    if (count == 0)
        count = sysconf(_SC_NPROCESSORS_ONLN);
    return (unsigned)MIN(MAX(count, 1), (long)MAX_THREADS);
}

/* Linux often queues a new thread behind its creator, for milliseconds, while other processors
 * idle. So it starts on any processor but the creator's, and is then free to move. */
static int create_elsewhere(pthread_t *thread, pthread_attr_t *attributes,
                            void *(*function)(void *), void *argument)
{
#if defined(__linux__) && defined(__GLIBC__)
    cpu_set_t allowed;
    int own = sched_getcpu();
    if (own >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cpu_set_t others = allowed;
        CPU_CLR((size_t)own, &others);
        if (CPU_COUNT(&others))
            (void)pthread_attr_setaffinity_np(attributes, sizeof others, &others);
        int error = pthread_create(thread, attributes, function, argument);
        if (!error)
            (void)pthread_setaffinity_np(*thread, sizeof allowed, &allowed);
        return error;
    }
#endif
    return pthread_create(thread, attributes, function, argument);
}

static int create(pthread_t *thread, bool elsewhere, void *(*function)(void *), void *argument)
{
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (error)
        return error;
    (void)pthread_attr_setstacksize(&attributes, STACK_BYTES);
    error = elsewhere ? create_elsewhere(thread, &attributes, function, argument)
                      : pthread_create(thread, &attributes, function, argument);
    pthread_attr_destroy(&attributes);
    return error;
}

bool thread_start(pthread_t *thread, void *(*function)(void *), void *argument)
{
    int error = create(thread, true, function, argument);
    /* A sandbox may forbid the choice of processors. */
    if (error && error != EAGAIN)
        error = create(thread, false, function, argument);
    return !error;
}
