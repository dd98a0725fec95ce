"""Includes must run one way: a layer uses only those that CMakeLists.txt builds it on, and no header itself.
What belongs to one operating system must be in src/platform."""
import graphlib
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OF_ONE_SYSTEM = re.compile(
    r'__linux__|__GLIBC__|__APPLE__|_GNU_SOURCE|st_mtim\b|target_clones|\(\(weak|"/(proc|sys|usr|dev/shm)\b|'
    r'#include <(linux/|alsa/|pa_linux|malloc\.h|epoxy/egl|sys/(epoll|inotify|prctl|eventfd))')


def allowed_layers():
    allowed = {}
    for layer, below in re.findall(r"(?m)^add_layer\((\w+)(?: BUILT_ON((?: [a-z]+)+))?",
                                   (ROOT / "CMakeLists.txt").read_text()):
        allowed[layer] = {layer}.union(*(allowed[name] for name in below.split()))
    return allowed


def main():
    allowed = allowed_layers()
    includes = {str(path.relative_to(ROOT / "src")): re.findall(r'(?m)^#include "(.*)"', path.read_text())
                for path in ROOT.glob("src/**/*") if path.suffix in (".c", ".h", ".cpp")}
    faults = [f"src/{file} may not include {header}" for file, headers in includes.items() for header in headers
              if header.split("/")[0] not in allowed[file.split("/")[0]]]
    faults += [f"src/{file}: {found[0]} belongs in src/platform"
               for file in includes if not file.startswith("platform/")
               for found in OF_ONE_SYSTEM.finditer((ROOT / "src" / file).read_text())]
    graphlib.TopologicalSorter(includes).prepare()
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
