import math
import re
import socket
import time
import unittest

from osc import Peer, bundle, has_ipv6_loopback, message, padded
from rig import Rig, wait_for


class Osc(Rig):
    def setUp(self):
        super().setUp()
        self.player = self.play("--no-video", "--no-audio")
        self.peer = Peer(self, self.player.port)

    def wait_for_value(self, address, value):
        wait_for(f"{address} = {value}", lambda: self.peer.get(address) == value)

    def test_oscsend_gives_numbers_in_every_form(self):
        for arguments, expected in (("f 5", 5), ("i 6", 6), ("h 7", 7), ("d 2.5", 2.5), ("s 3.5", 3.5), ("T", 1),
                                    ("F", 0), ("f 1e9", 64)):
            self.tool("oscsend", "localhost", self.player.port, "/scene/power", *arguments.split())
            self.assertEqual(self.peer.get("/scene/power"), expected)

    def test_what_is_not_a_number_is_dropped(self):
        for parts in (("f", math.nan), ("d", math.inf), ("s", "nan"), ("s", "five"), ()):
            self.peer.send("/scene/power", *parts)
            self.assertEqual(self.peer.get("/scene/power"), 8)

    def test_choices_vectors_patterns_and_faders(self):
        for parts, address, expected in (
                (("/music/scale", "s", "lydian"), "/music/scale", "lydian"),
                (("/music/scale", "f", 1), "/music/scale", "minor"),
                (("/seq/source", "f", 2), "/seq/source", "mobius"),
                (("/scene/name", "f", 1), "/scene/name", "mandelbox"),
                (("/scene/name", "i", -7), "/scene/name", "mandelbulb"),
                (("/camera/target", "fff", 1, 2, 3), "/camera/target/y", 2),
                (("/camera/target/z", "i", -1), "/camera/target", [1, 2, -1]),
                (("/camera/yaw", "f", 370), "/camera/yaw", 10),
                (("/voice/[2-4]/pan", "f", 0.25), "/voice/3/pan", 0.25),
                (("/voice/2/notes", "isi", 0, "-", 4), "/voice/2/notes", "0 - 4"),
                (("/norm/scene/power", "f", 0.5), "/scene/power", 7),
                (("/norm/transport/bpm", "f", 9), "/transport/bpm", 200)):
            self.peer.send(*parts)
            if address == "/scene/name":
                self.wait_for_value(address, expected)
            self.assertEqual(self.peer.get(address), expected, parts)

    def test_every_type_tag_is_taken_and_a_bad_message_costs_no_other(self):
        self.peer.send("/camera/target", "[fff]", 1, 2, 3)
        self.assertEqual(self.peer.get("/camera/target"), [1, 2, 3])
        unknown = padded("/scene/power") + padded(",?") + bytes(4)
        self.peer.send_packet(bundle(None, unknown, message("/scene/power", "NImct", 1, 2, 3),
                                     message("/lamp/1/colour", "r", 0xff3300ff), message("/camera/yaw", "f", 33)))
        self.assertEqual(self.peer.get("/camera/yaw"), 33)
        self.assertEqual([round(255 * level) for level in self.peer.get("/lamp/1/colour")], [255, 51, 0])

    @unittest.skipUnless(has_ipv6_loopback(), "this machine has no ::1")
    def test_it_listens_on_ipv6_loopback_too(self):
        Peer(self, self.player.port, "::1").send("/scene/power", "f", 5)
        self.wait_for_value("/scene/power", 5)

    def test_a_time_tag_is_honoured(self):
        due = time.time() + 1
        later = bundle(due, message("/scene/power", "i", 4))
        self.peer.send_packet(bundle(None, message("/scene/power", "i", 3), later))
        self.assertTrue(self.peer.get("/scene/power") == 3 or time.time() > due)
        wait_for("the bundle", lambda: self.peer.get("/scene/power") == 4)
        self.assertGreaterEqual(time.time(), due)

    def test_a_foreign_address_moves_the_music_and_leaves_the_knob(self):
        for parts in (("/voice/1/notes", "i", 0), ("/map/up/from", "s", "/1/fader1"),
                      ("/map/up/to", "s", "/music/root"), ("/map/up/out", "ff", 0, 10), ("/1/fader1", "f", 0.5)):
            self.peer.send(*parts)
        wait_for("the raised note", lambda: self.peer.get("/voice/1/note") == 50 + 12 + 5)
        self.assertEqual(self.peer.get("/music/root"), 50)

    def test_saving_and_loading_and_a_buttons_release(self):
        saved = self.folder / ".local/share/nacci/patches"
        self.peer.send("/patch/save", "f", 0)
        self.peer.send("/scene/power", "f", 5.1)
        self.peer.send("/patch/save", "s", "mine")
        self.peer.send("/patch/load", "s", "mobius")
        self.wait_for_value("/scene/name", "mandelbox")
        self.player.wait_to_say("saved ")
        self.assertEqual([path.name for path in saved.iterdir()], ["mine.nacci"])
        self.assertIn("power = 5.1\n", (saved / "mine.nacci").read_text())
        self.peer.send("/patch/load", "s", "mine")
        self.wait_for_value("/scene/name", "mandelbulb")
        self.assertAlmostEqual(self.peer.get("/scene/power"), 5.1, places=5)

    def test_names_from_the_network_are_never_paths(self):
        patch = self.write("outside.nacci", "[transport]\nbpm = 33\n")
        scene = self.write("outside.fs", "/*{}*/ void main() {}")
        # A path that climbs out of the library leads somewhere only if that folder exists.
        (self.folder / ".local/share/nacci/patches").mkdir(parents=True)
        for name in (str(patch), patch.name, "../../../../outside"):
            self.peer.send("/patch/load", "s", name)
        self.peer.send("/scene/name", "s", str(scene))
        self.peer.send("/patch/save", "s", "../escaped")
        # Files load in turn, so once this one is in place the others have been tried.
        self.peer.send("/fx/1/name", "s", "mirror")
        self.wait_for_value("/fx/1/name", "mirror")
        self.assertEqual((self.peer.get("/transport/bpm"), self.peer.get("/scene/name")), (96, "mandelbulb"))
        self.player.wait_to_say(r"\.\./escaped")
        self.assertEqual(self.player.stop(), 0)
        self.assertEqual(self.player.stats()["osc_refused"], 5)
        self.assertEqual(list(self.folder.rglob("escaped*")), [])

    def test_malformed_packets_are_counted_and_dropped(self):
        whole = message("/scene/power", "f", 3)
        packets = [b"", b"junk", whole[:-2], bundle(None, whole)[:-4], message("/a", "i", 99).replace(b",i", b",b")]
        for packet in packets:
            self.peer.send_packet(packet)
        self.assertEqual(self.peer.get("/scene/power"), 8)
        self.assertEqual(self.player.stop(), 0)
        self.assertEqual(self.player.stats()["osc_malformed"], len(packets))
        self.assertEqual(self.player.output().count("malformed"), 1)

    def test_it_listens_on_one_address_only(self):
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
            with self.assertRaisesRegex(OSError, "in use"):
                other.bind(("127.0.0.1", self.player.port))
            # This would be in use too if it listened on every address.
            other.bind(("127.0.0.2", self.player.port))

    def test_oscdump_hears_every_step_and_signal(self):
        spare = Peer(self)
        spare.socket.close()
        dump = self.start("oscdump", "-L", spare.port)
        knock = Peer(self, spare.port)
        wait_for("oscdump", lambda: knock.send("/ready") or "/ready" in dump.output())
        player = self.play("--no-video", "--no-audio", "--osc-out", f"localhost:{spare.port}", "--duration", 2,
                           "--set", "/seq/voices=6", "--set", "/seq/delay=2", "--set", "/transport/bpm=240")
        self.assertEqual(player.wait(), 0)
        expected = self.nacci("seq", "tribonacci", "--voices", 6, "--delay", 2, "--steps", 32).stdout.splitlines()
        self.assertEqual(re.findall(r"/step i{7} (.*)", dump.output()),
                         [f"{step} {line.replace('-', '-1')}" for step, line in enumerate(expected)])
        for address in ("/voice/6/value i", "/voice/2/sum i", "/voice/1/note i", "/voice/3/env f", "/transport/beat f",
                        "/lfo/1/value f"):
            self.assertIn(address, dump.output())
