/* The camera of /camera/speed. Its place is worked out afresh for each moment from how far along it is and from the
 * solid as it now stands. So it needs no history, renders in parts join, and it gives way when the solid swells. */
#pragma once

#include "render/tracer/clearance.h"

/* Replaces the trace's camera, and sets its tunnel. */
void flight_move(Trace *trace, ClearanceProbe *probe);
