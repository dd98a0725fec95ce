/* The named alternatives of the picture's choices. As in choices.h, every list only grows at its end. */
#pragma once

#include "base/choice_list.h"

typedef enum { VIEW_LIT, VIEW_MASK, VIEW_NORMAL, VIEW_SLICE } View;
typedef enum { COLOURING_TRAP, COLOURING_DOMAIN, COLOURING_STEPS } Colouring;
typedef enum { DRIFT_WANDER, DRIFT_DIVE, DRIFT_CIRCLE } DriftPath;
typedef enum { FLIGHT_OPEN, FLIGHT_TUNNEL, FLIGHT_OFF } FlightChoice;
typedef enum { ANCHOR_CAMERA, ANCHOR_WORLD } Anchor;
typedef enum { PULSE_BY_DISTANCE, PULSE_BY_ITERATION } PulseBy;
typedef enum { REFLECTS_SCENE, REFLECTS_PICTURE } Reflects;
typedef enum { BLEND_NORMAL } Blend; /* post/blend.frag knows the rest */

extern const Choices VIEW_CHOICES, COLOURING_CHOICES, DRIFT_PATH_CHOICES, FLIGHT_PATH_CHOICES, ANCHOR_CHOICES,
    PULSE_BY_CHOICES, REFLECTS_CHOICES, BLEND_CHOICES;
