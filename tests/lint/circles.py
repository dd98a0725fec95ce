"""circles.py BUILD: no source files may call each other in a circle. The compiled objects say who calls whom."""
import graphlib
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def symbols(objects, which):
    """Pairs of a source and a name. One run of nm serves all, since it is slow to start."""
    sources = {str(path): source for source, path in objects.items()}
    listing = subprocess.run(["nm", "--extern-only", "--print-file-name", "--format=posix", which, *sources],
                             capture_output=True, text=True, check=True).stdout
    return [(sources[path], rest.split()[0]) for path, rest in (line.rsplit(": ", 1) for line in listing.splitlines())]


def objects_in(build):
    """Each source's object. A build folder may still hold those of files that have moved, which are left out."""
    found = {}
    for path in build.glob("CMakeFiles/nacci*.dir/src/**/*.c.o"):
        source = Path(*path.relative_to(build).parts[2:]).with_suffix("")
        if (ROOT / source).exists():
            found[str(source)] = path
    return found


def main():
    objects = objects_in(Path(sys.argv[1]))
    missing = {str(path.relative_to(ROOT)) for path in ROOT.glob("src/**/*.c")} - objects.keys()
    if missing:
        sys.exit(f"not built: {', '.join(sorted(missing))}")
    defined_in = {name: source for source, name in symbols(objects, "--defined-only")}
    calls = {source: set() for source in objects}
    for source, name in symbols(objects, "--undefined-only"):
        if name in defined_in:
            calls[source].add(defined_in[name])
    try:
        graphlib.TopologicalSorter(calls).prepare()
    except graphlib.CycleError as error:
        sys.exit("these files call each other in a circle: " + " -> ".join(reversed(error.args[1])))


if __name__ == "__main__":
    main()
