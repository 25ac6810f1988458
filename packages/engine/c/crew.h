/* Threads that stay from frame to frame, since starting one takes as long as a third of a frame's work. */
#ifndef SWING_CREW_H
#define SWING_CREW_H

typedef struct SwingCrew SwingCrew;

/* `member` is 0 on the calling thread. A call takes from the shared work until none is left. */
typedef void SwingWork(void *data, int member);

/* Returns NULL if memory runs out. The crew is smaller than `members` where the system has no more threads. */
SwingCrew *swing_crew_new(int members, SwingWork *work, void *data);

/* Returns when the work is done. A member that wakes too late is not waited for. */
void swing_crew_run(SwingCrew *crew);

void swing_crew_free(SwingCrew *crew);

#endif
