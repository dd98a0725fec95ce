"""Sound devices that go and return, and their latency."""
import json
import re
import signal
import time

import numpy as np

from listening import level_of, pitch_of
from osc import Peer
from rig import Rig, load_wav, wait_for
from servers import record_pipewire, record_pulse, start_jack, start_pipewire, start_pulse, use_pipewire_as_jack
from test_sound import DRONE
from web import Socket


class Devices(Rig):
    def wait_to_hear(self, recording):
        first = len(recording())
        wait_for("the drone", lambda: len(samples := recording()[first:][-24000:]) == 24000
                 and level_of(samples) > 0.05 and abs(pitch_of(samples, 48000) - 69) < 0.2)

    def assert_only_own_lines(self, player):
        self.assertEqual([line for line in player.output().splitlines() if not line.startswith("nacci: ")], [])

    def test_either_side_returns_while_the_other_stays_open(self):
        servers = {name: start_pulse(self, name) for name in ("desk", "speakers")}
        player = self.play_unseen(DRONE, "--audio-device", "speakers", "--audio-in", "desk")
        for name, lost, back in (("speakers", "the sound device has stopped", "the sound is back"),
                                 ("desk", "the audio input has stopped", "the audio input is back")):
            servers[name].process.kill()
            player.wait_to_say(lost)
            time.sleep(2.5)
            start_pulse(self, name)
            player.wait_to_say(back)
            self.wait_to_hear(record_pulse(self, "speakers"))
        self.assertEqual(player.stop(), 0)
        self.assert_only_own_lines(player)

    def test_sound_goes_back_to_the_default_from_a_stand_in(self):
        default = start_pulse(self)
        start_pulse(self, "second")
        second = record_pulse(self, "second")
        player = self.play_unseen(DRONE)
        self.wait_to_hear(record_pulse(self))
        default.process.kill()
        player.wait_to_say("on 'second' until the default returns")
        self.wait_to_hear(second)
        start_pulse(self)
        self.wait_to_hear(record_pulse(self))
        wait_for("silence on the second", lambda: not second()[-24000:].any())
        self.assertEqual(player.stop(), 0)
        self.assert_only_own_lines(player)

    def test_a_default_that_comes_late_is_taken(self):
        start_pulse(self, "second")
        devices = json.loads(self.nacci("list", "devices", "--json").stdout)
        self.assertFalse(any(device["default"] for device in devices))
        self.play_unseen(DRONE)
        self.wait_to_hear(record_pulse(self, "second"))
        start_pulse(self)
        self.wait_to_hear(record_pulse(self))

    def test_sound_goes_to_the_default_after_jack_has_died(self):
        jack = start_jack(self, 48000)
        player = self.play_unseen(DRONE)
        Socket(self, player.port).status(lambda status: status["sound"] == "system")
        jack.stop()
        player.wait_to_say("JACK server has gone")
        for _ in range(2):
            pulse = start_pulse(self)
            self.wait_to_hear(record_pulse(self))
            pulse.stop()
        self.assertEqual(player.stop(), 0)

    def test_pulseaudio_knows_it_by_name(self):
        start_pulse(self)
        self.play_unseen(DRONE)
        self.assertIn('application.name = "nacci"', self.tool("pactl", "list", "sink-inputs").stdout)

    def test_pipewire_plays_it_by_name_and_after_a_restart(self):
        processes = start_pipewire(self)
        player = self.play_unseen(DRONE)
        self.wait_to_hear(record_pipewire(self))
        self.assertIn("nacci:output_FL", self.tool("pw-link", "--output").stdout)
        for restart in (1, 2, 3):
            for process in processes:
                process.stop()
            wait_for("the report", lambda: player.output().count("the sound device has stopped") >= restart)
            processes = start_pipewire(self)
            self.wait_to_hear(record_pipewire(self))
        self.assertEqual(player.stop(), 0)
        self.assert_only_own_lines(player)

    def test_a_buffer_shorter_than_pipewires_period_is_held_to_one_that_works(self):
        start_pipewire(self)
        self.tool("pw-metadata", "-n", "settings", 0, "clock.force-quantum", 2048)
        player = self.play_unseen(DRONE, "--buffer", 10, "--audio-in", "default")
        player.wait_to_say(r"--buffer 10 is .*held to (8|9|1\d)\d ms")
        self.wait_to_hear(record_pipewire(self))
        peer = Peer(self, player.port)
        wait_for("the input", lambda: peer.get("/audio/mid") > 0.5)
        self.assertEqual(player.stop(), 0)

    def test_pipewire_plays_it_as_a_jack_client(self):
        start_pipewire(self)
        use_pipewire_as_jack(self)
        player = self.play_unseen(DRONE, "--audio-device", "t")
        self.wait_to_hear(record_pipewire(self))
        self.assertIn("nacci:out_0", self.tool("pw-link", "--output").stdout)
        peer = Peer(self, player.port)
        wait_for("the beat", lambda: peer.get("/transport/step") > 2)
        self.assertEqual(player.stop(), 0)

    def test_the_buffer_is_what_was_asked(self):
        start_pulse(self)
        for asked_ms in (60, 400):
            player = self.play_unseen(DRONE, "--buffer", asked_ms)
            Socket(self, player.port).status(lambda status: status["beat"] > 1 and
                                             asked_ms <= status["latency_ms"] < 1.1 * asked_ms)
            player.stop()
        self.assertIn("1 to 500", self.nacci("--buffer", 0, status=2).stderr)

    def test_on_jack_the_buffer_is_lengthened_or_said_to_be_held(self):
        start_jack(self, 48000, 2048)
        self.play_unseen(DRONE, "--buffer", 5).wait_to_say(r"--buffer 5 is held to \d\d ms by the JACK server")
        player = self.play_unseen({**DRONE, "/seq/delay": 0}, "--buffer", 500)
        peer = Peer(self, player.port)
        wait_for("the beat", lambda: peer.get("/transport/step") > 2)
        sent = time.monotonic()
        peer.send("/transport/locate", "f", 100)
        wait_for("the jump", lambda: peer.get("/transport/step") >= 400)
        self.assertGreater(time.monotonic() - sent, 0.4)

    def test_the_buffer_grows_after_underruns_unless_it_was_set(self):
        start_pulse(self)
        growing, fixed = self.play_unseen(DRONE), self.play_unseen(DRONE, "--buffer", 80)

        def starve(player):
            client = Socket(self, player.port)
            underruns = client.status(lambda status: status["beat"] > 0.5)["underruns"]
            for number in (signal.SIGSTOP, signal.SIGCONT):
                player.process.send_signal(number)
                time.sleep(0.3)
            return underruns

        wait_for("the growth", lambda: starve(growing) and "grows to 200 ms" in growing.output())
        Socket(self, growing.port).status(lambda status: status["latency_ms"] > 170)
        wait_for("underruns", lambda: starve(fixed) > 1)
        self.assertNotIn("buffer grows", fixed.output())
        fixed.stop()
        self.wait_to_hear(record_pulse(self))
        self.assert_only_own_lines(growing)

    def test_a_longer_or_shorter_lead_leaves_no_mark_on_the_sound(self):
        start_jack(self, 48000, 2048)
        player = self.play_unseen(DRONE)
        peer = Peer(self, player.port)
        wait_for("the beat", lambda: peer.get("/transport/step") > 2)
        port = re.search(r"PortAudio\S*:out_0", self.tool("jack_lsp").stdout)[0]
        recorder = self.start("jack_rec", "-f", "jack.wav", "-d", 3, "-b", 24, "-B", 1 << 20, port)
        for lead in (0.5, 0):
            time.sleep(0.8)
            peer.send("/latency/sync", "f", lead)
        recorder.wait()
        samples = load_wav(self.folder / "jack.wav")[1][:, 0]
        self.assertGreater(level_of(samples), 0.05)
        self.assertLess(np.abs(np.diff(samples)).max(), 1.1 * np.abs(samples).max() * 2 * np.pi * 440 / 48000)
