// Which of up to four slots each iteration uses. nacci works this out from the scene's `word`, `offset`, `slots` and
// `iterations`, and from the music.
uniform vec4 u_word[64];     // each slot's share of each iteration
uniform vec4 u_word_shares;  // and of the whole orbit
uniform uvec4 u_word_packed; // the slot with the largest share of each iteration, in two bits

vec4 shares_of(int iteration) {
    return u_word[iteration & 63];
}

int slot_of(int iteration) {
    uvec2 words = (iteration & 32) == 0 ? u_word_packed.xy : u_word_packed.zw;
    return int(((iteration & 16) == 0 ? words.x : words.y) >> uint(2 * (iteration & 15))) & 3;
}
