import re
import signal
import time

import numpy as np

from listening import level_of, pitch_of, pitches_by_step
from osc import Peer
from recordings import font_of_sines, sine, wav_of
from rig import GUARDED, Rig, load_wav, wait_for
from servers import record_pulse, start_jack, start_pulse

TUNE = {"/seq/source": "tribonacci", "/seq/voices": 1, "/transport/bpm": 60, "/music/root": "A4",
        "/music/scale": "major", "/voice/1/instrument": "sine", "/voice/1/notes": (0, 2, 4), "/voice/1/octave": 0,
        "/voice/1/reverb": 0, "/voice/1/release": 0.02, "/voice/1/sustain": 1}
TUNE_NOTES = [69, 73, 69, 76, 69, 73, 69, 69, 73, 69, 76, 69]
DRONE = {**TUNE, "/voice/1/notes": 0, "/seq/source": "pattern:0"}


class Rendered(Rig):
    def test_the_word_is_played_in_tune(self):
        # The other instruments have overtones that are louder than their fundamental, which this measure would find.
        for instrument in ("sine", "saw", "pluck", "pulse", "triangle", "sub"):
            with self.subTest(instrument):
                samples = self.sound({**TUNE, "/voice/1/instrument": instrument}, 3.1)
                self.assertEqual(samples.shape, (148800, 2))
                np.testing.assert_allclose(pitches_by_step(samples[:, 0], 48000, 0.25, 12), TUNE_NOTES, atol=0.01)

    def test_voices_enter_one_by_one(self):
        samples = self.sound({**DRONE, "/seq/voices": 2, "/seq/delay": 4, "/voice/*/reverb": 0, "/voice/1/pan": -1,
                              "/voice/2/pan": 1}, 2)
        self.assertEqual(level_of(samples[:48000, 1]), 0)
        self.assertGreater(level_of(samples[48000:50000, 1]), 0.02)

    def test_a_part_is_the_same_as_in_the_whole(self):
        whole = self.sound({}, 3, "tribonacci")
        self.nacci("render", "tribonacci", "--start", 2, "--duration", 1, "-o", "part.wav")
        rate, part = load_wav(self.folder / "part.wav")
        self.assertEqual(rate, 48000)
        np.testing.assert_array_equal(part, whole[96000:])


class Live(Rig):
    def test_pulseaudio_hears_the_word(self):
        start_pulse(self)
        recording = record_pulse(self)
        player = self.play_unseen(TUNE, "--duration", 3.4)
        self.assertEqual(player.wait(), 0)
        self.assertEqual(player.stats()["steps"], 14)
        np.testing.assert_allclose(pitches_by_step(recording(), 48000, 0.25, 12), TUNE_NOTES, atol=0.05)

    def test_jack_hears_a_knob_move_at_its_own_rate(self):
        start_jack(self, 44100)
        self.assertIn("44100 Hz", self.nacci("list", "devices").stdout)
        player = self.play_unseen({**DRONE, "/voice/1/trigger": "every"}, "--audio-device", "system")
        self.tool("oscsend", "127.0.0.1", player.port, "/music/root", "s", "C5")
        peer = Peer(self, player.port)
        wait_for("the new note", lambda: peer.get("/voice/1/note") == 72)
        port = re.search(r"PortAudio\S*:out_0", self.tool("jack_lsp").stdout)[0]
        self.tool("jack_rec", "-f", "jack.wav", "-d", 1, "-b", 24, port)
        rate, samples = load_wav(self.folder / "jack.wav")
        self.assertAlmostEqual(pitch_of(samples[:, 0], rate), 72, delta=0.1)
        self.assertEqual(player.stop(), 0)

    def test_signals_fade_out_and_exit_cleanly(self):
        start_pulse(self)
        recording = record_pulse(self)
        for number in (signal.SIGINT, signal.SIGTERM):
            first = len(recording())
            player = self.play_unseen(DRONE)
            wait_for("sound", lambda: (np.abs(recording()[first:]) > 0.1).sum() > 10000)
            player.process.send_signal(number)
            self.assertEqual(player.wait(), 0)
            wait_for("silence", lambda: not recording()[-4800:].any())
            samples = np.abs(recording()[first:])
            loud, faint = (np.flatnonzero(samples > share * samples.max())[-1] for share in (0.8, 0.01))
            self.assertGreater(faint - loud, 0.15 * 48000)

    def test_the_callback_neither_allocates_nor_locks(self):
        start_pulse(self)
        for canary in ({}, {"GUARD_CANARY": "1"}):
            player = self.play("--no-video", env={**GUARDED, **canary})
            peer = Peer(self, player.port)
            for parts in (("/seq/voices", "i", 64), ("/seq/source", "s", "mobius"), ("/master/panic",),
                          ("/voice/*/instrument", "s", "saw"), ("/patch/load", "s", "fibonacci")):
                time.sleep(0.3)
                peer.send(*parts)
            wait_for("the other patch", lambda: peer.get("/seq/source") == "fibonacci")
            time.sleep(0.3)
            player.stop()
            counts = player.wait_to_say(r"guard: (\d+) callbacks, (\d+) allocations, (\d+) locks")
            self.assertGreater(int(counts[1]), 20)
            self.assertEqual((int(counts[2]) > 0, int(counts[3])), (bool(canary), 0))

    def test_fonts_and_samples_change_without_the_callback_allocating_or_locking(self):
        start_pulse(self)
        recording = record_pulse(self)
        self.write(".local/share/nacci/soundfonts/a.sf2", font_of_sines())
        self.write(".local/share/nacci/soundfonts/b.sf2", font_of_sines(root=57))
        self.write(".local/share/nacci/samples/a.wav", wav_of(sine(69)))
        self.write(".local/share/nacci/patches/cues.nacci", "[cue/1]\npatch = ../../../../played.nacci\n"
                   "[cue/2]\npatch = ../../../../played.nacci\n[music]\nsoundfont = a\n[transport]\nbpm = 400\n"
                   "[voice/*]\ninstrument = soundfont\n")
        player = self.play_unseen({**DRONE, "/transport/bpm": 240, "/voice/*/trigger": "every"}, env=GUARDED)
        peer = Peer(self, player.port)

        def play_on(*parts):
            peer.send(*parts)
            steps = set()
            wait_for("more steps", lambda: steps.add(peer.get("/transport/step")) or len(steps) > 3)

        def wait_to_hear(note):
            wait_for(f"note {note}", lambda: abs(pitch_of(recording()[-9600:], 48000) - note) < 0.3)

        play_on("/music/soundfont", "s", "a")
        play_on("/voice/*/instrument", "s", "soundfont")
        play_on("/voice/*/preset", "i", 12)
        wait_to_hear(81)
        play_on("/music/soundfont", "s", "b")
        wait_to_hear(93)
        for parts in (("/voice/*/notes", "s", "0+2+4+6+8+10"), ("/voice/*/glide", "f", 0.1), ("/seq/voices", "i", 16),
                      ("/master/panic",), ("/voice/2/preset", "s", "standard_kit"), ("/voice/3/sample", "s", "a"),
                      ("/voice/3/instrument", "s", "sample"), ("/voice/3/sample", "s", ""),
                      ("/patch/load", "s", "cues"), ("/cue/next",), ("/cue/next",), ("/music/soundfont", "s", "b")):
            play_on(*parts)
        self.assertEqual(player.stop(), 0)
        self.assertRegex(player.output(), r"guard: \d\d+ callbacks, 0 allocations, 0 locks")
        self.assertNotIn("built-in", player.output())

    def test_the_beat_outlives_the_sound_server(self):
        for start_server in (lambda: start_jack(self, 48000), lambda: start_pulse(self)):
            server = start_server()
            player = self.play_unseen({})
            peer = Peer(self, player.port)
            wait_for("the music", lambda: peer.get("/transport/step") > 2)
            server.stop()
            player.wait_to_say("the sound device has stopped")
            step = peer.get("/transport/step")
            wait_for("more steps", lambda: peer.get("/transport/step") > step + 4)
            self.assertEqual(player.stop(), 0)

    def test_sound_returns_with_pulseaudio(self):
        player = self.play_unseen(DRONE)
        for comeback in (1, 2):
            server = start_pulse(self)
            recording = record_pulse(self)
            wait_for("sound", lambda: level_of(recording()[-24000:]) > 0.05 and len(recording()) > 48000)
            self.assertAlmostEqual(pitch_of(recording()[-24000:], 48000), 69, delta=0.2)
            server.process.kill()
            wait_for("the report", lambda: player.output().count("the sound device has stopped") == comeback)
        self.assertEqual(player.output().count("the sound is back"), 2)
        self.assertEqual(player.stop(), 0)

    def test_a_killed_jack_is_reported_even_while_playing_elsewhere(self):
        server = start_jack(self, 48000)
        start_pulse(self)
        player = self.play_unseen({}, "--audio-device", "default")
        server.process.kill()
        server.wait()
        player.wait_to_say("JACK server has gone")
        peer = Peer(self, player.port)
        step = peer.get("/transport/step")
        wait_for("more steps", lambda: peer.get("/transport/step") > step + 8)
        self.assertEqual(player.stop(), 0)
        start_jack(self, 48000)  # which clears away the dead one's shared memory

    def test_it_listens_to_a_sound_card(self):
        start_pulse(self)
        listener = self.play_unseen({}, "--no-audio", "--audio-in", "default")
        peer = Peer(self, listener.port)
        self.assertEqual(peer.get("/audio/level"), 0)
        self.play_unseen({**DRONE, "/music/root": "A1", "/master/gain": 0.05})
        wait_for("the bass", lambda: peer.get("/audio/bass") > 0.8 and peer.get("/audio/treble") < 0.1)

    def test_no_sound_card_takes_one_line(self):
        player = self.play_unseen({}, "--duration", 1)
        self.assertEqual(player.wait(), 0)
        lines = player.output().splitlines()
        self.assertEqual(len(lines), 3)
        self.assertIn("no audio", lines[0])
        self.assertEqual(player.stats()["steps"], 8)
