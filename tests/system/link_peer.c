/* link_peer BPM: another member of a Link session. Ten times a second it prints the monotonic time, its tempo, its beat
 * and how many peers it sees. Run it only in a network namespace of its own. */
#include "base/clock.h"
#include "io/sync/link_session.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    LinkSession *session = count > 1 ? link_session_join(strtod(arguments[1], NULL), 0, 4) : NULL;
    for (int i = 0; session && i < 600; i++) {
        LinkState state = link_session_state(session, 4);
        printf("%.6f %.4f %.6f %d\n", clock_now_s(), state.bpm, state.beat, state.peers);
        fflush(stdout);
        clock_sleep_s(0.1);
    }
    return !session;
}
