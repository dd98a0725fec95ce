#define _GNU_SOURCE // NOLINT: PipeWire's headers need it

#include "platform/pipewire.h"

#include <stdlib.h>

#ifdef NACCI_HAS_PIPEWIRE
#include <pipewire/pipewire.h>
#include <spa/param/video/format-utils.h>

enum { WAIT_MS = 3, POD_BYTES = 1024, USUAL_FPS = 30, MOST_FPS = 240 };

struct PipewireNode {
    uint32_t width, height;
    FrameFiller fill;
    void *fill_context;
    struct pw_loop *loop;
    struct pw_stream *stream;
    NodeState state;
    uint64_t frames_sent;
    bool has_frame;
};

static void on_state(void *data, enum pw_stream_state old, enum pw_stream_state state, const char *error) {
    (void)old, (void)error;
    ((PipewireNode *)data)->state = state == PW_STREAM_STATE_STREAMING    ? NODE_WATCHED
                                    : state == PW_STREAM_STATE_PAUSED     ? NODE_WAITING
                                    : state == PW_STREAM_STATE_CONNECTING ? NODE_CONNECTING
                                                                          : NODE_FAILED;
}

static void on_format(void *data, uint32_t id, const struct spa_pod *format) {
    const PipewireNode *node = data;
    if (!format || id != SPA_PARAM_Format) return;
    uint8_t bytes[POD_BYTES];
    struct spa_pod_builder builder = SPA_POD_BUILDER_INIT(bytes, sizeof bytes);
    int stride = 4 * (int)node->width;
    // clang-format off
    const struct spa_pod *wishes[] = {
        spa_pod_builder_add_object(&builder, SPA_TYPE_OBJECT_ParamBuffers, SPA_PARAM_Buffers,
            SPA_PARAM_BUFFERS_buffers, SPA_POD_CHOICE_RANGE_Int(8, 2, 16),
            SPA_PARAM_BUFFERS_blocks, SPA_POD_Int(1),
            SPA_PARAM_BUFFERS_size, SPA_POD_Int(stride * (int)node->height),
            SPA_PARAM_BUFFERS_stride, SPA_POD_Int(stride)),
        spa_pod_builder_add_object(&builder, SPA_TYPE_OBJECT_ParamMeta, SPA_PARAM_Meta,
            SPA_PARAM_META_type, SPA_POD_Id(SPA_META_Header),
            SPA_PARAM_META_size, SPA_POD_Int((int)sizeof(struct spa_meta_header)))};
    // clang-format on
    pw_stream_update_params(node->stream, wishes, SPA_N_ELEMENTS(wishes));
}

static void on_process(void *data) {
    PipewireNode *node = data;
    struct pw_buffer *buffer = node->has_frame ? pw_stream_dequeue_buffer(node->stream) : NULL;
    if (!buffer) return;
    struct spa_data *block = buffer->buffer->datas;
    uint32_t bytes = 4 * node->width * node->height;
    bool fits = block->data && block->maxsize >= bytes;
    if (fits) node->fill(block->data, node->fill_context);
    *block->chunk = (struct spa_chunk){.size = fits ? bytes : 0, .stride = 4 * (int32_t)node->width};
    struct spa_meta_header *header = spa_buffer_find_meta_data(buffer->buffer, SPA_META_Header, sizeof *header);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (header) *header = (struct spa_meta_header){.pts = SPA_TIMESPEC_TO_NSEC(&now), .seq = node->frames_sent++};
    pw_stream_queue_buffer(node->stream, buffer);
}

static bool connect_stream(PipewireNode *node) {
    static const struct pw_stream_events EVENTS = {PW_VERSION_STREAM_EVENTS, .state_changed = on_state,
                                                   .param_changed = on_format, .process = on_process};
    struct pw_properties *properties =
        pw_properties_new(PW_KEY_MEDIA_CLASS, "Video/Source", PW_KEY_MEDIA_ROLE, "Camera", PW_KEY_NODE_NAME,
                          "nacci-video", PW_KEY_NODE_DESCRIPTION, "nacci", NULL);
    node->stream = pw_stream_new_simple(node->loop, "nacci-video", properties, &EVENTS, node);
    if (!node->stream) return false;
    uint8_t bytes[POD_BYTES];
    struct spa_pod_builder builder = SPA_POD_BUILDER_INIT(bytes, sizeof bytes);
    // clang-format off
    const struct spa_pod *format = spa_pod_builder_add_object(&builder, SPA_TYPE_OBJECT_Format, SPA_PARAM_EnumFormat,
        SPA_FORMAT_mediaType, SPA_POD_Id(SPA_MEDIA_TYPE_video),
        SPA_FORMAT_mediaSubtype, SPA_POD_Id(SPA_MEDIA_SUBTYPE_raw),
        SPA_FORMAT_VIDEO_format, SPA_POD_Id(SPA_VIDEO_FORMAT_BGRx),
        SPA_FORMAT_VIDEO_size, SPA_POD_Rectangle(&SPA_RECTANGLE(node->width, node->height)),
        SPA_FORMAT_VIDEO_framerate, SPA_POD_CHOICE_RANGE_Fraction(
            &SPA_FRACTION(USUAL_FPS, 1), &SPA_FRACTION(0, 1), &SPA_FRACTION(MOST_FPS, 1)));
    // clang-format on
    return pw_stream_connect(node->stream, PW_DIRECTION_OUTPUT, PW_ID_ANY,
                             PW_STREAM_FLAG_DRIVER | PW_STREAM_FLAG_MAP_BUFFERS, &format, 1) >= 0;
}

bool pipewire_is_built_in(void) {
    return true;
}

PipewireNode *pipewire_node_open(int width, int height, FrameFiller fill, void *context) {
    pw_init(NULL, NULL);
    PipewireNode *node = malloc(sizeof *node);
    if (!node) return NULL;
    *node = (PipewireNode){.width = (uint32_t)width,
                           .height = (uint32_t)height,
                           .fill = fill,
                           .fill_context = context,
                           .loop = pw_loop_new(NULL)};
    if (node->loop) pw_loop_enter(node->loop);
    if (node->loop && connect_stream(node)) return node;
    pipewire_node_close(node);
    return NULL;
}

void pipewire_node_close(PipewireNode *node) {
    if (!node) return;
    if (node->stream) pw_stream_destroy(node->stream);
    if (node->loop) {
        pw_loop_leave(node->loop);
        pw_loop_destroy(node->loop);
    }
    free(node);
}

NodeState pipewire_node_run(PipewireNode *node) {
    pw_loop_iterate(node->loop, WAIT_MS);
    return node->state;
}

void pipewire_node_send(PipewireNode *node) {
    node->has_frame = true;
    if (node->state == NODE_WATCHED) pw_stream_trigger_process(node->stream);
}
#else
bool pipewire_is_built_in(void) {
    return false;
}

PipewireNode *pipewire_node_open(int width, int height, FrameFiller fill, void *context) {
    (void)width, (void)height, (void)fill, (void)context;
    return NULL;
}

void pipewire_node_close(PipewireNode *node) {
    free(node);
}

NodeState pipewire_node_run(PipewireNode *node) {
    (void)node;
    return NODE_FAILED;
}

void pipewire_node_send(PipewireNode *node) {
    (void)node;
}
#endif
