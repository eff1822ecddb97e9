/* The part of os.h that shares work among threads. */
#include "base/os.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define STACK_SIZE ((size_t)1024 * 1024)

typedef struct {
    const Work *work;
    atomic_size_t *next;
    size_t number;
} Worker;

static size_t
thread_count(size_t most)
{
    const char *given = os_environment("SDKGEN_THREADS");
    const long count = given ? strtol(given, NULL, 10) : sysconf(_SC_NPROCESSORS_ONLN);
    most = most < MOST_THREADS && !given ? most : MOST_THREADS;
    if (count < 1)
        return 1;
    return (size_t)count < most ? (size_t)count : most;
}

static void *
work_until_done(void *data)
{
    const Worker *worker = data;
    for (size_t item; (item = atomic_fetch_add(worker->next, 1)) < worker->work->count;)
        worker->work->run(worker->work->data, item, worker->number);
    return NULL;
}

void
os_share_work(const Work *work)
{
    const size_t wanted = thread_count(work->count / work->least_per_thread);
    atomic_size_t next = 0;
    Worker workers[MOST_THREADS] = {{work, &next, 0}};
    pthread_t threads[MOST_THREADS];
    pthread_attr_t attributes;
    size_t started = 1;
    if (wanted > 1 && !pthread_attr_init(&attributes)) {
        (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
        for (; started < wanted; started++) {
            workers[started] = (Worker){work, &next, started};
            if (pthread_create(&threads[started], &attributes, work_until_done, &workers[started]))
                break;
        }
        (void)pthread_attr_destroy(&attributes);
    }
    (void)work_until_done(&workers[0]);
    while (--started)
        (void)pthread_join(threads[started], NULL);
}

double
os_thread_seconds(void)
{
    struct timespec used = {0};
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}
