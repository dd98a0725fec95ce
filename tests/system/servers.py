"""Private display and sound servers for a rig, each stopped with its test."""
from pathlib import Path

import numpy as np
from PIL import ImageGrab

from rig import wait_for


def start_display(rig, size="640x480"):
    server = rig.start("Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-noreset", "-screen", 0, f"{size}x24")
    rig.env["DISPLAY"] = ":" + server.wait_to_say(r"(?m)^(\d+)\n")[1]


def screenshot(rig):
    return np.asarray(ImageGrab.grab(xdisplay=rig.env["DISPLAY"]).convert("RGB"), dtype=float)


def start_pulse(rig):
    socket = rig.env["PULSE_SERVER"].removeprefix("unix:")
    server = rig.start("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
                       "--disable-shm=yes", "-L", "module-null-sink sink_name=t rate=48000 norewinds=1",
                       "-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1")
    rig.write("alsa.conf", "pcm.default { type pulse }\nctl.default { type pulse }\n")
    wait_for("PulseAudio", lambda: rig.tool("pactl", "info", status=None).returncode == 0)
    return server


def record_pulse(rig):
    """Returns a function that gives the left channel so far, at 48 kHz."""
    path = rig.write(f"recording-{rig.started}.raw", "")
    rig.start("parec", "-d", "t.monitor", "--format=float32le", "--rate=48000", "--channels=2", "--latency-msec=30",
              "--raw", path)
    wait_for("the recording", lambda: path.stat().st_size > 0)
    return lambda: np.fromfile(path, "<f4")[::2]


def remove_jack_leavings(rig):
    for path in Path("/dev/shm").glob(f"jack*_{rig.env['JACK_DEFAULT_SERVER']}_*"):
        path.unlink(missing_ok=True)


def start_jack(rig, rate, period=1024):
    rig.addCleanup(remove_jack_leavings, rig)
    server = rig.start("jackd", "-n", rig.env["JACK_DEFAULT_SERVER"], "--no-realtime", "-S", "-d", "dummy",
                       "-r", rate, "-p", period)
    rig.tool("jack_wait", "--wait", "--timeout", 20)
    return server
