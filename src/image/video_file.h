/* Video files and cameras, decoded by ffmpeg. */
#pragma once

#include "image/bitmap.h"
#include "image/photo.h"

/* A video is scaled down until neither side is longer than the first, and takes at most so many frames a second. */
enum { VIDEO_SIDE_MAX = 1920, VIDEO_FPS_MAX = 60 };

/* A camera's picture is cropped to this shape. */
extern const Size CAMERA_SIZE;

/* Returns whether the path is that of a camera, such as /dev/video0. */
bool video_is_camera(const char *path);
/* Gives the first frame and the frame rate. The error gives the cause alone. */
bool video_file_open(const char *path, const FileKind *kind, Bitmap *first, double *fps, Error *error);
/* Starts a decoder that writes the frames of a video or a camera, each as a bitmap of the photo's size. */
bool video_file_start(Process *decoder, const Photo *video, bool loops, Error *error);
