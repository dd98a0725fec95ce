// The music, as it is being heard. Voices count from 0.
uniform int u_step;           // the one that is sounding; it starts again at 2^20
uniform float u_steps_played; // the same, but stopping at 2^20
uniform float u_step_phase, u_beat_phase, u_bar_phase; // each from 0 to 1
uniform int u_voice_count;
uniform int u_alphabet;    // every value is below this
uniform vec2 u_voices[64]; // value, which is -1 before the voice enters, and envelope
uniform sampler2D u_score;

// A voice's value so many steps from now, or -1. It reaches 256 steps each way, or as many as the scene's `columns`. A
// scene with `rows` gets that many voices, continuing the scheme above those that play.
int score_at(int voice, int steps_ahead) {
    ivec2 size = textureSize(u_score, 0);
    float stored = texelFetch(u_score, ivec2(clamp(voice, 0, size.x - 1), (u_step + steps_ahead) & (size.y - 1)), 0).r;
    bool exists = voice >= 0 && voice < size.x && u_steps_played + float(steps_ahead) >= 0.0;
    return exists ? int(stored * 65535.0 + 0.5) - 1 : -1;
}
