"""The keys in other layouts, pressed by their place on the keyboard."""
import numpy as np

from osc import Peer
from rig import Rig, wait_for
from servers import start_display

# X's key codes, by what a US keyboard has there.
PLACES = {**dict(zip("qwertyuiop", range(24, 34))), **dict(zip("asdfghjkl;'", range(38, 49))),
          **dict(zip("zxcvbnm,./", range(52, 62))), "-": 20, "=": 21, "ctrl": 37, "shift": 50}


class Keys(Rig):
    def show(self, *layout):
        start_display(self, "160x120")
        self.tool("setxkbmap", *layout)
        self.player = self.play(self.write("a.nacci", "[scene]\nname = quaternion\n"), "--size", "160x120",
                                "--no-audio")
        self.tool("xdotool", "mousemove", 50, 50, "sleep", 0.3)
        self.peer = Peer(self, self.player.port)

    def press(self, keys):
        codes = [PLACES[key] for key in keys.split("+")]
        self.tool("xdotool", *(word for code in codes for word in ("keydown", code)),
                  *(word for code in reversed(codes) for word in ("keyup", code)))

    def assert_changes(self, keys, address):
        before = self.peer.get(address)
        self.press(keys)
        wait_for(f"{keys} to change {address}", lambda: not np.array_equal(self.peer.get(address), before))

    def check(self, blackout, zoom_out, reset, save, quit_keys):
        self.assert_changes(blackout, "/master/blackout")
        distance = self.peer.get("/camera/distance")
        self.press(zoom_out)
        wait_for(f"{zoom_out} to zoom out", lambda: self.peer.get("/camera/distance") > distance)
        self.press(reset)
        wait_for(f"{reset} to reset the camera", lambda: self.peer.get("/camera/distance") == distance)
        self.press(save)
        self.player.wait_to_say("saved ")
        self.press(quit_keys)
        self.assertEqual(self.player.wait(), 0)

    def test_layouts_without_latin_letters_go_by_place(self):
        for layout in ("ru", "gr", "il", "ara"):
            with self.subTest(layout):
                self.show(layout)
                self.check("b", "-", "r", "ctrl+s", "q")

    def test_a_layout_that_changes_during_the_show(self):
        self.show("us")
        self.assert_changes("b", "/master/blackout")
        self.tool("setxkbmap", "ru")
        self.check("b", "-", "r", "ctrl+s", "q")

    def test_latin_layouts_go_by_letter(self):
        for layout, *keys in ((("de",), "b", "/", "r", "ctrl+s", "q"),
                              (("fr",), "b", "-", "r", "ctrl+s", "ctrl+a"),
                              (("us", "dvorak"), "n", "'", "o", "ctrl+;", "ctrl+x"),
                              (("us", "colemak"), "b", "-", "shift+s", "ctrl+d", "q")):
            with self.subTest(layout):
                self.show(*layout)
                self.check(*keys)
