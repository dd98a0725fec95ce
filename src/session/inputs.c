#include "session/inputs.h"

#include "base/hash.h"
#include "base/text.h"

static int index_of(const Inputs *inputs, uint64_t hash) {
    int index = 0;
    while (index < inputs->count && inputs->hashes[index] != hash) index++;
    return index;
}

const Received *inputs_find(const Inputs *inputs, const char *address) {
    int index = index_of(inputs, hash_text(HASH_START, address));
    return index < inputs->count ? &inputs->heard[index] : NULL;
}

Received *inputs_remember(Inputs *inputs, const char *address, double number) {
    uint64_t hash = hash_text(HASH_START, address);
    int index = index_of(inputs, hash);
    if (index == inputs->count) {
        bool is_foreign = !text_starts_with(address, "/midi/") && !text_starts_with(address, "/audio/");
        if (index == INPUT_MAX || (is_foreign && inputs->foreign_count == FOREIGN_INPUT_MAX) ||
            !text_copy(inputs->heard[index].address.chars, sizeof(Address), address)) {
            inputs->refused++;
            return NULL;
        }
        inputs->hashes[inputs->count++] = hash;
        inputs->foreign_count += is_foreign;
    }
    inputs->heard[index].value = number;
    return &inputs->heard[index];
}
