"""compare.py [NAME...]: the benchmarks, or those named. It needs tests/system on PYTHONPATH."""
import json
import sys
import time
from statistics import geometric_mean, median

import live
import quality
import repertoire
from amd import report_amd
from beat import compare_beats
from rig import BUILD, NACCI, ROOT, Rig, load_png
from worlds import ENDLESS
from synth import RELEASE_SOURCE, build_release, compare_voices, cpu_time_s

ROUNDS = 5


def compare_view(rig, view):
    textbook, nacci, dressed = [], [], []
    for _ in range(ROUNDS):
        textbook.append(float(rig.tool(BUILD / "tests/textbook", ROOT / "tests/bench/textbook.frag", view, 640, 360,
                                       quality.FRAMES).stdout))
        dressed.append(quality.bench(rig, view, {"/look/shadows": 1, "/look/reflect": 1})["median_ms"])
        result = quality.bench(rig, view)
        nacci.append(result["median_ms"])
    slow, fast, fidelity = median(textbook), median(nacci), quality.fidelity(rig, view)
    plain = quality.bench(rig, view, {"/quality/shortcuts": False})
    print(f"| {view} | {slow:.1f} ms | {fast:.1f} ms | {slow / fast:.1f}x | {fidelity.error_db:+.1f} dB "
          f"| {fidelity.detail:.2f} | {fidelity.flicker:.2f} "
          f"| {result['evaluations_per_pixel']:.1f} ({plain['evaluations_per_pixel']:.0f}) "
          f"| {median(dressed) / fast:.2f} |")


def compare_pieces(rig, _):
    """The first release's patch files, drawn by that release and by this one in turn."""
    release = build_release()
    if not release:
        return

    def frame_ms(program, patch):
        return json.loads(rig.tool(program, "bench", patch, "--size", "640x360", "--frames", 30).stdout)["median_ms"]

    ratios = []
    for patch in sorted(RELEASE_SOURCE.glob("patches/*.nacci")):
        if patch.stem == "voyage":  # This is a set of the others.
            continue
        rounds = [(frame_ms(release, patch), frame_ms(NACCI, patch)) for _ in range(3)]
        before, now = (median(times) for times in zip(*rounds))
        ratios.append(before / now)
        print(f"| `{patch.stem}` | {before:.0f} ms | {now:.0f} ms | {before / now:.2f}x |")
    print(f"| The geometric mean of {len(ratios)} | | | {geometric_mean(ratios):.2f}x |")


def compare_stills(rig, _):
    """Each release's error is from its own picture of 256 samples. The time of starting up is taken off."""
    release = build_release()
    if not release:
        return

    def render(program, patch, samples, size="320x180"):
        start_s = time.monotonic()
        rig.tool(program, "render", patch, "--size", size, "--set", f"/quality/samples={samples}", "-o", "still.png")
        return load_png(rig.folder / "still.png"), time.monotonic() - start_s

    def time_and_error(program, patch):
        truth = render(program, patch, 256)[0]
        start_s, (still, whole_s) = render(program, patch, 16, "9x5")[1], render(program, patch, 16)
        return whole_s - start_s, (still - truth).std()

    for name in ("tribonacci", "mobius", "pearls", "taffy", "nautilus", "helt-sphere"):
        patch = RELEASE_SOURCE / f"patches/{name}.nacci"
        (before_s, error_before), (now_s, error_now) = (time_and_error(each, patch) for each in (release, NACCI))
        print(f"| `{name}` | {before_s / now_s:.2f}x | {error_before:.2f} | {error_now:.2f} |")


def time_sizes(rig, _):
    for width, height in ((640, 360), (1280, 720), (1920, 1080), (3840, 2160)):
        frame_ms = quality.bench(rig, "bulb", size=f"{width}x{height}")["median_ms"]
        print(f"| {width}x{height} | {frame_ms:.0f} ms | {frame_ms / width / height * 1e6:.0f} ns |")


def time_scenes(rig, _):
    def time_of(patch, *arguments):
        return median(json.loads(rig.nacci("bench", patch, "--size", "1280x720", "--frames", 10, *arguments).stdout)
                      ["median_ms"] for _ in range(3))

    bulb = time_of(quality.patch_of("bulb"))
    for scene in json.loads(rig.nacci("list", "scenes", "--json").stdout):
        frame_ms = time_of(rig.write("empty.nacci", ""), "--set", f"/scene/name={scene['name']}")
        print(f"| `{scene['name']}` | {frame_ms:.0f} ms | {frame_ms / bulb:.2f} |")


def time_worlds(rig, _):
    """Each in flight, with three lamps and haze, in turn with the `inside` view."""
    lamps = {"/lamp/[678]/brightness": 2, "/look/haze": 0.2, "/camera/speed": 1}
    cases = {f"`{name}`": {"name": name, **lamps} for name in (*ENDLESS, "hybrid")}
    cases["`hybrid`, from inside"] = {"name": "hybrid", "/camera/spin": 4}
    cases["The same, half way through a morph"] = {"name": "hybrid", "/camera/spin": 4, "offset": 0.5}
    for label, values in cases.items():
        rounds = [(quality.bench(rig, "inside"), quality.bench_patch(rig, rig.write("empty.nacci", ""), values))
                  for _ in range(3)]
        inside, own = (median(result["median_ms"] for result in results) for results in zip(*rounds))
        print(f"| {label} | {own:.0f} ms | {own / inside:.2f} | {rounds[0][1]['evaluations_per_pixel']:.1f} |")


def time_sequences(rig, _):
    for source in ("fibonacci", "tribonacci", "mobius"):
        rates = [200 / cpu_time_s(rig, NACCI, "seq", source, "--voices", voices, "--from", 200_000_000 // voices)
                 for voices in (1, 4, 64)]
        print(f"| `{source}` | " + " | ".join(f"{rate:.0f}" for rate in rates) + " |")


MACHINES = ("Xvfb, PulseAudio", "one core taken", "Weston, PipeWire", "PipeWire as JACK", "zink",
            *(f"mock GPU, {wait}" for wait in ("swap", "finish", "draw", "never")))
BENCHMARKS = {**dict.fromkeys(quality.VIEWS, compare_view), **dict.fromkeys(MACHINES, live.play_on),
              "loading": live.load_and_save, "pieces": compare_pieces, "stills": compare_stills,
              "switching": live.switch_scenes, "flood": live.flood_with_osc, "clock": live.follow_clock,
              "flashes": repertoire.count_flashes, "loudness": repertoire.measure_loudness,
              "sections": repertoire.time_sections, "sizes": time_sizes, "scenes": time_scenes, "worlds": time_worlds,
              "voices": compare_voices, "sequences": time_sequences, "amd": report_amd, "beat": compare_beats}


def main():
    for name in sys.argv[1:] or BENCHMARKS:
        if name not in BENCHMARKS:
            sys.exit(f"no benchmark named {name}; there are {', '.join(BENCHMARKS)}")
        rig = Rig()
        rig.setUp()
        try:
            BENCHMARKS[name](rig, name)
        finally:
            rig.doCleanups()


if __name__ == "__main__":
    main()
