#include "crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>

/* Waking a thread can take longer than the wait for it. This many yields, some 50 microseconds, come before a sleep. */
enum { YIELDS = 200 };

struct SwingCrew {
  SwingWork *work;
  void *data;
  pthread_mutex_t lock;
  pthread_cond_t begun, ended;
  /* Changed under the lock alone. They are atomic so that a yielding thread can watch them. */
  atomic_uint runs, busy;
  bool is_open, is_closing;
  int joined, thread_count;
  pthread_t threads[];
};

static void *serve(void *data) {
  SwingCrew *crew = data;
  pthread_mutex_lock(&crew->lock);
  const int member = ++crew->joined;
  for (unsigned seen = 0; !crew->is_closing;) {
    if (seen == crew->runs || !crew->is_open) {
      pthread_cond_wait(&crew->begun, &crew->lock);
      continue;
    }
    seen = crew->runs;
    crew->busy++;
    pthread_mutex_unlock(&crew->lock);
    crew->work(crew->data, member);

    pthread_mutex_lock(&crew->lock);
    if (--crew->busy == 0) pthread_cond_signal(&crew->ended);
    pthread_mutex_unlock(&crew->lock);
    for (int yields = 0; yields < YIELDS && seen == crew->runs; yields++) sched_yield();
    pthread_mutex_lock(&crew->lock);
  }
  pthread_mutex_unlock(&crew->lock);
  return NULL;
}

SwingCrew *swing_crew_new(int members, SwingWork *work, void *data) {
  SwingCrew *crew = calloc(1, sizeof *crew + (size_t)members * sizeof(pthread_t));
  if (!crew) return NULL;
  crew->work = work;
  crew->data = data;
  pthread_mutex_init(&crew->lock, NULL);
  pthread_cond_init(&crew->begun, NULL);
  pthread_cond_init(&crew->ended, NULL);
  while (crew->thread_count < members - 1 &&
         pthread_create(&crew->threads[crew->thread_count], NULL, serve, crew) == 0) {
    crew->thread_count++;
  }
  return crew;
}

void swing_crew_run(SwingCrew *crew) {
  pthread_mutex_lock(&crew->lock);
  crew->is_open = true;
  crew->runs++;
  pthread_mutex_unlock(&crew->lock);
  pthread_cond_broadcast(&crew->begun);
  crew->work(crew->data, 0);

  for (int yields = 0; yields < YIELDS && crew->busy > 0; yields++) sched_yield();
  pthread_mutex_lock(&crew->lock);
  crew->is_open = false;
  while (crew->busy > 0) pthread_cond_wait(&crew->ended, &crew->lock);
  pthread_mutex_unlock(&crew->lock);
}

void swing_crew_free(SwingCrew *crew) {
  if (!crew) return;
  pthread_mutex_lock(&crew->lock);
  crew->is_closing = true;
  pthread_mutex_unlock(&crew->lock);
  pthread_cond_broadcast(&crew->begun);
  for (int index = 0; index < crew->thread_count; index++) pthread_join(crew->threads[index], NULL);
  pthread_cond_destroy(&crew->ended);
  pthread_cond_destroy(&crew->begun);
  pthread_mutex_destroy(&crew->lock);
  free(crew);
}
