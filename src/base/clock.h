/* The machine's clocks, in seconds. */
#pragma once

/* Monotonic, from an arbitrary start. [any thread] */
double clock_now_s(void);

/* Wall time since 1970; only for what other programs stamp, such as OSC time tags. */
double clock_wall_s(void);

void clock_sleep_s(double seconds);
