"""While the disk does not answer at all, the picture, OSC and the panel's socket must go on."""
from contextlib import contextmanager

import numpy as np

from osc import Peer, bundle, message
from rig import Rig, mock, wait_for
from servers import screenshot, start_display
from web import Socket, query

FLAT = """/*{"INPUTS": [{"NAME": "level", "TYPE": "float", "DEFAULT": 0.5}]}*/
void main() { gl_FragColor = vec4(level, %s, 1); }"""


class StuckDisk(Rig):
    def setUp(self):
        super().setUp()
        self.library = self.folder / ".local/share/nacci"
        self.flat = self.write(self.library / "shaders/scenes/flat.fs", FLAT % "0, 0")
        self.write(self.library / "terms.txt", "0 1\n1 2\n2 0\n")
        for name in ("first", "second"):
            self.write(self.library / f"patches/{name}.nacci",
                       f"[patch]\ntitle = {name}\n[scene]\nname = flat\n[seq]\nsource = bfile:3:../terms.txt\n")

    def begin(self, patch, *arguments):
        self.player = self.play(patch, "--no-audio", *arguments,
                                env=mock("slow_disk", stuck=self.folder / "stuck", folder=self.library))
        self.peer = Peer(self, self.player.port)

    @contextmanager
    def stuck(self):
        gate = self.write("stuck", "")
        try:
            yield
        finally:
            gate.unlink()

    def wait_to_get(self, address, value):
        wait_for(f"{value} at {address}", lambda: self.peer.get(address) == value)

    def wait_to_see(self, *colour):
        wait_for(colour, lambda: np.abs(screenshot(self)[45, 80] - colour).max() < 2)

    def check_that_the_show_goes_on(self):
        client = Socket(self, self.player.port)
        client.command("LISTEN", "/scene/name")
        self.peer.send("/master/blackout", "i", 1)
        self.wait_to_see(0, 0, 0)
        self.assertEqual(query(self.player.port, "/master/blackout?VALUE"), {"VALUE": [True]})
        client.send("/master/blackout", "i", 0)
        wait_for("the picture", lambda: screenshot(self)[45, 80].any())
        beat = client.status()["beat"]
        client.status(lambda status: status["beat"] > beat)

    def test_no_kind_of_load_holds_the_picture_or_the_controls(self):
        start_display(self, "160x90")
        cues = self.write("set.nacci", "[cue/1]\npatch = first\n[cue/2]\npatch = second\n[transport]\nbpm = 480\n")
        self.begin(cues, "--size", "160x90")
        self.wait_to_see(128, 0, 0)
        for sent, address, before, after in ((("/cue/next",), "/patch/title", "first", "second"),
                                             (("/patch/load", "s", "first"), "/patch/title", "second", "first"),
                                             (("/fx/1/name", "s", "trails"), "/fx/1/name", "none", "trails"),
                                             (("/edit/undo",), "/fx/1/name", "trails", "none"),
                                             (("/scene/name", "i", 0), "/scene/name", "flat", "mandelbulb")):
            with self.subTest(sent):
                with self.stuck():
                    self.peer.send(*sent)
                    self.check_that_the_show_goes_on()
                    self.assertEqual(self.peer.get(address), before)
                self.wait_to_get(address, after)

    def test_neither_a_save_nor_a_reload_holds_them(self):
        start_display(self, "160x90")
        self.begin("first", "--size", "160x90")
        self.wait_to_see(128, 0, 0)
        with self.stuck():
            self.peer.send("/patch/save", "s", "kept")
            self.peer.send("/scene/level", "f", 1)
            self.flat.write_text(FLAT % "1, 0")
            self.check_that_the_show_goes_on()
            self.wait_to_see(255, 0, 0)
            self.assertNotIn("saved", self.player.output())
        self.wait_to_see(255, 255, 0)
        self.player.wait_to_say("saved")
        self.assertEqual(self.values_of("kept")["/scene/level"], 0.5)

    def test_what_is_sent_during_a_load_ends_as_if_it_had_waited(self):
        self.begin("first", "--no-video", "--record", "show.events")
        with self.stuck():
            self.peer.send_packet(bundle(0, message("/patch/load", "s", "second"), message("/transport/bpm", "f", 77)))
            for parts in (("/scene/name", "s", "kifs"), ("/scene/scale", "f", 0.75), ("/patch/load", "s", "absent"),
                          ("/patch/save", "s", "kept"), ("/master/gain", "f", 0.25)):
                self.peer.send(*parts)
            self.assertEqual((self.peer.get("/transport/bpm"), self.peer.get("/patch/title")), (77, "first"))
        self.player.wait_to_say("saved")
        kept = self.values_of("kept")
        self.assertEqual([kept[key] for key in ("/patch/title", "/transport/bpm", "/scene/name", "/scene/scale")],
                         ["second", 77, "kifs", 0.75])
        self.assertEqual(self.player.stop(), 0)
        self.assertIn("no patch named 'absent'", self.player.output())
        self.assertEqual((self.player.stats()["osc_refused"], self.player.stats()["osc_unheard"]), (1, 0))
        logged = [line.split(" ", 1)[1] for line in (self.folder / "show.events").read_text().splitlines()[1:]]
        after = logged[logged.index("/patch/load second") + 1:]
        self.assertEqual(after[:3], ["/transport/bpm 77", "/scene/name kifs", "/scene/scale 0.75"])

    def test_a_save_that_is_still_waiting_at_the_end_is_made(self):
        self.begin("first", "--no-video")
        with self.stuck():
            self.peer.send("/patch/load", "s", "second")
            self.peer.send("/patch/save", "s", "kept")
            self.peer.get("/patch/title")
            self.player.process.terminate()
        self.assertEqual(self.player.wait(), 0)
        self.assertEqual(self.values_of("kept")["/patch/title"], "second")
