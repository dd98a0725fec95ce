"""Files as people really save and type them."""
import json
import re

from osc import Peer
from rig import ROOT, Rig

FORMAT_1 = ROOT / "tests/data/format1"
SAVINGS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no BOM": lambda text: text.encode("utf-16-be"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CRLF, indented, no final newline": lambda text: text.replace("\n", "\r\n\t ").rstrip(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "long comment": lambda text: text.replace("café", "café" * 50000),
}


class Files(Rig):
    def output_of(self, patch, name, *arguments):
        self.nacci("render", patch, "--duration", 4, "--size", "8x8", *arguments, "-o", name)
        return (self.folder / name).read_bytes()

    def test_every_kind_reads_alike_however_it_was_saved(self):
        empty = self.write("empty.nacci", "")
        for name, text, output, arguments in (
                ("a.nacci", "; café\n[patch]\ntitle = Möbius\n[transport]\nbpm = 97.5\n", "a.mid", None),
                ("a.events", "# café\n0.5 /music/root E4\n1 /voice/1/notes 3 - 5\n", "a.mid", ("--events", "a.events")),
                ("b.txt", "# café\n1 4\n2 -7\n3 9\n", "a.mid", ("--set", "/seq/source=bfile:3:b.txt")),
                ("a.scl", "! café\nmine\n 3\n 250.0\n 3/2\n 2/1\n", "a.mid", ("--set", "/music/scale=a.scl")),
                ("a.fs", '/*{"INPUTS": []}*/\n// café\n#define R 0.4\nvoid main() { gl_FragColor = vec4(R); }\n',
                 "a.png",
                 ("--set", "/scene/name=a.fs"))):
            def result(data):
                self.write(name, data)
                return self.output_of(empty if arguments else name, output, *arguments or ())

            expected = result(text)
            self.assertNotEqual(expected, self.output_of(empty, output))
            for saving, save in SAVINGS.items():
                self.assertEqual(result(save(text)), expected, (name, saving))

    def test_the_ways_of_typing_a_patch(self):
        for typed, address, expected in (
                ("[VOICE 1]\nInstrument = SAW # bright", "/voice/1/instrument", "saw"),
                ("[music]\nscale = \"Harmonic Minor\" ; dark", "/music/scale", "harmonic_minor"),
                ("[music]\nscale = “dorian”", "/music/scale", "dorian"),
                ("[scene]\nNAME = 'Kifs'", "/scene/name", "kifs"),
                ("[camera]\ntarget = 1, 2.5,-3", "/camera/target", [1, 2.5, -3]),
                ("[voice/2]\nnotes = 0,4,-", "/voice/2/notes", "0 4 -"),
                ("[transport]\nbpm = 97,5", "/transport/bpm", 97.5),
                ("[map/a]\nfrom = /Fader/A\nto = /look/fog", "/map/a/from", "/Fader/A"),
                *((f"[seq]\nsource = {name}", "/seq/source", "mobius") for name in ("Möbius", "moebius", "MÖBIUS")),
                *((f"[music]\nroot = {note}", "/music/root", "Bb3") for note in ("Bb3", "A#3", "B♭3", "bb3"))):
            self.assertEqual(self.values_of(self.write("a.nacci", typed))[address], expected, typed)

    def test_what_is_ambiguous_or_too_large_names_its_cause(self):
        for depth in range(17):
            self.write(f"{depth}.glsl", f'#include "{depth + 1}.glsl"\n')
        for name, text, cause in (("a.nacci", "[transport]\nbpm = 1,000", "ambiguous"),
                                  ("a.nacci", "[camera]\ntarget = 0,5 1 2", "decimals with a point"),
                                  ("a.events", "1,250 /master/panic", "ambiguous"),
                                  ("a.nacci", "[cue/2]\npatch = mobius", "cue 1 has no 'patch'"),
                                  ("a.nacci", "[cue/257]\npatch = mobius", "limit of 256"),
                                  ("a.nacci", "[cue/1]\npatch = a.nacci", "itself a set"),
                                  ("a.nacci", ";" * (5 << 20), "limit of 4 MiB"),
                                  ("a.events", "# nacci events, format 2\n", "newer"),
                                  ("a.fs", '/*{}*/\n#include "0.glsl"', "deeper than 16")):
            self.assertIn(cause, self.nacci("check", self.write(name, text), status=1).stderr)
        self.assertIn("16384", self.nacci("render", "mobius", "--size", "16385x1", "-o", "a.png", status=2).stderr)

    def test_awkward_paths(self):
        folder = "-it's a \"café\" $(x); #1"
        self.write(f"{folder}/my scene.fs", "/*{}*/ void main() { gl_FragColor = vec4(1); }")
        self.write(f"{folder}/a b.nacci", "[scene]\nname = my scene.fs\n")
        self.write(f"{folder}/a.events", "0 /scene/name my scene.fs\n")
        self.write("-set.nacci", "[cue/1]\npatch = \"{}/a b.nacci\"\n".format(folder.replace('"', '""')))
        self.nacci("render", "-set.nacci", "--duration", 0.2, "-o", f"{folder}/a.wav")
        self.nacci("render", "-set.nacci", "--events", f"{folder}/a.events", "--audio-in", f"{folder}/a.wav",
                   "--duration", 0.2, "--size", "16x16", "-o", f"{folder}/-a.mp4")
        self.assertGreater((self.folder / folder / "-a.mp4").stat().st_size, 1000)

    def test_format_1_reads_as_it_always_has(self):
        expected = json.loads((FORMAT_1 / "expected.json").read_text())
        values = self.values_of(FORMAT_1 / "everything.nacci")
        self.assertEqual({address: values[address] for address in expected["values"]}, expected["values"])
        for key, arguments in (("performance", ("everything.nacci", "--events", FORMAT_1 / "performance.events")),
                               ("set", ("set.nacci",))):
            self.output_of(FORMAT_1 / arguments[0], "a.mid", *arguments[1:])
            notes = re.findall(r"(\d+), (\d+), Note_on_c, \d+, (\d+), [1-9]", self.tool("midicsv", "a.mid").stdout)
            self.assertEqual(" ".join(map(":".join, notes)), expected[key])

    def test_format_1_snapshots_recall_as_they_always_have(self):
        peer = Peer(self, self.play(FORMAT_1 / "snapshots.nacci", "--no-video", "--no-audio").port)
        peer.send("/snapshot/recall", "i", 8)
        self.assertEqual([peer.get(address) for address in ("/scene/name", "/voice/2/notes", "/map/fog/to")],
                         ["kifs", "0 - 4", "/look/fog"])
        peer.send("/snapshot/recall", "i", 1)
        self.assertEqual((peer.get("/scene/power"), peer.get("/map/sway/to")), (6, "/camera/pitch"))
