"""Runs nacci as a user would, in a folder of its own and out of reach of the machine's display and sound."""
import json
import os
import re
import subprocess
import tempfile
import time
import unittest
import wave
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NACCI_BUILD", ROOT / "build")).resolve()
NACCI = Path(os.environ.get("NACCI_PROGRAM", BUILD / "nacci"))
# LD_PRELOAD cannot take a path with a space in it.
GUARDED = {"LD_PRELOAD": "libcallback_guard.so", "LD_LIBRARY_PATH": str(BUILD / "tests")}
PATIENCE_S = 30
# PortAudio aborts if ALSA names no device at all.
NO_CARD = "pcm.default { type hw; card absent }"
BALL = """/*{"SOLID": true}*/
Bounds scene_prepare() { return Bounds(1., 1., 1.); }
Probe scene_probe(vec3 p) { return Probe(length(p) - 1., length(p) < 1., 0., 0., p); }"""


def wait_for(what, probe):
    """Returns the probe's first true result."""
    deadline = time.monotonic() + PATIENCE_S
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.02)
    return result


def mock(name, **values):
    """The environment that preloads one of tests/system/mocks, with its MOCK_ settings."""
    return {"LD_PRELOAD": f"libmock_{name}.so", "LD_LIBRARY_PATH": str(BUILD / "tests"),
            **{f"MOCK_{key.upper()}": str(value) for key, value in values.items()}}


def settings(values):
    """`--set` arguments. A key with no slash is one of the scene's inputs."""
    arguments = []
    for key, value in values.items():
        text = " ".join(map(str, value)) if isinstance(value, tuple) else str(value)
        arguments += ["--set", f"{key if key.startswith('/') else '/scene/' + key}={text}"]
    return arguments


def load_png(path):
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB"), dtype=float)


def load_wav(path):
    """The rate, and 24-bit samples as a column a channel."""
    with wave.open(str(path)) as file:
        packed = np.frombuffer(file.readframes(file.getnframes()), np.uint8).reshape(-1, 3)
        samples = np.pad(packed, ((0, 0), (1, 0))).view("<i4") / 2.0**31
        return file.getframerate(), samples.reshape(-1, file.getnchannels())


class Background:
    """A process whose output goes to a file."""

    def __init__(self, arguments, log, **options):
        self.log = log
        with open(log, "wb") as output:
            self.process = subprocess.Popen([str(word) for word in arguments], stdin=subprocess.DEVNULL,
                                            stdout=output, stderr=output, **options)

    def output(self):
        return self.log.read_text(errors="replace")

    def wait_to_say(self, pattern):
        def said():
            ended = self.process.poll() is not None
            match = re.search(pattern, self.output())
            assert match or not ended, f"status {self.process.poll()} without saying {pattern}:\n{self.output()}"
            return match
        return wait_for(pattern, said)

    def wait(self):
        return self.process.wait(PATIENCE_S)

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()


class Rig(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="nacci-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.started = 0
        self.env = {
            "PATH": os.environ["PATH"], "HOME": folder.name, "XDG_RUNTIME_DIR": folder.name,
            "MESA_SHADER_CACHE_DIR": str(BUILD / "shader-cache"),
            "ALSA_CONFIG_PATH": str(self.write("alsa.conf", NO_CARD)),
            "PULSE_SERVER": f"unix:{folder.name}/pulse.socket", "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            "DBUS_SYSTEM_BUS_ADDRESS": "disabled:", "JACK_DEFAULT_SERVER": self.folder.name,
            "JACK_NO_START_SERVER": "1", "JACK_NO_AUDIO_RESERVATION": "1", "ASAN_OPTIONS": "detect_leaks=0",
        }

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def tool(self, *arguments, status=0):
        result = subprocess.run([str(word) for word in arguments], env=self.env, cwd=self.folder, capture_output=True,
                                stdin=subprocess.DEVNULL, text=True, timeout=10 * PATIENCE_S)
        if status is not None:
            self.assertEqual(result.returncode, status, result.stderr)
        return result

    def nacci(self, *arguments, status=0):
        return self.tool(NACCI, *arguments, status=status)

    def values_of(self, patch, *arguments):
        rows = json.loads(self.nacci("list", "params", patch, *arguments, "--json").stdout)
        return {row["address"]: row.get("value") for row in rows}

    def start(self, *arguments, env=None):
        self.started += 1
        background = Background(arguments, self.folder / f"{self.started}.log", env={**self.env, **(env or {})},
                                cwd=self.folder)
        self.addCleanup(background.stop)
        return background

    def play(self, *arguments, env=None, program=(NACCI,)):
        """Returns once it is playing, with its `port`, and `stats()` for after it has ended."""
        stats = self.folder / f"{self.started}.json"
        player = self.start(*program, "play", "--port", 0, "--duration", 120, "--stats", stats, *arguments, env=env)
        player.port = int(player.wait_to_say(r"OSC on \S+ port (\d+)")[1])
        player.stats = lambda: json.loads(stats.read_text())
        return player

    def play_unseen(self, values, *arguments, **options):
        """A patch of defaults and these values, with no window."""
        return self.play(self.write("played.nacci", ""), "--no-video", *settings(values), *arguments, **options)

    def picture(self, values, patch=None, size="160x120", start=0):
        self.nacci("render", patch or self.write("empty.nacci", ""), "--size", size, "--start", start,
                   "--set", "/quality/samples=2", *settings(values), "-o", "picture.png")
        return load_png(self.folder / "picture.png")

    def pictures(self, cases, shared, size, start=0.25):
        """A frame for each case, from one run, since starting takes longer than drawing."""
        for number, case in enumerate(cases):
            lines = (f"[{address[1:].rpartition('/')[0]}]\n{address.rpartition('/')[2]} = {value}\n"
                     for address, value in (each.split("=") for each in settings({**shared, **case})[1::2]))
            self.write(f"{number}.nacci", "[quality]\nsamples = 2\n" + "".join(lines))
        events = self.write("cases.events", "".join(f"{n} /patch/load {n}.nacci\n" for n in range(len(cases))))
        self.nacci("render", "0.nacci", "--events", events, "--size", size, "--fps", 1, "--start", start,
                   "--duration", len(cases), "-o", "case%d.png")
        return [load_png(self.folder / f"case{number}.png") for number in range(len(cases))]

    def sound(self, values, duration, patch=None):
        self.nacci("render", patch or self.write("empty.nacci", ""), "--duration", duration, *settings(values),
                   "-o", "sound.wav")
        return load_wav(self.folder / "sound.wav")[1]
