"""run.py TARGET RUNS [SEED]: fuzzes, starting from real packets and files."""
import io
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from osc import bundle, message
from recordings import sine, wav_of
from rig import ROOT

SHADER = """/*{"INPUTS": [{"NAME": "n", "TYPE": "long", "VALUES": [1, 2], "LABELS": ["a", "b"]},
{"NAME": "i", "TYPE": "image"}, {"NAME": "s", "TYPE": "audioFFT", "MAX": 8}], "PERSISTENT_BUFFERS": ["b"],
"PASSES": [{"TARGET": "b", "WIDTH": "max(floor($WIDTH / -$n), 1)", "FLOAT": true}, {}]}*/
#include "lib/frame.glsl"
"""


FOREIGN_SHADERS = (
    '#iChannel0 "self"\n#define A(x) float x;\nstruct S { int a[2]; };\nvoid f(out S s) { vec2 a, b[2]; }\n'
    "void mainImage(out vec4 c, vec2 p) { for (int i; i < 2; i++) c += texture(iChannel1, vec3(p, iTime)); }",
    '{"renderpass": [{"type": "buffer", "name": "Buf A", "outputs": [{"id": 1}], "code": "void mainImage"}, '
    '{"type": "image", "inputs": [{"type": "buffer", "id": 1, "channel": 0}], "code": "float a; iChannel0"}]}',
    "uniform sampler2D u_buffer0, u_tex0; uniform vec2 u_mouse;\n#ifdef BUFFER_0\n#endif\nvoid main() { float a; }",
    '#include "DE-Raytracer.frag"\nuniform vec3 A; slider[(0,0,0),(1,1,1),(2,2,2)]\n'
    'uniform vec4 C; color[0,1,2,1,1,1]\n'
    "float DE(vec3 p) { return p.x; }\n#preset Default\nEye = 1,2,3\nTarget = 0,0,0\nA = 1,0,1\n#endpreset\n")


def turned_picture(kind):
    exif, file = Image.Exif(), io.BytesIO()
    exif[0x0112] = 6
    Image.new("RGB", (2, 2)).save(file, kind, exif=exif)
    return file.getvalue()


def packets():
    messages = [message("/camera/target", "ihd", 1, 2, 3), message("/norm/voice/[1-3]/gain", "f", 0.5),
                message("/map/x/from", "s", "/a/y"), message("/map/x/to", "s", "/scene/power"),
                message("/map/x/mode", "i", 3), message("/a", "ff", 1, 2), message("/get", "s", "/{seq,lfo/1}/*"),
                message("/dirt/play", "sssf", "s", "bd", "gain", 1), message("/control/learn", "s", "/cue/next"),
                message("/snapshot/store", "T"), message("/fx/1/name", "s", "grade"), message("/edit/randomise"),
                message("/edit/undo"), message("/patch/title", "s", "a ; b"), message("/music/scale", "iii", 0, 3, 7),
                message("/seq/source", "s", "numbers:3:4"), message("/transport/locate", "dd", 4, 9),
                message("/map/x/remove"), message("/step", "ii", 1, 2),
                message("/section/2/knobs", "s", "/voice/*/mute = on; /seq/voices = 3"), message("/form/go", "i", 2),
                message("/section/2/bars", "i", 1), message("/form/order", "s", "source"),
                message("/camera/target", "[fNI]rcmt", 1, 2, 3, 4, 5),
                message("/look/palette", "ss", "#f60", "123456")]
    learnt = bundle(None, message("/control/learn", "s", "/cue/next"), message("/pad/\x01", "T"))
    nested = [bundle(None, *messages[i:i + 3], bundle(1, *messages[i + 3:i + 5])) for i in range(16)]
    return [*messages, learnt, *nested]


def files():
    data = ROOT / "tests/data"
    return [b"P" + (data / "format1/everything.nacci").read_bytes(), b"P" + "[voice 1]\r\ngain: 0,5".encode("utf-16"),
            b"P" + (data / "format1/snapshots.nacci").read_bytes(),
            b"E" + (data / "format1/performance.events").read_bytes(), b"S" + SHADER.encode(),
            b"S" + (ROOT / "shaders/scenes/quaternion.fs").read_bytes(), b"T! a.scl\nname\n3\n9/8\n701.9 x\n2\n",
            b"CGIMP Palette\r\nName: a\r\nColumns: 2\r\n#\r\n 27 15 46\tNight\r\n255 106 0\r\n\x1a",
            b"P[look]\npalette = #f60, 1e5000 #ffe9b0 #warm\n[snapshot/1]\n/look/palette = 000003 #facade\n",
            b"P[section/1]\nbars = 2\nglide = 1\n/voice/[12]/notes = 0+2 -\n/lamp/1/colour = #f60\n[form]\norder = 1 1",
            b"S" + (ROOT / "shaders/scenes/apollonian.fs").read_bytes(),
            b"P[voice/1]\nnotes = 0+2+-4 - +1\npreset = 12\nsample = gone.wav\n", b"W" + wav_of(sine(69, 0.001)),
            *(b"S" + shader.encode() for shader in FOREIGN_SHADERS),
            *(b"I" + turned_picture(kind) for kind in ("JPEG", "PNG", "WEBP")),
            b"B# terms\n0 5\n1 -12345678901234567890\n2 7\n"]


def main():
    target, runs = Path(sys.argv[1]).resolve(), sys.argv[2]
    random_seed = sys.argv[3] if len(sys.argv) > 3 else 1
    with tempfile.TemporaryDirectory() as folder:
        for number, seed in enumerate(packets() if "packet" in target.name else files()):
            Path(folder, str(number)).write_bytes(seed)
        flags = [f"-seed={random_seed}", f"-runs={runs}", "-max_len=4096", "-timeout=10", "-close_fd_mask=2",
                 "-verbosity=0", "-print_final_stats=1"]
        sys.exit(subprocess.run([target, folder, *flags]).returncode)


if __name__ == "__main__":
    main()
