"""Private display and sound servers for a rig, each stopped with its test."""
from pathlib import Path

import numpy as np
from PIL import ImageGrab

from rig import BUILD, wait_for

# A second OpenGL driver: Mesa's translation to Vulkan, on its Vulkan driver for the CPU. When it is chosen by
# GALLIUM_DRIVER instead, Mesa 22.3 leaves every window black.
ZINK = {"LIBGL_ALWAYS_SOFTWARE": "1", "MESA_LOADER_DRIVER_OVERRIDE": "zink"}
PIPEWIRE_SINK = """context.objects = [{factory = adapter args = {
    factory.name = support.null-audio-sink node.name = t media.class = Audio/Sink audio.position = [FL FR]}}]"""


def start_display(rig, size="640x480"):
    server = rig.start("Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-noreset", "-screen", 0, f"{size}x24")
    rig.env["DISPLAY"] = ":" + server.wait_to_say(r"(?m)^(\d+)\n")[1]


def screenshot(rig):
    return np.asarray(ImageGrab.grab(xdisplay=rig.env["DISPLAY"]).convert("RGB"), dtype=float)


def start_wayland(rig, size="640x480"):
    """Weston fills the rig's X display, where `screenshot` and xdotool reach it. Returns its clients' environment."""
    start_display(rig, size)
    width, height = size.split("x")
    rig.start("weston", "--backend=x11-backend.so", "--use-pixman", "--socket=wayland-rig", "--shell=kiosk-shell.so",
              "--no-config", "--idle-time=0", f"--width={width}", f"--height={height}")
    wait_for("Weston", (rig.folder / "wayland-rig").exists)
    return {"WAYLAND_DISPLAY": "wayland-rig", "DISPLAY": ""}


def pulse_address(rig, name):
    return f"unix:{rig.folder}/{name}.socket"


def start_pulse(rig, name="pulse"):
    """The one named `pulse` is ALSA's default, and any other is the device of its own name."""
    address = pulse_address(rig, name)
    server = rig.start("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
                       "--disable-shm=yes", "-L", "module-null-sink sink_name=t rate=48000 norewinds=1",
                       "-L", f"module-native-protocol-unix socket={address.removeprefix('unix:')} auth-anonymous=1")
    rig.pulse_names = {*getattr(rig, "pulse_names", ()), name} - {"pulse"}
    others = "".join(f'pcm.{each} {{ type pulse server "{pulse_address(rig, each)}" }}\n' for each in rig.pulse_names)
    rig.write("alsa.conf", "pcm.default { type pulse }\nctl.default { type pulse }\n" + others)
    wait_for("PulseAudio", lambda: rig.tool("pactl", "-s", address, "info", status=None).returncode == 0)
    return server


def record(rig, *command):
    """Runs a recorder of stereo floats. Returns a function that gives the left channel so far."""
    path = rig.write(f"recording-{rig.started}.raw", "")
    rig.start("sh", "-c", 'exec "$@" > "$0"', path, *command)
    wait_for("the recording", lambda: path.stat().st_size > 0)
    return lambda: np.fromfile(path, "<f4")[::2]


def record_pulse(rig, name="pulse"):
    return record(rig, "parec", "-s", pulse_address(rig, name), "-d", "t.monitor", "--format=float32le", "--rate=48000",
                  "--channels=2", "--latency-msec=30", "--raw")


def start_pipewire(rig):
    """With one sink, `t`, as ALSA's default. Its session manager looks for no hardware. Returns both processes."""
    rig.write(".config/pipewire/pipewire.conf.d/sink.conf", PIPEWIRE_SINK)
    rig.write(".config/wireplumber/main.lua.d/90-enable-all.lua",
              'load_module("metadata")\ndevice_defaults.enable()\n')
    rig.write(".config/wireplumber/bluetooth.lua.d/90-enable-all.lua", "")
    plug_in = next((BUILD / "pipewire-alsa").glob("**/libasound_module_pcm_pipewire.so"))
    rig.write("alsa.conf", f'pcm_type.pipewire {{ lib "{plug_in}" }}\npcm.default {{ type pipewire }}\n')
    server = rig.start("pipewire")
    wait_for("PipeWire", lambda: rig.tool("pw-cli", "info", 0, status=None).returncode == 0)
    manager = rig.start("wireplumber")
    wait_for("WirePlumber", lambda: "default.audio.sink" in rig.tool("pw-dump").stdout)
    return server, manager


def record_pipewire(rig):
    return record(rig, "pw-record", "-P", "{ stream.capture.sink=true }", "--target", "t", "--format", "f32", "--rate",
                  48000, "-")


def use_pipewire_as_jack(rig):
    """Programs started from here on get PipeWire's library in place of JACK's, as under `pw-jack`."""
    rig.env["LD_LIBRARY_PATH"] = str(next(Path("/usr/lib").glob("*/pipewire-0.3/jack")))
    rig.env["PIPEWIRE_REMOTE"] = rig.env["JACK_DEFAULT_SERVER"] = "pipewire-0"


def remove_jack_leavings(rig):
    for path in Path("/dev/shm").glob(f"jack*_{rig.env['JACK_DEFAULT_SERVER']}_*"):
        path.unlink(missing_ok=True)


def start_jack(rig, rate, period=1024):
    rig.addCleanup(remove_jack_leavings, rig)
    server = rig.start("jackd", "-n", rig.env["JACK_DEFAULT_SERVER"], "--no-realtime", "-S", "-d", "dummy",
                       "-r", rate, "-p", period)
    rig.tool("jack_wait", "--wait", "--timeout", 20)
    return server
