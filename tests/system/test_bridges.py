"""MIDI devices that several systems list, and notes that find their way back."""
import os
import re
import time

import numpy as np

from midi import plug_in, start_dump
from osc import Peer
from rig import Rig, mock, wait_for
from servers import start_jack, start_pipewire, start_pulse, use_pipewire_as_jack

EVERY_STEP = {"/seq/voices": 1, "/voice/1/trigger": "every", "/voice/1/notes": 0, "/music/root": "G4",
              "/voice/1/octave": 0}


def times_of(player, synth, status):
    return np.array(re.findall(rf"synth {synth} got {status} at (\S+)\n", player.output()), float)


class Mocked(Rig):
    def setUp(self):
        super().setUp()
        start_jack(self, 48000)
        os.mkfifo(self.folder / "midi")

    def play_bridged(self, values, *arguments):
        return self.play_unseen(values, *arguments, env=mock("bridged_midi", midi="midi"))

    def test_each_of_two_synths_is_heard_once(self):
        player = self.play_bridged({"/map/m/from": "/midi/1/note/36", "/map/m/to": "/voice/1/mute",
                                    "/map/m/mode": "toggle"}, "--no-audio")
        peer = Peer(self, player.port)
        for synth, coarse in ((0, 100), (1, 50)):
            self.write("midi", "".join(f"{synth} {line}\n" for line in
                                       ("90 24 7f", "80 24 00", "b0 07 0a", "b0 27 00", f"b0 07 {coarse:x}")))
            wait_for("the coarse byte", lambda: abs(peer.get("/midi/1/cc14/7") - coarse * 128 / 16383) < 1e-6)
            self.assertEqual(peer.get("/voice/1/mute"), synth == 0)
        self.assertEqual(player.output().count("MIDI from"), 2)
        self.env.update(mock("bridged_midi"))
        self.assertEqual(self.nacci("list", "devices").stdout.count("MIDI input"), 2)

    def test_an_alias_tells_a_port_that_only_jack_has(self):
        # JACK finds a port by either alias, so these two stand behind the names that the mock lists.
        for port, *aliases in (("system:capture_1", "alsa_pcm:Synth/midi_playback_1", "system:midi_capture_2"),
                               ("system:capture_2", "in-hw-1-0-0-Drums-MIDI-1", "system:midi_capture_3")):
            self.tool("jack_alias", "-u", port, self.tool("jack_lsp", "-A", port).stdout.split()[1])
            for alias in aliases:
                self.tool("jack_alias", port, alias)
        for names, expected in (((), 3), (("--midi-in", "drums"), 1)):
            heard = re.findall(r"MIDI from (.*)", self.play_bridged({}, "--no-audio", *names).output())
            self.assertEqual((len(heard), heard[-1]), (expected, "system:midi_capture_3"))

    def test_each_of_two_synths_is_played_once(self):
        player = self.play_bridged({**EVERY_STEP, "/sync/send": True}, "--no-audio", "--midi-out", "synth",
                                   "--duration", 2)
        self.assertEqual(player.wait(), 0)
        for synth in (0, 1):
            self.assertEqual((len(times_of(player, synth, "90")), len(times_of(player, synth, "f8"))), (16, 96))

    def test_midi_leads_or_lags_the_sound_by_the_latency_setting(self):
        start_pulse(self)
        for lead, sound in ((0.5, ("--audio-device", "system")), (0.25, ()), (-0.5, ()), (0.4, ("--no-audio",))):
            listener = Peer(self)
            player = self.play_bridged({**EVERY_STEP, "/latency/sync": lead}, "--midi-out", "24:0", *sound,
                                       "--osc-out", f"127.0.0.1:{listener.port}")
            heard = {}
            while len(heard) < 20:
                step = listener.receive_until("/step")[-1][1][0]
                heard[step] = time.monotonic()
            wait_for("the notes", lambda: len(times_of(player, 0, "90")) > max(heard))
            sent = times_of(player, 0, "90")
            self.assertAlmostEqual(np.median([heard[step] - sent[step] for step in heard]), lead, delta=0.05)
            player.stop()


class Real(Rig):
    def check_notes_do_not_come_back(self):
        player = self.play_unseen({**EVERY_STEP, "/transport/play": False}, "--no-audio")
        peer = Peer(self, player.port)
        self.tool("jack_connect", "nacci-out:out", "nacci-in:in")
        peer.send("/transport/play", "T")
        player.wait_to_say("own MIDI notes are coming back")
        wait_for("a bar", lambda: peer.get("/transport/step") > 16)
        self.assertEqual(peer.get("/music/transpose"), 0)
        plug_in(self, "keys", (0, 0x90, 62, 100))
        wait_for("the keyboard", lambda: peer.get("/music/transpose") == 2)
        self.assertEqual(player.stop(), 0)

    def test_notes_that_are_wired_back_are_ignored_under_jack(self):
        start_jack(self, 48000)
        self.check_notes_do_not_come_back()

    def test_notes_that_are_wired_back_are_ignored_under_pipewire(self):
        start_pipewire(self)
        use_pipewire_as_jack(self)
        self.check_notes_do_not_come_back()

    def test_pipewire_carries_notes_and_clock_once(self):
        start_pipewire(self)
        use_pipewire_as_jack(self)
        dump = start_dump(self)
        player = self.play_unseen({**EVERY_STEP, "/sync/send": True, "/transport/play": False}, "--midi-out", "monitor")
        peer = Peer(self, player.port)
        wait_for("the link", lambda: "nacci-to" in self.tool("pw-link", "--links").stdout)
        peer.send("/transport/play", "T")
        wait_for("a bar", lambda: sum(message[1] == 0x90 for message in dump()) > 16)
        statuses = [message[1] for message in dump()]
        self.assertAlmostEqual(statuses.count(0xf8) / statuses.count(0x90), 6, delta=1)
        self.assertLessEqual(statuses.count(0x90), peer.get("/transport/step") + 2)
