#include "sampled/sound.h"

void sounds_hold(const Sounds *sounds) {
    for (int i = 0; i < SOUND_COUNT; i++) asset_hold(sounds->at[i]);
}

void sounds_release(const Sounds *sounds) {
    for (int i = 0; i < SOUND_COUNT; i++) asset_release(sounds->at[i]);
}

void sounds_replace(Sounds *held, const Sounds *wanted) {
    sounds_hold(wanted);
    sounds_release(held);
    *held = *wanted;
}
