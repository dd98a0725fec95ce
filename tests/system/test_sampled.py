"""The instruments `soundfont` and `sample`: how they sound, and what becomes of their files."""
import numpy as np

from listening import alias_db, decibels, gain_db, hertz_of, level_of, pitch_of
from osc import Peer
from recordings import font_of_sines, sine, wav_of
from rig import Rig, load_wav, settings, wait_for
from web import query

LIBRARY = ".local/share/nacci/"
NOTE = {"/seq/source": "pattern:0", "/seq/voices": 1, "/music/root": "A4", "/voice/*/octave": 0, "/voice/*/reverb": 0}
FONT = {**NOTE, "/voice/*/instrument": "soundfont", "/music/soundfont": "sines.sf2"}
SAMPLE = {**NOTE, "/voice/*/instrument": "sample", "/voice/1/sample": "a4.wav", "/voice/*/sample_root": "A4"}


class Sampled(Rig):
    def setUp(self):
        super().setUp()
        self.write("sines.sf2", font_of_sines())
        self.write("a4.wav", wav_of(sine(69, 4, 44100), 44100))

    def pitch(self, values, start=0.1, end=0.6):
        return pitch_of(self.sound(values, end)[int(48000 * start):, 0], 48000)

    def said_by(self, values):
        return self.nacci("render", self.write("empty.nacci", ""), *settings(values), "--duration", 0.5,
                          "-o", "sound.wav").stderr


class Sound(Sampled):
    def test_both_are_within_a_cent_on_and_between_the_keys(self):
        for values in (FONT, SAMPLE):
            for root, semitones in ((36, 0), (69, 0), (60, 3.863), (93, 0.497), (48, 6.51)):
                with self.subTest(values["/voice/*/instrument"], root=root):
                    played = {**values, "/music/root": root, "/music/scale": (0, semitones or 1),
                              "/voice/1/notes": int(semitones > 0)}
                    self.assertAlmostEqual(self.pitch(played), root + semitones, delta=0.01)

    def test_both_glide_as_the_sine_does(self):
        run = {"/seq/source": "pattern:0,1", "/transport/bpm": 15, "/voice/1/notes": (0, 7), "/voice/1/glide": 0.6,
               "/voice/1/release": 0.01}
        for start, end in ((1.1, 1.14), (1.3, 1.34)):
            expected = self.pitch({**NOTE, **run, "/voice/1/instrument": "sine"}, start, end)
            self.assertTrue(72 < expected < 80)
            for values in (FONT, SAMPLE):
                self.assertAlmostEqual(self.pitch({**values, **run}, start, end), expected, delta=0.03)

    def test_notes_begin_on_their_own_frames_and_all_alike(self):
        """At this tempo the steps fall on every part of a block."""
        step = 48000 * 15 // 47.5
        run = {"/transport/bpm": 48000 * 15 / step, "/voice/1/trigger": "every", "/voice/1/gate": 0.2,
               "/voice/1/release": 0.01, "/seq/source": "pattern:1,0,0,0,0,0,0,0", "/voice/1/notes": "0 -"}
        self.write("click.wav", wav_of(np.array([0.9, 0, 0, 0])))
        # The font's sine begins at zero, so its second frame is the first to be heard.
        for values, first in ((FONT, 1), ({**SAMPLE, "/voice/1/sample": "click.wav"}, 0)):
            notes = self.sound({**values, **run}, 8 * step / 48000)[:, 0].reshape(8, -1)
            self.assertEqual(np.abs(notes[0]).max(), 0)
            self.assertLess(np.abs(notes[:, -2000:]).max(), 2e-5)
            self.assertEqual(np.flatnonzero(notes[1])[0], first)
            self.assertLess(np.abs(notes[1:, :2000] - notes[1, :2000]).max(), 1e-4)

    def test_a_sample_does_not_alias(self):
        self.write("high.wav", wav_of(sine(69, 8) + sine(69 + 12 * np.log2(30.5), 8) / 2))
        for name, root in (("a4.wav", 50), ("high.wav", 83)):
            samples = self.sound({**SAMPLE, "/voice/1/sample": name, "/music/root": root}, 2)[24000:, 0]
            self.assertLess(alias_db(samples, 48000, root), -70)

    def test_a_preset_is_picked_by_number_name_and_bank(self):
        for values, pitch in (({"preset": 12}, 81), ({"preset": "Marimba", "bank": 1}, 93), ({"preset": 40}, 69),
                              ({"preset": 12, "bank": 5}, 81), ({"preset": 2}, 69),
                              ({"preset": "jazz_kit", "notes": 9, "tune": 2}, 59)):
            played = {f"/voice/1/{key}": value for key, value in values.items()}
            self.assertAlmostEqual(self.pitch({**FONT, **played}), pitch, delta=0.01)

    def test_a_preset_takes_its_printed_name_and_a_part_of_one_brings_advice(self):
        address = "/voice/1/preset"
        self.assertEqual(self.values_of("tribonacci", *settings({address: "Acoustic Guitar (nylon)"}))[address],
                         "acoustic_guitar_nylon")
        result = self.nacci("list", "params", "tribonacci", *settings({address: "Piano"}), status=None)
        self.assertIn("try acoustic_grand_piano, bright_acoustic_piano", result.stderr)

    def test_in_a_kit_a_closed_hat_ends_an_open_one_and_a_cymbal_rings_through_many_hits(self):
        samples = self.sound({**FONT, "/voice/1/preset": "standard_kit", "/seq/source": "pattern:0" + ",1" * 31,
                              "/voice/1/notes": "10+13 6", "/voice/1/trigger": "every", "/transport/bpm": 480,
                              "/voice/1/gain": 0.3}, 1)[:, 0]
        self.assertAlmostEqual(pitch_of(samples[24000:], 48000, near=61), 61, delta=0.02)
        spectrum = np.abs(np.fft.rfft(samples[24000:] * np.blackman(24000)))
        open_hat, cymbal = (spectrum[round(hertz_of(note) / 2)] for note in (58, 61))
        self.assertLess(open_hat, 0.1 * cymbal)

    def test_a_section_changes_preset_and_instrument_on_its_bar(self):
        self.write(LIBRARY + "soundfonts/FluidR3_GM.sf2", font_of_sines(root=64))
        patch = self.write("form.nacci", "[section/1]\nbars = 1\n[section/2]\nbars = 1\n/voice/1/instrument = soundfont"
                           "\n[section/3]\nbars = 1\n/voice/1/instrument = soundfont\n/voice/1/preset = marimba\n")
        bars = self.sound({**NOTE, "/transport/bpm": 480, "/voice/1/instrument": "sine", "/voice/1/division": 16,
                           "/voice/1/trigger": "every", "/voice/1/release": 0.01}, 1.5, patch)[:, 0].reshape(3, -1)
        np.testing.assert_allclose([pitch_of(bar, 48000) for bar in bars], [69, 74, 86], atol=0.02)

    def test_a_hit_plays_through_as_it_is(self):
        hit = {**SAMPLE, "/voice/1/sample_mode": "hit", "/music/root": "C2", "/voice/1/gate": 0.1}
        self.assertAlmostEqual(self.pitch(hit, 1, 1.5), 69, delta=0.01)
        self.assertAlmostEqual(self.pitch({**hit, "/voice/1/tune": -3}, 1, 1.5), 66, delta=0.01)

    def test_the_value_picks_from_a_folder_in_the_order_of_its_names(self):
        for name, note in (("1 kick.wav", 60), ("2 Snare.WAV", 64), ("10 hat.wav", 67)):
            self.write(f"kit/{name}", wav_of(sine(note, 0.2)))
        for name in ("._1 kick.wav", "notes.txt"):
            self.write(f"kit/{name}", "not a sound")
        kit = {**SAMPLE, "/voice/1/sample": "kit", "/seq/source": "pattern:2,0,1,3", "/transport/bpm": 60}
        for notes, expected in (("auto", [67, 60, 64, 60]), ("1 2 -1", [67, 64, 67, 64])):
            steps = self.sound({**kit, "/voice/1/notes": notes}, 1)[:, 0].reshape(4, -1)
            np.testing.assert_allclose([pitch_of(step, 48000) for step in steps], expected, atol=0.02)

    def test_stereo_is_kept_and_both_go_through_the_filter(self):
        self.write("left.wav", wav_of(np.stack([sine(69), 0 * sine(69)], axis=1)))
        for values in ({**FONT, "/voice/1/preset": 1}, {**SAMPLE, "/voice/1/sample": "left.wav"}):
            left, right = self.sound({**values, "/voice/1/width": 1}, 0.5)[4800:].T
            self.assertLess(level_of(right), 0.001 * level_of(left))
            dull = self.sound({**values, "/voice/1/width": 1, "/voice/1/cutoff": 110}, 0.5)[4800:, 0]
            self.assertAlmostEqual(gain_db(dull, left, 48000, 440), -24, delta=1)

    def test_velocity_scales_the_level_and_timbre_does_not(self):
        full = level_of(self.sound(FONT, 0.3))
        for values, share in (({"/voice/1/velocities": 25}, 0.25), ({"/voice/1/timbre": 1}, 1)):
            self.assertAlmostEqual(level_of(self.sound({**FONT, **values}, 0.3)) / full, share, delta=0.01)

    def test_env_follows_a_sample_and_moves_a_map(self):
        self.write("fall.wav", wav_of(sine(69) * np.repeat([1, 0.25], 24000)))
        patch = self.write("map.nacci", "[map/a]\nfrom = /voice/1/env\nto = /voice/2/gain\nmode = set\n")
        samples = self.sound({**SAMPLE, "/voice/1/sample": "fall.wav", "/voice/1/gain": 0, "/seq/voices": 2,
                              "/voice/2/instrument": "sine", "/voice/2/sustain": 1}, 1.5, patch)[:, 0]
        levels = [level_of(samples[start:start + 4800]) for start in (14400, 38400, 67200)]
        np.testing.assert_allclose(np.array(levels) / levels[0], [1, 0.25, 0], atol=0.01)

    def test_stems_add_up_and_parts_join_while_notes_are_stolen(self):
        busy = settings({**FONT, "/seq/source": "tribonacci", "/seq/voices": 13, "/voice/*/trigger": "every",
                         "/voice/*/notes": "0+1+2+3+4+5 2+4 0", "/voice/*/gain": 0.03, "/voice/[1-5]/preset": 1,
                         "/voice/13/instrument": "sample", "/voice/13/sample": "a4.wav", "/transport/bpm": 333})
        for output, *span in (("a.wav", 0, 0.6), ("again.wav", 0, 0.6), ("part.wav", 0.4, 0.2), ("%d.wav", 0, 0.6)):
            self.nacci("render", self.write("empty.nacci", ""), *busy, "--start", span[0], "--duration", span[1],
                       "-o", output)
        whole, again, part, *stems = (load_wav(self.folder / f"{name}.wav")[1]
                                      for name in ("a", "again", "part", *range(1, 14)))
        self.assertGreater(min(level_of(stem) for stem in stems), 1e-4)
        np.testing.assert_array_equal(whole, again)
        np.testing.assert_array_equal(whole[19200:], part)
        self.assertLess(np.abs(sum(stems) - whole).max(), 5e-6)

    def test_the_systems_font_plays_in_tune_and_about_as_loud_as_the_built_in_instruments(self):
        presets = ("acoustic_grand_piano", "marimba", "string_ensemble_1", "flute", "standard_kit")
        self.write("a.events", "".join(f"{2 * n + 1.9} /voice/1/preset {name}\n" for n, name in enumerate(presets[1:])))
        run = {**NOTE, "/transport/bpm": 7.5, "/voice/1/trigger": "every", "/voice/1/gate": 0.5}
        result = self.nacci("render", self.write("empty.nacci", ""), "--events", "a.events", "--duration", 10,
                            *settings({**run, "/voice/1/instrument": "soundfont"}), "-o", "a.wav")
        self.assertNotIn("built-in", result.stderr)
        notes = load_wav(self.folder / "a.wav")[1][:, 0].reshape(5, -1)
        built_in = level_of(self.sound({**run, "/voice/1/instrument": "epiano"}, 0.05)[:, 0])
        for name, note in zip(presets, notes):
            with self.subTest(name):
                loudest = max(level_of(part) for part in note.reshape(-1, 2400))
                self.assertLess(abs(decibels(loudest / built_in)), 6)
                is_kit = name == "standard_kit"
                self.assertAlmostEqual(pitch_of(note[:48000], 48000, None if is_kit else 69), 36 if is_kit else 69,
                                       delta=12 if is_kit else 0.15)


class Files(Sampled):
    def test_what_cannot_be_read_is_named_once_and_a_built_in_sound_plays(self):
        font = font_of_sines()
        self.write("empty/notes.txt", "")
        for name, content, cause in (
                ("gone.sf2", None, "no soundfont file at"), ("gone", None, "no soundfont named 'gone'"),
                ("text.sf2", "text", "not an SF2 or SF3 file"), ("cut.sf2", font[:5000], "cut short"),
                ("bad.sf2", font.replace(b"pbag", b"xxxx"), "damaged"), ("gone.wav", None, "no sample file at"),
                ("text.wav", "text", "as a sound"), ("none.wav", wav_of(np.zeros(0)), "holds no sound"),
                ("six.wav", wav_of(np.zeros((9, 6))), "6 channels"), ("./empty", None, "has no sound files")):
            with self.subTest(name):
                if content:
                    self.write(name, content)
                is_font = name == "gone" or name.endswith(".sf2")
                said = self.said_by({**FONT, "/music/soundfont": name} if is_font else
                                    {**SAMPLE, "/voice/1/sample": name})
                self.assertEqual(said.count(cause), 1, said)
                self.assertIn(name.lstrip("./"), said)
                played = load_wav(self.folder / "sound.wav")[1][:, 0]
                self.assertAlmostEqual(pitch_of(played, 48000, near=69), 69, delta=0.02)

    def test_paths_are_seen_from_the_patch_and_a_cue_fades_between_fonts(self):
        self.write("show/sounds/up.sf2", font_of_sines(root=57))
        for name, font in (("a", "../sines.sf2"), ("b", "sounds/up.sf2")):
            self.write(f"show/{name}.nacci", f"[seq]\nvoices = 1\nsource = pattern:0\n[transport]\nbpm = 480\n[music]\n"
                       f"root = A3\nsoundfont = {font}\n[voice/1]\ninstrument = soundfont\nreverb = 0\n")
        cues = self.write("show/set.nacci", "[cue/1]\npatch = a.nacci\nbars = 1\n[cue/2]\npatch = b.nacci\n")
        bars = self.sound({}, 1.5, cues)[:, 0].reshape(3, -1)
        for bar, pitches in zip(bars, ([69], [69, 81], [81])):
            for pitch in pitches:
                self.assertAlmostEqual(pitch_of(bar, 48000, near=pitch), pitch, delta=0.02)
        self.assertLess(gain_db(bars[2], bars[0], 48000, 440), -60)

    def test_an_event_log_brings_in_files_and_the_default_font_on_their_step(self):
        self.write("a.events", "0.5 /voice/1/sample a4.wav\n0.5 /voice/1/instrument sample\n"
                   "1 /voice/1/instrument soundfont\n")
        self.write(LIBRARY + "soundfonts/FluidR3_GM.sf2", font_of_sines(root=64))
        self.nacci("render", self.write("empty.nacci", ""), "--events", "a.events", "--duration", 1.5, "-o", "a.wav",
                   *settings({**NOTE, "/transport/bpm": 30, "/voice/1/trigger": "every", "/voice/1/release": 0.01,
                              "/voice/1/instrument": "sine"}))
        steps = load_wav(self.folder / "a.wav")[1][:, 0].reshape(3, -1)
        np.testing.assert_allclose([pitch_of(step, 48000) for step in steps], [69, 78, 74], atol=0.02)

    def test_the_network_may_name_only_what_is_in_the_library(self):
        self.write(LIBRARY + "samples/Bell.wav", wav_of(sine(60)))
        self.write(LIBRARY + "samples/kit/a.wav", wav_of(sine(60)))
        player = self.play_unseen(SAMPLE, "--no-audio")
        peer, address = Peer(self, player.port), "/voice/1/sample"
        self.assertEqual(query(player.port, address)["RANGE"], [{"VALS": ["", "Bell", "kit"]}])
        for name, cause in ((self.folder / "a4.wav", "not a sample name"), ("../samples/kit", "kit' is not"),
                            ("a4.wav", "no sample named 'a4.wav'"), ("bel", "the nearest is 'Bell'")):
            peer.send(address, "s", str(name))
            player.wait_to_say(cause)
            self.assertEqual(peer.get(address), "a4.wav")
        for name, known_as in (("kit", "kit"), ("Bell.wav", "Bell"), ("", "")):
            peer.send(address, "s", name)
            wait_for(name, lambda: peer.get(address) == known_as)

    def test_files_outlast_snapshots_undo_saving_and_resuming(self):
        self.write(LIBRARY + "samples/bell.wav", wav_of(sine(60)))
        player = self.play_unseen({**SAMPLE, **FONT, "/voice/2/sample": "gone.wav"}, "--no-audio")
        peer, address = Peer(self, player.port), "/voice/1/sample"
        for parts, name in ((("/snapshot/store", "i", 1), "a4.wav"), ((address, "s", "bell"), "bell"),
                            (("/snapshot/recall", "i", 1), "a4.wav"), (("/edit/undo",), "bell")):
            peer.send(*parts)
            wait_for(name, lambda: peer.get(address) == name)
        peer.send("/patch/save", "s", "kept")
        player.wait_to_say("saved")
        state = self.folder / ".local/state/nacci/resume/0.nacci"
        wait_for("the state", lambda: state.exists() and "bell" in state.read_text())
        player.process.kill()
        player.wait()
        kept = self.values_of("kept", *settings({"/seq/voices": 2}))
        self.assertEqual([kept[each] for each in (address, "/voice/2/sample", "/music/soundfont")],
                         ["bell", str(self.folder / "gone.wav"), str(self.folder / "sines.sf2")])
        peer = Peer(self, self.play("--resume", "--no-video", "--no-audio").port)
        self.assertEqual([peer.get(address), peer.get("/music/soundfont")], ["bell", "sines.sf2"])
        peer.send("/snapshot/recall", "i", 1)
        wait_for("the snapshot's file", lambda: peer.get(address) == "a4.wav")

    def test_the_doctor_names_the_default_font_or_its_fault(self):
        for content, said in ((font_of_sines(), r"ok +soundfont .*/FluidR3_GM.sf2 has 6 presets"),
                              ("text", r"note +soundfont .*not an SF2")):
            self.write(LIBRARY + "soundfonts/FluidR3_GM.sf2", content)
            self.assertRegex(self.nacci("doctor", "--port", 0, status=None).stdout, said)

    def test_a_file_is_read_when_it_appears_and_a_broken_edit_changes_nothing(self):
        player = self.play_unseen({**SAMPLE, "/voice/1/sample": "late.wav", "/voice/1/sample_mode": "hit",
                                   "/voice/1/trigger": "every", "/transport/bpm": 60}, "--no-audio")
        peer = Peer(self, player.port)
        self.write("draft", wav_of(sine(60))).rename(self.folder / "late.wav")
        player.wait_to_say("reloaded .*late.wav")
        self.write("late.wav", "broken")
        player.wait_to_say("not reloaded: .*late.wav")
        step = peer.get("/transport/step")
        wait_for("the next hits", lambda: peer.get("/transport/step") > step + 1)
        self.assertGreater(peer.get("/voice/1/env"), 0.99)
