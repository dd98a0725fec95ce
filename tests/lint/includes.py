"""Includes must run one way: a layer uses only those that CMakeLists.txt builds it on, and no header itself."""
import graphlib
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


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
    graphlib.TopologicalSorter(includes).prepare()
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
