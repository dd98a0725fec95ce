/* How threads share the processor. */
#pragma once

/* Lets the calling thread give way to the others. */
void thread_lower_priority(void);
