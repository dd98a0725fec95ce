"""compare.py BUILD [VIEW...]: times nacci against the textbook tracer, in turn, and then the default patch live."""
import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROUNDS = 5


def output_of(*arguments):
    return subprocess.run([str(word) for word in arguments], check=True, capture_output=True, text=True).stdout


def compare_view(build, view):
    textbook, nacci = [], []
    for _ in range(ROUNDS):
        textbook.append(float(output_of(build / "tests/textbook", HERE / "textbook.frag", view, 640, 360, 30)))
        result = json.loads(output_of(build / "nacci", "bench", HERE / f"{view}.nacci", "--frames", 30))
        nacci.append(result["median_ms"])
    slow, fast = statistics.median(textbook), statistics.median(nacci)
    print(f"{view:8}textbook {slow:6.1f} ms   nacci {fast:6.1f} ms   {slow / fast:4.1f}x   {result['renderer']}")


def play_live(build, size):
    os.environ["NACCI_BUILD"] = str(build)
    sys.path.insert(0, str(HERE.parent / "system"))
    import rig
    import servers
    stage = rig.Rig()
    stage.setUp()
    try:
        servers.start_display(stage, size)
        servers.start_pulse(stage)
        player = stage.play("--size", size, "--duration", 10)
        player.wait()
        print(("live    {size}: {frames} frames in 10 s, drawn at {picture_width}x{picture_height}, "
               "p99 {frame_ms_p99:.0f} ms, {audio_underruns} underruns").format(size=size, **player.stats()))
    finally:
        stage.doCleanups()


def main():
    build = Path(sys.argv[1]).resolve()
    for view in sys.argv[2:] or ("bulb", "morph", "box", "inside", "live"):
        if view != "live":
            compare_view(build, view)
            continue
        for size in ("320x180", "960x540"):
            play_live(build, size)


if __name__ == "__main__":
    main()
