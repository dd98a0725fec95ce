import json

from osc import Peer
from rig import NACCI, ROOT, Rig

PLAIN_SCENE = '/*{"INPUTS": [{"NAME": "tint", "TYPE": "color", "DEFAULT": [0.2, 0.4, 0.6, 1]}]}*/\n'


class Commands(Rig):
    def test_voices_match_the_reference(self):
        blocks = (ROOT / "tests/data/voices.txt").read_text().strip().split("\n\n")[1:]
        self.assertEqual(len(blocks), 8)
        for block in blocks:
            arguments, *rows = block.split("\n")
            with self.subTest(arguments):
                expected = [" ".join(column) for column in zip(*rows)]
                self.assertEqual(self.nacci("seq", *arguments.split(), "--steps", 48).stdout.splitlines(), expected)
                later = self.nacci("seq", *arguments.split(), "--from", 40, "--steps", 8)
                self.assertEqual(later.stdout.splitlines(), expected[40:])

    def test_help_and_version(self):
        self.assertRegex(self.nacci("--version").stdout, r"^nacci \d+\.\d+\.\d+\n$")
        for command in ("play", "render", "bench", "seq", "check", "list", "doctor"):
            self.assertIn(f"nacci {command}", self.nacci("--help").stdout)
            self.assertIn(f"Usage: nacci {command}", self.nacci(command, "--help").stdout)

    def test_wrong_usage_names_its_cause(self):
        for arguments, cause in (("rendr", "'render'"), ("--fulscreen", "--fullscreen"),
                                 ("seq fibonaci", "'fibonacci'"),
                                 ("seq mobius --voices 65", "1 to 64"), ("render mobius -o a.gif", "a.gif"),
                                 ("bench mobius --size 0x0", "WIDTHxHEIGHT"), ("list scene", "'scenes'")):
            with self.subTest(arguments):
                result = self.nacci(*arguments.split(), status=2)
                self.assertIn(cause, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_everything_listed_passes_check_without_a_warning(self):
        for shelf, expected in (("patches", {"fibonacci", "tribonacci", "mobius"}), ("scenes", {"mandelbulb"}),
                                ("effects", {"cornerpin"})):
            entries = json.loads(self.nacci("list", shelf, "--json").stdout)
            names = [line.split()[0] for line in self.nacci("list", shelf).stdout.splitlines()]
            self.assertEqual(names, [entry["name"] for entry in entries])
            self.assertLessEqual(expected, set(names))
            self.assertTrue(all(entry["description"] for entry in entries))
            self.assertEqual(self.nacci("check", *[entry["path"] for entry in entries]).stderr, "")

    def test_params_show_the_patch_and_its_overrides(self):
        rows = json.loads(self.nacci("list", "params", "mobius", "--set", "/scene/fold=0.9", "--json").stdout)
        values = {row["address"]: row.get("value") for row in rows}
        self.assertEqual((values["/seq/source"], values["/scene/fold"]), ("mobius", 0.9))

    def test_a_wrong_patch_gets_all_its_errors(self):
        self.write("my set.nacci", "[scene]\npowr = 3\n\n[voice/1]\ninstrument = sin\n")
        for command in (["check"], ["play", "--no-video"], ["render", "-o", "a.png"]):
            lines = self.nacci(*command, "my set.nacci", status=1).stderr.splitlines()
            self.assertEqual(len(lines), 2)
            self.assertRegex(lines[0], r"^my set.nacci:2: .*/scene/powr.*/scene/power")
            self.assertRegex(lines[1], r"^my set.nacci:5: .*'sin'.*'sine'")

    def test_a_shader_error_names_the_users_line(self):
        self.write("part.glsl", "\nfloat broken() { return nothing; }\n")
        self.write("mine.fs", PLAIN_SCENE + '#include "part.glsl"\nvoid main() { gl_FragColor = tint; }\n')
        self.assertRegex(self.nacci("check", "mine.fs", status=1).stderr, r"part\.glsl:2: .*nothing")

    def test_a_solid_scene_may_use_the_tracers_names(self):
        inputs = [{"NAME": name, "TYPE": "float"} for name in ("colour", "march", "sky", "lit", "paint", "Hit")]
        self.write("mine.fs", f"/*{json.dumps({'SOLID': True, 'INPUTS': inputs})}*/\n"
                   "Bounds scene_prepare() { return Bounds(1., 1., 1.); }\n"
                   "Probe scene_probe(vec3 p) { return Probe(length(p) - march, false, colour, sky, p); }")
        self.assertEqual(self.nacci("check", "mine.fs").stderr, "")

    def test_a_plain_scene_keeps_its_colours(self):
        picture = self.picture({"name": self.write("mine.fs", PLAIN_SCENE + "void main() { gl_FragColor = tint; }")})
        self.assertTrue((picture == [51, 102, 153]).all())

    def test_a_failed_render_leaves_the_old_file(self):
        old = self.write("out.wav", "precious")
        limited = 'ulimit -f 8; exec "$0" render mobius --duration 5 -o out.wav'
        self.assertIn("cannot write", self.tool("sh", "-c", limited, NACCI, status=1).stderr)
        self.assertEqual(old.read_text(), "precious")
        self.assertEqual(list(self.folder.glob("out*")), [old])

    def test_no_display_says_what_to_try(self):
        self.assertRegex(self.nacci("--port", 0, status=1).stderr, r"no display.*--no-video.*render")

    def test_a_taken_port_is_named(self):
        port = Peer(self).port
        self.assertIn(f"port {port} is in use", self.nacci("--no-video", "--port", port, status=1).stderr)
