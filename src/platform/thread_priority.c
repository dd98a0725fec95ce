#include "platform/thread_priority.h"

#include <SDL.h>
#include <sys/resource.h>

void thread_lower_priority(void) {
#ifdef __linux__
    /* Here each thread has a nice value of its own. SDL would choose 19, which starves it beside a software renderer.
     */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 8);
#else
    SDL_SetThreadPriority(SDL_THREAD_PRIORITY_LOW);
#endif
}
