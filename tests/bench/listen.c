/* listen RATE: analyses the mono floats on standard input. Each time that the signals are new it writes floats: the
 * time in seconds, and then each signal. */
#include "hearing/analyser.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    double rate_hz = count == 2 ? strtod(arguments[1], NULL) : 0;
    if (rate_hz < 1000) return EXIT_FAILURE;
    Analyser *analyser = analyser_create(rate_hz);
    float samples[4096], row[1 + ANALYSER_SIGNALS];
    for (size_t done = 0, got; (got = fread(samples, sizeof *samples, sizeof samples / sizeof *samples, stdin)) > 0;
         done += got) {
        for (size_t i = 0; i < got; i++) {
            if (!analyser_feed(analyser, samples[i])) continue;
            row[0] = (float)((double)(done + i + 1) / rate_hz);
            for (int signal = 0; signal < ANALYSER_SIGNALS; signal++)
                row[1 + signal] = (float)analyser->signals[signal];
            fwrite(row, sizeof row, 1, stdout);
        }
    }
    analyser_destroy(analyser);
    return EXIT_SUCCESS;
}
