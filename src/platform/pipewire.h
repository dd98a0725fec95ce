/* One connection to PipeWire, with a video source on it. [one thread] */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct PipewireNode PipewireNode;
typedef enum { NODE_CONNECTING, NODE_WAITING, NODE_WATCHED, NODE_FAILED } NodeState;

/* Writes a frame as blue, green, red and a spare byte, with the top row first. */
typedef void (*FrameFiller)(uint8_t *bytes, void *context);

bool pipewire_is_built_in(void);
/* Returns NULL if there is no server. */
PipewireNode *pipewire_node_open(int width, int height, FrameFiller fill, void *context);
void pipewire_node_close(PipewireNode *node);
/* Serves the connection for a few milliseconds. */
NodeState pipewire_node_run(PipewireNode *node);
/* Has a frame filled and sent, if anything is watching. */
void pipewire_node_send(PipewireNode *node);
