import re

import numpy as np

from midi import clock, plug_in, start_dump
from osc import Peer
from rig import Rig, wait_for
from servers import start_jack

VOICES = {"/seq/voices": 3, "/transport/bpm": 150, "/voice/1/trigger": "every", "/voice/1/octave": 0,
          "/voice/1/notes": (0, 2), "/music/root": "C4", "/music/scale": "major"}


def hanging_notes(messages):
    sounding = set()
    for _, status, *data in messages:
        if status >> 4 in (8, 9):
            (sounding.add if status >> 4 == 9 else sounding.discard)((status & 15, data[0]))
    return sounding


class Midi(Rig):
    def setUp(self):
        super().setUp()
        start_jack(self, 48000, 512)

    def test_a_controller_is_learnt_unplugged_and_plugged_in_again(self):
        player = self.play_unseen({}, "--no-audio")
        peer = Peer(self, player.port)
        peer.send("/control/learn", "s", "/scene/power")
        knobs = plug_in(self, "knobs", *[(value / 500, 0xb2, 74, value) for value in range(128)])
        wait_for("the knob", lambda: peer.get("/scene/power") == 12)
        self.assertEqual((peer.get("/map/scene-power/from"), peer.get("/midi/3/cc/74")), ("/midi/3/cc/74", 1))
        self.assertIn("knobs:out", self.nacci("list", "devices").stdout)
        knobs.stop()
        player.wait_to_say("knobs:out has gone")
        plug_in(self, "knobs", (0, 0xb2, 74, 0))
        wait_for("the knob again", lambda: peer.get("/scene/power") == 2)

    def test_a_motor_fader_a_ring_and_a_pad_follow_their_knobs(self):
        dump = start_dump(self)
        maps = {"a": ("bend", "/look/bloom", "knob"), "b": ("cc/16", "/look/fog", "encoder_signed"),
                "c": ("note/36", "/voice/1/mute", "toggle")}
        values = {f"/map/{name}/{key}": value for name, (source, target, mode) in maps.items()
                  for key, value in (("from", f"/midi/1/{source}"), ("to", target), ("mode", mode))}
        peer = Peer(self, self.play_unseen(values, "--no-audio", "--midi-feedback", "monitor").port)
        wait_for("the first places", lambda: len(dump()) >= 3)
        for address in ("/norm/look/bloom", "/norm/look/fog", "/voice/1/mute"):
            peer.send(address, "f", 1)
        wait_for("the new places", lambda: len(dump()) >= 6)
        self.assertEqual({message[1:] for message in dump()[3:]}, {(0xe0, 127, 127), (0xb0, 48, 0x2b), (0x90, 36, 127)})

    def test_jack_midiseq_transposes_and_a_filter_keeps_others_out(self):
        plug_in(self, "other", (0, 0xb0, 1, 127))
        self.start("jack_midiseq", "keys", 12000, 0, 67, 6000)
        player = self.play_unseen({**VOICES, "/voice/1/notes": 0}, "--no-audio", "--midi-in", "KEYS")
        peer = Peer(self, player.port)
        wait_for("the higher note", lambda: peer.get("/voice/1/note") == 67)
        self.assertEqual(peer.get("/midi/1/cc/1"), 0)
        self.assertEqual(re.findall(r"MIDI from (.*)", player.output()), ["keys:out"])

    def test_notes_and_clock_go_out_and_none_is_left_hanging(self):
        dump = start_dump(self)
        player = self.play_unseen({**VOICES, "/sync/send": True}, "--midi-out", "monitor")
        peer = Peer(self, player.port)
        wait_for("two bars", lambda: peer.get("/transport/step") > 32)
        peer.send("/transport/play", "F")
        wait_for("the stop", lambda: dump()[-1][1] == 0xfc)
        first = dump()
        self.assertEqual(hanging_notes(first), set())
        self.assertEqual([message[1] for message in first[:2]], [0xfa, 0xf8])
        self.assertEqual({status for _, status, *_ in first if status >> 4 == 9}, {0x90, 0x91, 0x92})
        notes = [message for message in first if message[1] == 0x90]
        word = self.nacci("seq", "fibonacci", "--voices", 1, "--steps", len(notes)).stdout.split()
        self.assertEqual([note[2] for note in notes], [60 + 4 * int(value) for value in word])
        pulses = [message[0] for message in first if message[1] == 0xf8]
        self.assertLessEqual(np.median(np.abs(np.array([note[0] for note in notes]) - pulses[::6])), 512)
        self.assertAlmostEqual(np.median(np.array(pulses[48:]) - pulses[:-48]), 48 * 800, delta=1024)

        peer.send("/transport/play", "T")
        wait_for("Continue", lambda: any(message[1] == 0xfb for message in dump()))
        position = next(message for message in dump() if message[1] == 0xf2)
        self.assertEqual(position[2] + 128 * position[3], len(notes))
        peer.send("/patch/load", "s", "mobius")
        wait_for("the other patch", lambda: peer.get("/seq/source") == "mobius" and peer.get("/transport/step") < 32)
        wait_for("its second voice", lambda: peer.get("/voice/2/value") >= 0 and peer.get("/transport/step") >= 20)
        self.assertEqual(player.stop(), 0)
        wait_for("the last stop", lambda: dump()[-1][1] == 0xfc)
        self.assertEqual(hanging_notes(dump()), set())

    def test_a_chord_goes_out_whole_and_ends_whole(self):
        dump = start_dump(self)
        player = self.play_unseen({**VOICES, "/seq/voices": 1, "/voice/1/notes": "0+2+4 1+5", "/voice/1/ratchets": 2},
                                  "--midi-out", "monitor")
        wait_for("four hits", lambda: sum(message[1] == 0x90 for message in dump()) >= 10)
        self.assertEqual(player.stop(), 0)
        wait_for("the last chord's end", lambda: hanging_notes(dump()) == set())
        self.assertEqual([message[2] for message in dump() if message[1] == 0x90][:10], [60, 64, 67] * 2 + [62, 69] * 2)

    def test_it_follows_start_stop_position_and_continue(self):
        listener = Peer(self)
        player = self.play_unseen({"/sync/follow": "midi", "/transport/play": False}, "--osc-out",
                                  f"127.0.0.1:{listener.port}")
        plug_in(self, "daw", (0, 0xfa), *clock(0.01, 24, 150), (2.4, 0xfc), (2.6, 0xf2, 0, 1), (2.9, 0xfb),
                *clock(2.91, 16, 150), (4.5, 0xfc))
        steps = [values[0] for address, values in listener.receive_until("/step", lambda values: values[0] == 143)
                 if address == "/step"]
        self.assertEqual(steps[:24] + steps[-16:], [*range(24), *range(128, 144)])
        self.assertLessEqual(len(steps), 24 + 2 + 16)
        peer = Peer(self, player.port)
        wait_for("the stop", lambda: peer.get("/transport/play") == 0)
        self.assertAlmostEqual(peer.get("/transport/bpm"), 150, delta=3)
