#include "app/window/overlay.h"

#include "app/window/keys.h"
#include "base/clock.h"
#include "session/cues.h"

#include <math.h>

static const double STATUS_PERIOD_S = 0.25;

static void describe_music(const Session *session, Text *text) {
    const Patch *patch = session->patch;
    const MusicValues *music = &patch->values.music;
    text_printf(text, "%s · %s · ", patch->texts.title[0] ? patch->texts.title : patch->name.chars,
                patch->assets.scenes[0]->name.chars);
    if (session->cues.is_playing)
        text_printf(text, "cue %d/%d · ", session->cues.current + 1, cues_count(session->cues.set));
    int section = (int)session->heard.section;
    if (section > 0 && !session->following)
        text_printf(text, "section %d%s%s%s · ", section, patch->texts.sections[section - 1].name[0] ? " " : "",
                    patch->texts.sections[section - 1].name, patch->values.form.hold != 0 ? ", held" : "");
    if (session->following) {
        text_printf(text, isnan(patch->values.signals.beat) ? "waiting for a leader" : "following");
        return;
    }
    source_format(&patch->assets.source, text);
    double per_bar = music->transport.beats_per_bar;
    text_printf(text, " ×%.0f · %.4g bpm · bar %.0f.%.0f%s", music->voice_count, music->transport.bpm,
                floor(session->heard.beat / per_bar) + 1, floor(fmod(session->heard.beat, per_bar)) + 1,
                music->transport.play != 0 ? "" : " · paused");
}

static void describe_health(RuntimeCounts counts, const PictureHealth *health, Text *text) {
    text_printf(text, "\n%.0f fps at %d×%d", health->frame_ms > 0 ? 1000 / health->frame_ms : 0, health->size.width,
                health->size.height);
    if (health->rays_per_pixel > 1.05) text_printf(text, ", %.1f rays a pixel", health->rays_per_pixel);
    text_printf(text, " · %s", counts.card.sound);
    if (counts.card.latency_s > 0) text_printf(text, " %.0f ms", 5 * round(200 * counts.card.latency_s));
    if (counts.card.underruns) text_printf(text, " · %lld underruns", (long long)counts.card.underruns);
    if (counts.osc.malformed) text_printf(text, " · %lld bad packets", (long long)counts.osc.malformed);
    text_printf(text, " · h for keys");
    if (health->given_up.chars[0])
        text_printf(text, "\ngiven up to keep the picture clear: %s", health->given_up.chars);
}

static void refresh_status(Overlay *overlay, Runtime *runtime, const PictureHealth *health) {
    if (clock_now_s() - overlay->status_set_s < STATUS_PERIOD_S) return;
    overlay->status_set_s = clock_now_s();
    overlay->status_text.length = 0;
    describe_music(runtime_lock(runtime), &overlay->status_text);
    describe_health(runtime_counts(runtime), health, &overlay->status_text);
    runtime_unlock(runtime);
    caption_fill(&overlay->status, &overlay->typeface, overlay->status_text.chars);
}

static void refresh_help(Overlay *overlay, unsigned layout_changes) {
    if (overlay->help_pixels == overlay->typeface.pixels && overlay->help_layout == layout_changes) return;
    overlay->help_layout = layout_changes;
    overlay->help_pixels = overlay->typeface.pixels;
    Text text = {0};
    keys_describe(&text);
    caption_fill(&overlay->help, &overlay->typeface, text.chars);
    text_free(&text);
}

void overlay_draw(Overlay *overlay, const Screen *screen, const Input *input, Size window,
                  const PictureHealth *health) {
    bool shows_status = window_is_fullscreen(input->window) == input->status_flipped;
    if ((!shows_status && !input->shows_help) || !typeface_fit(&overlay->typeface, window)) return;
    int margin = overlay->typeface.pixels / 2;
    if (shows_status) {
        refresh_status(overlay, input->runtime, health);
        screen_draw_overlay(screen, &overlay->status, margin, margin);
    }
    if (input->shows_help) {
        refresh_help(overlay, input->layout_changes);
        screen_draw_overlay(screen, &overlay->help, margin, window.height - overlay->help.size.height - margin);
    }
}

void overlay_free(Overlay *overlay) {
    if (overlay->status.texture) overlay_image_free(&overlay->status);
    if (overlay->help.texture) overlay_image_free(&overlay->help);
    text_free(&overlay->status_text);
    typeface_free(&overlay->typeface);
}
