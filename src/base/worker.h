/* A thread that does tasks one after another, in the order in which they were added. [any thread but the audio thread]
 */
#pragma once

#include <stdbool.h>

typedef struct Worker Worker;

Worker *worker_create(void);
/* Waits until every task is done. */
void worker_destroy(Worker *worker);

void worker_add(Worker *worker, void (*work)(void *data), void *data);
/* How many tasks are waiting or under way. What the earlier ones wrote may be read once this has counted them out. */
int worker_unfinished(Worker *worker);
/* Returns true as soon as every task is done, or false after `patience_s`. */
bool worker_wait(Worker *worker, double patience_s);
