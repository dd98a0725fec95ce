"""The sound servers' own devices, the computer's own sound, and the input passed through."""
import json
import os
import signal
from pathlib import Path

import numpy as np

from osc import Peer
from recordings import sine, wav_of
from rig import Rig, wait_for
from servers import record_pulse, start_pipewire, start_pulse


def strongest_hz(sound):
    return np.argmax(np.abs(np.fft.rfft(sound[-4800:], 48000)))


class Inputs(Rig):
    def play_tone(self, sink, note=45):
        return self.start("paplay", "-d", sink, self.write(f"{note}.wav", wav_of(sine(note, 60))))

    def check_system_sound(self, system):
        listed = json.loads(self.nacci("list", "devices", "--json").stdout)
        self.assertLessEqual({("t", "audio-out"), ("t.monitor", "audio-in"), ("system", "audio-in")},
                             {(device["name"], device["kind"]) for device in listed if device["system"] == system})
        player = self.play_unseen({"/audio/thru": 1}, "--no-audio", "--audio-in", "system")
        player.wait_to_say("the computer's own sound")
        self.play_tone("t")
        peer = Peer(self, player.port)
        wait_for("the bass", lambda: peer.get("/audio/bass") > 0.8)
        return player, peer

    def check_it_follows_the_default_output(self, peer):
        self.tool("pactl", "load-module", "module-null-sink", "sink_name=headphones")
        self.tool("pactl", "set-default-sink", "headphones")
        self.play_tone("headphones", 117)
        wait_for("the new output alone", lambda: peer.get("/audio/treble") > 0.5)

    def test_system_is_what_pulseaudio_plays_and_comes_back_with_it(self):
        server = start_pulse(self)
        player, peer = self.check_system_sound("PulseAudio")
        server.stop()
        player.wait_to_say("the audio input has stopped")
        wait_for("silence", lambda: peer.get("/audio/bass") == 0)
        start_pulse(self)
        self.play_tone("t")
        wait_for("the bass again", lambda: peer.get("/audio/bass") > 0.8)
        self.check_it_follows_the_default_output(peer)
        self.assertEqual(player.stop(), 0)

    def test_system_is_what_pipewire_plays(self):
        start_pipewire(self)
        del self.env["PULSE_SERVER"]
        self.start("pipewire-pulse")
        wait_for("its PulseAudio server", lambda: self.tool("pactl", "info", status=None).returncode == 0)
        self.check_it_follows_the_default_output(self.check_system_sound("PipeWire")[1])

    def test_a_named_source_passes_through_to_a_named_sink(self):
        start_pulse(self)
        self.tool("pactl", "load-module", "module-null-sink", "sink_name=deck", "rate=44100", "norewinds=1",
                  "sink_properties=device.description=Deck")
        self.tool("pactl", "load-module", "module-remap-source", "source_name=line", "master=deck.monitor",
                  "source_properties=device.description=Turntable")
        self.tool("pactl", "set-default-sink", "deck")
        self.play_tone("deck")
        recording = record_pulse(self)
        self.play_unseen({"/audio/thru": 1, "/master/gain": 0}, "--audio-in", "turntable", "--audio-device",
                         "Null Output")
        wait_for("the tone", lambda: len(recording()) > 4800 and strongest_hz(recording()) == 110)

    def test_with_no_server_system_says_what_it_needs(self):
        self.assertIn("needs PulseAudio", self.nacci("--no-video", "--port", 0, "--audio-in", "system",
                                                     status=1).stderr)

    def test_a_dead_decoder_is_reported_and_the_show_goes_on(self):
        self.tool("ffmpeg", "-f", "lavfi", "-i", "sine=d=60", "-c:a", "alac", "a.m4a")
        player = self.play_unseen({}, "--no-audio", "--audio-in", "a.m4a")
        os.kill(int(Path(f"/proc/{player.process.pid}/task/{player.process.pid}/children").read_text()), signal.SIGKILL)
        player.wait_to_say("the sound of a.m4a has stopped")
        wait_for("silence", lambda: Peer(self, player.port).get("/audio/level") == 0)
        self.assertEqual(player.stop(), 0)
