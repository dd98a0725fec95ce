"""addresses.py NACCI: prints docs/addresses.md from the address table."""
import json
import re
import subprocess
import sys

HEAD = """# Addresses

Generated from the address table by `tests/lint/addresses.py`. N counts from 1: there are 64 voices, 16 LFOs, 8 effects
and 256 cues. `/layer/camera` and `/layer/look` have the keys of `/camera` and `/look`. A scene or effect adds its own
inputs, which `nacci list params PATCH` shows, and a scene brings its own camera and palette. The signals under `/midi`
and `/dirt` are in [Control](control.md).
"""


def text_of(value):
    if isinstance(value, list):
        return " ".join(map(text_of, value))
    return f"{value:g}" if isinstance(value, float) else json.dumps(value).strip('"')


def line_of(address, row):
    takes = ", ".join(row.get("choices", [])) or row["type"]
    if "range" in row:
        takes = "{:g} to {:g} {}".format(*row["range"], row.get("unit", "")).strip()
    default = "signal" if row["signal"] else text_of(row.get("default", ""))
    return f"| `{address}` | {takes} | {default} | {row['help']} |"


def main():
    listing = subprocess.run([sys.argv[1], "list", "params", "--json", "--set", "/fx/1/name=mirror"], check=True,
                             capture_output=True).stdout
    sections = {}
    for row in json.loads(listing):
        address = re.sub(r"/\d+/", "/N/", row["address"])
        if not re.match(r"/(scene|fx/N)/(?!name$|mix$)", address):
            sections.setdefault(address.split("/")[1], {}).setdefault(address, row)
    print(HEAD, end="")
    for section, rows in sections.items():
        print(f"\n## /{section}\n\n| Address | Takes | Default | Meaning |\n| --- | --- | --- | --- |")
        print("\n".join(line_of(address, row) for address, row in rows.items()))


if __name__ == "__main__":
    main()
