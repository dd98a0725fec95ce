/*{
    "DESCRIPTION": "Feedback: what was bright lingers, grows and turns",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "decay", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0, "MAX": 3, "LEGAL": [0, 60], "UNIT": "s", "LABEL": "Time for a trail to lose 63%"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 0.25, "MIN": -1, "MAX": 1, "LEGAL": [-16, 16], "UNIT": "doublings/s", "LABEL": "How fast trails grow"},
        {"NAME": "turn", "TYPE": "float", "MIN": -60, "MAX": 60, "LEGAL": [-3600, 3600], "UNIT": "degrees/s", "LABEL": "How fast they turn"},
        {"NAME": "hue", "TYPE": "float", "MIN": -0.5, "MAX": 0.5, "LEGAL": [-16, 16], "UNIT": "turns/s", "LABEL": "How fast their colour changes"}
    ],
    "PASSES": [{"TARGET": "past", "PERSISTENT": true, "FLOAT": true}]
}*/
#include "lib/frame.glsl"

void main() {
    vec2 place = uncentred(turned(centred(isf_FragNormCoord), -turn * TIMEDELTA) * exp2(-zoom * TIMEDELTA));
    bool is_inside = all(lessThan(abs(place - 0.5), vec2(0.5)));
    vec3 old = hue_turned(IMG_NORM_PIXEL(past, place).rgb, hue * TIMEDELTA);
    float kept = is_inside && decay > 0.0 ? exp(-TIMEDELTA / max(decay, 1e-4)) : 0.0;
    vec4 now = IMG_THIS_PIXEL(inputImage);
    gl_FragColor = vec4(max(now.rgb, min(old * kept, 1.0)), now.a);
}
