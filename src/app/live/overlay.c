#include "app/live/overlay.h"

#include "base/clock.h"

#include <math.h>

static const double STATUS_PERIOD_S = 0.25;

static void describe_music(const Desk *desk, Text *text) {
    const Patch *patch = desk->patch;
    const MusicValues *music = &patch->values.music;
    text_printf(text, "%s · %s · ", patch->texts.title[0] ? patch->texts.title : patch->name.chars,
                patch->cast.scenes[0]->name.chars);
    if (desk->cues.is_playing) text_printf(text, "cue %d/%d · ", desk->cues.current + 1, cues_count(desk->cues.set));
    if (desk->following) {
        text_printf(text, isnan(patch->values.signals.beat) ? "waiting for a leader" : "following");
        return;
    }
    source_format(&patch->cast.source, text);
    double per_bar = music->transport.beats_per_bar;
    text_printf(text, " ×%.0f · %.4g bpm · bar %.0f.%.0f%s", music->voice_count, music->transport.bpm,
                floor(desk->heard.beat / per_bar) + 1, floor(fmod(desk->heard.beat, per_bar)) + 1,
                music->transport.play != 0 ? "" : " · paused");
}

static void describe_health(ShowCounts counts, OverlayFacts facts, Text *text) {
    text_printf(text, "\n%.0f fps at %d×%d · %s", facts.frame_ms > 0 ? 1000 / facts.frame_ms : 0, facts.picture.width,
                facts.picture.height, counts.card.sound);
    if (counts.card.latency_s > 0) text_printf(text, " %.0f ms", 5 * round(200 * counts.card.latency_s));
    if (counts.card.underruns) text_printf(text, " · %lld underruns", (long long)counts.card.underruns);
    if (counts.osc.malformed) text_printf(text, " · %lld bad packets", (long long)counts.osc.malformed);
    text_printf(text, " · h for keys");
}

static void refresh_status(Overlay *overlay, Show *show, OverlayFacts facts) {
    if (clock_now_s() - overlay->status_set_s < STATUS_PERIOD_S) return;
    overlay->status_set_s = clock_now_s();
    overlay->status_text.length = 0;
    describe_music(show_lock(show), &overlay->status_text);
    describe_health(show_counts(show), facts, &overlay->status_text);
    show_unlock(show);
    caption_fill(&overlay->status, &overlay->typeface, overlay->status_text.chars);
}

static void refresh_help(Overlay *overlay) {
    if (overlay->help_pixels == overlay->typeface.pixels) return;
    overlay->help_pixels = overlay->typeface.pixels;
    Text text = {0};
    input_describe(&text);
    caption_fill(&overlay->help, &overlay->typeface, text.chars);
    text_free(&text);
}

void overlay_draw(Overlay *overlay, const Screen *screen, const Input *input, OverlayFacts facts) {
    bool shows_status = window_is_fullscreen(input->window) == input->status_flipped;
    if ((!shows_status && !input->shows_help) || !typeface_fit(&overlay->typeface, facts.window)) return;
    int margin = overlay->typeface.pixels / 2;
    if (shows_status) {
        refresh_status(overlay, input->show, facts);
        screen_draw_panel(screen, &overlay->status, margin, margin);
    }
    if (input->shows_help) {
        refresh_help(overlay);
        screen_draw_panel(screen, &overlay->help, margin, facts.window.height - overlay->help.size.height - margin);
    }
}

void overlay_free(Overlay *overlay) {
    if (overlay->status.texture) panel_free(&overlay->status);
    if (overlay->help.texture) panel_free(&overlay->help);
    text_free(&overlay->status_text);
    typeface_free(&overlay->typeface);
}
