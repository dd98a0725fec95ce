"""Runs the soak that needs a display. tests/soak/soak_edits.c has the checks."""
from rig import BUILD, Rig
from servers import start_display


class Soak(Rig):
    def test_edits_leave_nothing_behind(self):
        start_display(self)
        self.env["MESA_SHADER_CACHE_DIR"] = str(self.folder / "cache")
        soak = self.start(BUILD / "tests/soak_edits", self.folder)
        self.assertEqual(soak.process.wait(), 0, soak.output())
