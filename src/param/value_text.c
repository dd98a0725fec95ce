#include "param/value_text.h"

#include "base/hex_colour.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/suggest.h"
#include "music/general_midi.h"
#include "music/pitch.h"
#include "param/chord.h"
#include "param/palette_text.h"
#include "param/table.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

enum { ITEMS_MAX = NOTES_MAX, LIST_BYTES = 2048, CHOICES_LISTED_MAX = 100 };

static_assert(sizeof(NoteList) <= sizeof((Parsed){0}.slots), "A list of notes must fit where it is parsed.");

typedef struct {
    char chars[LIST_BYTES];
    const char *at[ITEMS_MAX];
    int count; /* may pass ITEMS_MAX; the extra items are not kept */
} Items;

static double limited(const Param *param, double number, Parsed *parsed) {
    Limits limits = param_limits(param);
    double kept = limits_apply(&limits, number);
    parsed->adjusted |= kept != number && !limits.wraps;
    return kept;
}

/* 1,000 is a thousand in English and one in German. */
static bool could_be_thousands(const char *text, const char *comma) {
    const char *digits = text + strspn(text, "+-");
    return digits[0] != '0' && comma > digits && comma - digits <= 3 && strlen(comma + 1) == 3;
}

bool value_parse_number(const char *text, double *number, Error *error) {
    if (number_parse(text, number)) return true;
    char dotted[64];
    char *comma = text_copy(dotted, sizeof dotted, text) ? strchr(dotted, ',') : NULL;
    if (comma) *comma = '.';
    if (!comma || !number_parse(dotted, number)) return error_set(error, "'%s' is not a number", text);
    if (!could_be_thousands(dotted, comma)) return true;
    return error_set(error, "'%s' is ambiguous: write %s, or leave the comma out", text, dotted);
}

static bool parse_boolean(const char *text, double *number, Error *error) {
    static const char *const WORDS[] = {"false", "true", "off", "on", "no", "yes"};
    for (int i = 0; i < COUNT_OF(WORDS); i++) {
        *number = i % 2;
        if (text_equals(text, WORDS[i])) return true;
    }
    return number_parse(text, number) || error_set(error, "'%s' is not true or false (on/off, yes/no, 1/0)", text);
}

static int name_letter(char letter) {
    return letter == ' ' || letter == '-' ? '_' : tolower((unsigned char)letter);
}

static bool same_name(const char *a, const char *b) {
    while (*a && name_letter(*a) == name_letter(*b)) a++, b++;
    return !*a && !*b;
}

/* General MIDI's names are often written as in Acoustic Guitar (nylon). */
static bool same_name_without_brackets(const char *text, const char *name) {
    char bare[64];
    size_t length = 0;
    for (; *text && length + 1 < sizeof bare; text++)
        if (!strchr("()", *text)) bare[length++] = *text;
    bare[length] = '\0';
    return !*text && same_name(bare, name);
}

static bool name_contains(const char *name, const char *part) {
    for (; *name; name++) {
        size_t same = 0;
        while (part[same] && name_letter(part[same]) == name_letter(name[same])) same++;
        if (!part[same]) return true;
    }
    return false;
}

/* Of a list that is too long to show, it shows the names that contain the text. */
static bool refuse_choice(const Choices *choices, const char *text, const char *nearest, Error *error) {
    bool is_long = choices->count > CHOICES_LISTED_MAX;
    Text names = {0};
    for (int i = 0; i < choices->count; i++)
        if (!is_long || name_contains(choice_name(choices, i), text))
            text_printf(&names, "%s%s", names.length ? ", " : "", choice_name(choices, i));
    if (!is_long)
        error_set(error, "unknown choice '%s'; the nearest is '%s' (of %s)", text, nearest, text_chars(&names));
    else if (names.length > 0)
        error_set(error, "unknown choice '%s'; try %s", text, text_chars(&names));
    else
        error_set(error, "unknown choice '%s'; the nearest is '%s'", text, nearest);
    text_free(&names);
    return false;
}

static bool parse_choice(const Choices *choices, const char *text, double *number, Error *error) {
    Suggestion nearest = suggestion_for(text);
    for (int i = 0; i < choices->count; i++) {
        *number = i;
        if (same_name(text, choice_name(choices, i))) return true;
        if (choices == &PRESET_CHOICES && same_name_without_brackets(text, choice_name(choices, i))) return true;
        suggestion_offer(&nearest, choice_name(choices, i));
    }
    if (number_parse(text, number)) return true;
    return refuse_choice(choices, text, nearest.best, error);
}

static bool parse_scalar(const Param *param, const char *text, double *number, Error *error) {
    switch (param->type) {
    case TYPE_BOOLEAN: return parse_boolean(text, number, error);
    case TYPE_CHOICE: return parse_choice(param->choices, text, number, error);
    case TYPE_PITCH: return pitch_parse(text, number, error);
    default: return value_parse_number(text, number, error);
    }
}

static bool split_items(const char *text, Items *items, Error *error) {
    items->count = 0;
    if (!text_copy(items->chars, sizeof items->chars, text)) return error_set(error, "the list is too long");
    if (!list_check_commas(text, error)) return false;
    char *rest = NULL;
    for (char *item = strtok_r(items->chars, " \t,", &rest); item; item = strtok_r(NULL, " \t,", &rest))
        if (items->count++ < ITEMS_MAX) items->at[items->count - 1] = item;
    return true;
}

/* A colour that has no alpha drops the one that is given. */
static bool parse_hex_colour(const Param *param, const char *text, Parsed *parsed, Error *error) {
    HexColour colour;
    if (!hex_colour_parse(text, strlen(text), &colour))
        return error_set(error, "'%.40s' is not a colour such as #ff6a00, #f60 or 1 0.4 0", text);
    for (int i = 0; i < param->parts; i++)
        parsed->slots[i] = limited(param, i < 3 ? rgb_level(colour.rgb, i) : colour.alpha / 255.0, parsed);
    return true;
}

Parsed value_of_custom_palette(const CustomPalette *custom) {
    Parsed parsed = {.slots = {PALETTE_CUSTOM}};
    memcpy(parsed.slots + 1, custom, sizeof *custom);
    return parsed;
}

static bool parse_custom_palette(const char *text, Parsed *parsed, Error *error) {
    CustomPalette custom;
    if (!palette_parse_list(text, &custom, error)) return false;
    *parsed = value_of_custom_palette(&custom);
    return true;
}

static bool parse_vector(const Param *param, const Items *items, Parsed *parsed, Error *error) {
    if (param->type == TYPE_COLOUR && items->count == 1) return parse_hex_colour(param, items->at[0], parsed, error);
    bool is_colour = param->type == TYPE_COLOUR && (items->count == 3 || items->count == 4);
    if (items->count != param->parts && !is_colour)
        return error_set(error, "needs %d numbers, not %d", param->parts, items->count);
    parsed->slots[3] = 1;
    for (int i = 0; i < items->count && i < param->parts; i++) {
        if (!value_parse_number(items->at[i], &parsed->slots[i], error)) return false;
        parsed->slots[i] = limited(param, parsed->slots[i], parsed);
    }
    return true;
}

/* A sign is part of its number, so the next + is looked for only after the first character. */
static bool parse_chord(const Param *param, const char *text, double *entry, Parsed *parsed, Error *error) {
    Chord chord = {0};
    for (const char *rest = text;; rest++) {
        char word[32];
        size_t length = *rest ? 1 + strcspn(rest + 1, "+") : 0;
        snprintf(word, sizeof word, "%.*s", (int)length, rest);
        double degree;
        if (length >= sizeof word || !number_parse(word, &degree))
            return error_set(error, "'%s' is not a chord, which is degrees joined by + with no spaces, as in -3+0+2",
                             text);
        if (chord.count == CHORD_MAX) return error_set(error, "the chord '%s' has more than %d notes", text, CHORD_MAX);
        chord.degrees[chord.count++] = (int)limited(param, degree, parsed);
        rest += length;
        if (!*rest) break;
    }
    *entry = chord_to_entry(&chord);
    return true;
}

/* What the entries of a list are called in its errors. */
typedef struct {
    const char *many, *one;
} EntryNames;

static EntryNames entry_names(const Param *param) {
    if (strcmp(param->unit, "%") == 0) return (EntryNames){"percentages", "a percentage, such as 50 or 100"};
    if (strcmp(param->unit, "hits") == 0) return (EntryNames){"counts of hits", "a count of hits, such as 1 or 3"};
    return (EntryNames){"scale degrees", "a scale degree, such as 0 or 4"};
}

static bool parse_entry(const Param *param, const char *text, double *entry, Parsed *parsed, Error *error) {
    if (strcmp(text, "-") == 0)
        *entry = VALUE_REST;
    else if (number_parse(text, entry))
        *entry = limited(param, *entry, parsed);
    else if (param->flags & PARAM_CHORDS && strchr(text, '+'))
        return parse_chord(param, text, entry, parsed, error);
    else
        return error_set(error, "'%s' is neither %s, %snor - for a rest", text, entry_names(param).one,
                         param->flags & PARAM_CHORDS ? "nor a chord, such as 0+2+4, " : "");
    return true;
}

static bool parse_notes(const Param *param, const Items *items, Parsed *parsed, Error *error) {
    if (items->count < 1 || items->count > NOTES_MAX)
        return error_set(error, "needs 1 to %d %s, not %d", NOTES_MAX, entry_names(param).many, items->count);
    NoteList notes = {.count = items->count};
    for (int i = 0; i < items->count; i++)
        if (!parse_entry(param, items->at[i], &notes.degrees[i], parsed, error)) return false;
    memcpy(parsed->slots, &notes, sizeof notes);
    return true;
}

bool value_parse(Ref ref, const char *text, Parsed *parsed, Error *error) {
    *parsed = (Parsed){0};
    if (!text[0]) return error_set(error, "needs a value");
    if ((ref.param->flags & PARAM_AUTO) && text_equals(text, "auto")) {
        for (int i = 0; i < ref_width(ref); i++) parsed->slots[i] = VALUE_AUTO;
        return true;
    }
    if (param_is_palette(ref.param) && palette_is_list(text)) return parse_custom_palette(text, parsed, error);
    if (ref_is_scalar(ref)) {
        if (!parse_scalar(ref.param, text, &parsed->slots[0], error)) return false;
        parsed->slots[0] = limited(ref.param, parsed->slots[0], parsed);
        return true;
    }
    Items items;
    if (!split_items(text, &items, error)) return false;
    if (ref.param->type == TYPE_NOTES) return parse_notes(ref.param, &items, parsed, error);
    return parse_vector(ref.param, &items, parsed, error);
}

static void format_list(const double *numbers, int count, Text *text) {
    for (int i = 0; i < count; i++) text_printf(text, "%s%s", i ? " " : "", number_format(numbers[i]).chars);
}

static void format_notes(const double *entries, int count, Text *text) {
    for (int i = 0; i < count; i++) {
        text_printf(text, "%s%s", i ? " " : "", entries[i] == VALUE_REST ? "-" : "");
        if (entries[i] == VALUE_REST) continue;
        Chord chord = chord_of_entry(entries[i]);
        for (int k = 0; k < chord.count; k++) text_printf(text, "%s%d", k ? "+" : "", chord.degrees[k]);
    }
}

static void format_custom_palette(const double *slots, Text *text) {
    CustomPalette custom;
    memcpy(&custom, slots + 1, sizeof custom);
    Palette palette = palette_of(PALETTE_CUSTOM, &custom);
    palette_format(&palette, text);
}

void value_format(Ref ref, const double *slots, Text *text) {
    ParamType type = ref.param->type;
    if (slots[0] == VALUE_AUTO)
        text_printf(text, "auto");
    else if (type == TYPE_BOOLEAN)
        text_printf(text, "%s", slots[0] != 0 ? "true" : "false");
    else if (param_is_palette(ref.param) && slots[0] == PALETTE_CUSTOM)
        format_custom_palette(slots, text);
    else if (type == TYPE_CHOICE)
        text_printf(text, "%s", choice_name(ref.param->choices, (int)slots[0]));
    else if (type == TYPE_PITCH)
        pitch_format((int)slots[0], text);
    else if (type == TYPE_NOTES)
        format_notes(slots + 1, (int)slots[0], text);
    else
        format_list(slots, ref_width(ref), text);
}

void value_reset(const Param *param, Values *values) {
    Ref ref = {param, 0, WHOLE_VALUE};
    Parsed parsed;
    Error error;
    if (!param_has_slots(param)) return;
    for (; ref.instance < param_instances(param); ref.instance++) {
        bool is_parsed = ref.instance > 0 && !param->initials;
        bool valid = is_parsed || value_parse(ref, ref_initial(ref), &parsed, &error);
        assert(valid);
        (void)valid;
        memcpy(slot_at(values, ref_slot(ref)), parsed.slots, (size_t)ref_width(ref) * sizeof(double));
    }
}

void values_reset(Values *values) {
    memset(values, 0, sizeof *values);
    for (int i = 0; i < PARAM_TABLE_COUNT; i++) value_reset(&PARAM_TABLE[i], values);
    for (int i = 0; i < MAP_MAX; i++) values->maps[i].received = values->maps[i].knob_left = NAN;
}
