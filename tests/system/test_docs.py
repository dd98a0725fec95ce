"""What the manual shows must work. Its commands are run small, short and on loopback."""
import re
import shlex

from osc import Peer
from rig import NACCI, ROOT, Rig
from servers import start_display, start_pulse

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These install packages or build, and CI itself begins with them.
BUILDING = ("./build.sh", "sudo", "cmake", "brew")
SMALLER = {"--size": "32x18", "--duration": "0.2", "--listen": "127.0.0.1", "--display": "0", "--preroll": "0.1",
           "--osc-out": "127.0.0.1:{spare}", "--osc-echo": "127.0.0.1:{spare}", "--video-out": "live.mp4",
           "--audio-device": "default"}


def blocks(language, pages=PAGES):
    return [block for page in pages for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)]


def anchors_of(page):
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)]


class Docs(Rig):
    def test_the_patches_and_shaders_are_valid(self):
        for language, name in (("ini", "example.nacci"), ("glsl", "example.fs")):
            self.assertTrue(blocks(language))
            for block in blocks(language):
                self.assertEqual(self.nacci("check", self.write(name, block)).stderr, "", block)

    def test_the_links_lead_somewhere(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)", page.read_text()):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), f"{page.name}: {file}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{page.name}: {file}")

    def run_small(self, words):
        at = next(i for i, word in enumerate(words) if word.endswith("nacci"))
        words = [SMALLER.get(words[i - 1], word).format(spare=self.spare.port) if words[i - 1] in SMALLER else word
                 for i, word in enumerate(words)]
        command = words[at + 1] if len(words) > at + 1 else ""
        short = ["--size", "32x18", "--duration", "0.2"]
        first = {"render": [*short, "--set", "/quality/samples=1"], "doctor": ["--port", "0"],
                 "list": [], "seq": [], "check": []}.get(command, [*short, "--port", "0"])
        end = words.index(":::") if ":::" in words else len(words)
        self.tool(*words[:at], NACCI, *words[at + 1:end], *first, *words[end:])

    def test_the_commands_run(self):
        start_display(self)
        start_pulse(self)
        self.spare = Peer(self)
        self.write("first.nacci", "\n".join(blocks("ini", [ROOT / "docs/tutorial.md"])))
        self.write("burning.fs", blocks("glsl", [ROOT / "docs/shaders.md"])[0])
        self.write(".parallel/will-cite", "")
        self.nacci("render", "mobius", "--duration", 1, "-o", "track.flac")
        self.assertGreater(sum(self.run_page(page) for page in PAGES), 30)

    def run_page(self, page):
        """Returns how many commands it has."""
        player = self.play("--no-video", "--no-audio")
        lines = [shlex.split(line, comments=True) for block in blocks("sh", [page])
                 for line in block.replace("\\\n", "").splitlines()]
        for words in lines:
            with self.subTest(" ".join(words)):
                if words[0] == "oscsend":
                    self.tool("oscsend", "127.0.0.1", player.port, *words[3:])
                elif words[0] in ("ffmpeg", "touch"):
                    self.tool(*words)
                elif "link" not in " ".join(words) and words[0] not in BUILDING:
                    self.run_small(words)
        self.assertEqual(player.stop(), 0)
        self.assertEqual((player.stats()["osc_refused"], player.stats()["osc_unheard"]), (0, 0), page)
        return len(lines)
