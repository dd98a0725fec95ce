"""The synth's CPU time against Csound's and the first release's, for each width of vector."""
import os
import resource
import subprocess
from statistics import median

from rig import BUILD, NACCI, ROOT

ROUNDS = 11
RELEASE = "0cb2f91"
RELEASE_SOURCE = BUILD / "bench/release-source"


def cpu_time_s(rig, *arguments):
    def spent():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    rig.tool(*arguments)
    return spent() - before


def build(source, name, *options):
    folder = BUILD / "bench" / name
    for command in (["-S", source, "-B", folder, "-DCMAKE_BUILD_TYPE=Release", *options],
                    ["--build", folder, "--target", "nacci", "-j", str(os.cpu_count())]):
        subprocess.run(["cmake", *command], check=True, stdout=subprocess.DEVNULL)
    return folder / "nacci"


def build_release():
    """Returns None in a copy of the sources that lacks its history."""
    if not (RELEASE_SOURCE / "CMakeLists.txt").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
        if archive.returncode != 0:
            print(f"git does not have commit {RELEASE}, so the release is left out")
            return None
        RELEASE_SOURCE.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", RELEASE_SOURCE], input=archive.stdout, check=True)
    return build(RELEASE_SOURCE, "release")


def compare_voices(rig, _):
    programs = {"release": build_release(), "widest vectors": NACCI,
                "AVX2 at most": build(ROOT, "avx2", "-DNACCI_VECTOR_LIMIT=8"),
                "portable": build(ROOT, "portable", "-DNACCI_VECTOR_LIMIT=4")}
    commands = {"Csound": ("csound", "-d", "-m0", "-W", "-o", "csound.wav", ROOT / "tests/bench/voices.csd")}
    commands |= {name: (program, "render", ROOT / "tests/bench/voices.nacci", "--duration", 60, "-o", "nacci.wav")
                 for name, program in programs.items() if program}
    rounds = [{name: cpu_time_s(rig, *command) for name, command in commands.items()} for _ in range(ROUNDS)]
    baselines = [name for name in ("Csound", "release") if name in commands]
    print("| | CPU time | " + " | ".join(f"against {name}" for name in baselines) + " |")
    for name in commands:
        ratios = (median(times[baseline] / times[name] for times in rounds) for baseline in baselines)
        print(f"| {name} | {median(times[name] for times in rounds):.3f} s | "
              + " | ".join(f"{ratio:.2f}x" for ratio in ratios) + " |")
