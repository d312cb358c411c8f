#include "splits/tally.h"

#include "base/limits.h"
#include "base/pool.h"

enum { FIRST_RECENT = 1 << 10, MOST_RECENT = 1 << 18, RECENT_GROWTH = 4 };

tc_status tally_init(Tally *tally, const tc_context *context)
{
    *tally = (Tally){0};
    /* Room for every worker, as the thread count can change while a collection lives. */
    tally->workers = NEW_ZEROED(TallyWorker *, MAX_THREADS);
    return tally->workers ? striped_init(&tally->table, context->threads) : TC_ERROR_MEMORY;
}

void tally_release(Tally *tally)
{
    for (unsigned i = 0; tally->workers && i < MAX_THREADS; i++) {
        TallyWorker *worker = tally->workers[i];
        if (!worker)
            continue;
        free(worker->recent);
        free(worker->added);
        arena_free(&worker->arena);
        free(worker);
    }
    free(tally->workers);
    striped_release(&tally->table);
    *tally = (Tally){0};
}

static tc_status grow_recent(TallyWorker *worker)
{
    size_t count = MAX(RECENT_GROWTH * worker->recent_count, FIRST_RECENT);
    Recent *recent = NEW_ZEROED(Recent, count);
    if (!recent)
        return TC_ERROR_MEMORY;
    for (size_t i = 0; i < worker->recent_count; i++)
        if (worker->recent[i].split)
            recent[tally_hash(worker->recent[i].split) & (count - 1)] = worker->recent[i];
    free(worker->recent);
    worker->recent = recent;
    worker->recent_count = count;
    worker->misses = 0;
    return TC_OK;
}

TallyWorker *tally_worker(Tally *tally, unsigned worker)
{
    if (!tally->workers[worker])
        tally->workers[worker] = memory_lines(1, sizeof(TallyWorker));
    TallyWorker *found = tally->workers[worker];
    return found && (found->recent || grow_recent(found) == TC_OK) ? found : NULL;
}

static void settle_recent(Recent *recent)
{
    if (recent->pending)
        __atomic_fetch_add(&recent->split->count, recent->pending, __ATOMIC_RELAXED);
    recent->pending = 0;
}

/* Gives the table's own split, and what is left of `count` to add to it. */
static tc_status intern(Tally *tally, TallyWorker *worker, const Split *split, Recent *found)
{
    uint64_t hash = tally_hash(split);
    Stripe *stripe = striped_stripe(&tally->table, hash);
    TRY(RESERVE(worker->added, worker->added_capacity, worker->added_count + 1));
    TRY(stripe_lock(stripe));
    Slot *slot = stripe_probe(stripe, hash, NULL);
    while (slot->entry && !split_equals(slot->entry, split))
        slot = stripe_probe(stripe, hash, slot);
    found->split = slot->entry;
    if (!found->split && (found->split = split_copy(&worker->arena, split))) {
        found->split->count = found->pending;
        found->pending = 0;
        worker->added[worker->added_count++] = found->split;
        stripe_fill(stripe, slot, hash, found->split);
    }
    stripe_unlock(stripe);
    return found->split ? TC_OK : TC_ERROR_MEMORY;
}

tc_status tally_add_unseen(Tally *tally, TallyWorker *worker, const Split *split, uint32_t count)
{
    if (++worker->misses > worker->recent_count && worker->recent_count < MOST_RECENT)
        TRY(grow_recent(worker));
    uint64_t hash = tally_hash(split);
    Recent found = {.tag = (uint32_t)(hash >> 32) | 1, .pending = count};
    TRY(intern(tally, worker, split, &found));
    Recent *recent = &worker->recent[hash & (worker->recent_count - 1)];
    settle_recent(recent);
    *recent = found;
    return TC_OK;
}

static tc_status settle_worker(void *job, size_t number, unsigned worker)
{
    (void)worker;
    const TallyWorker *settled = ((Tally *)job)->workers[number];
    for (size_t i = 0; settled && i < settled->recent_count; i++)
        settle_recent(&settled->recent[i]);
    return TC_OK;
}

tc_status tally_settle(Tally *tally, tc_context *context, unsigned *worker_count)
{
    *worker_count = MAX_THREADS;
    while (*worker_count && !tally->workers[*worker_count - 1])
        --*worker_count;
    striped_report_locks(&tally->table, context);
    return pool_run(context, *worker_count, settle_worker, tally);
}
