"""Beat tracking beside aubio, on made loops and on music from Debian's packages whose tempo is on record."""
import re
import subprocess
import time
import zlib
from pathlib import Path

import numpy as np

from club import RATE_HZ, beat_times, beats_of, club_loop, f_measure, listen
from recordings import wav_of

LENGTH_S, LOCK_S = 60, 8
SONGS = Path("/usr/share/games/fretsonfire/data/songs")
DEMOS = Path("/usr/share/lmms/projects/demos")


def decoded(*arguments):
    command = ["ffmpeg", "-v", "quiet", *arguments, "-t", LENGTH_S, "-ac", 1, "-ar", RATE_HZ, "-f", "f32le", "-"]
    return np.frombuffer(subprocess.run([str(word) for word in command], capture_output=True).stdout, "<f4")


def made_loops(_):
    for bpm in range(70, 191, 10):
        yield club_loop(beat_times(bpm, 0, LENGTH_S / 2), LENGTH_S / 2), bpm


def recorded_songs(rig):
    for folder in sorted(SONGS.glob("*/*/")):
        rig.tool("midicsv", folder / "notes.mid", "notes.csv")
        microseconds = int(re.search(rb"Tempo, (\d+)", (rig.folder / "notes.csv").read_bytes())[1])
        yield decoded("-i", folder / "song.ogg", "-i", folder / "guitar.ogg", "-filter_complex",
                      "amix"), 6e7 / microseconds


def rendered_demos(rig):
    """LMMS cannot be told to stop early, so it is stopped once it has written enough."""
    for project in sorted(DEMOS.glob("*.mmpz")):
        head = re.search(rb"<head[^>]*>", zlib.decompress(project.read_bytes()[4:]))[0].decode()
        tempo = re.search(r' bpm="(\d+)"', head)
        if not tempo or not 70 <= int(tempo[1]) <= 190 or re.search(r'timesig_numerator="[^4]', head):
            continue
        path = rig.write("demo.wav", "")
        lmms = rig.start("lmms", "--allowroot", "render", project, "-o", path, "-i", "linear")
        while lmms.process.poll() is None and path.stat().st_size < (LENGTH_S + 1) * 44100 * 4:
            time.sleep(0.1)
        lmms.process.kill()
        if len(sound := decoded("-ignore_length", 1, "-i", path)) > 2 * LOCK_S * RATE_HZ:
            yield sound, int(tempo[1])


def aubio_beats(rig, sound):
    rig.write("slow.wav", wav_of(np.clip(sound, -1, 1), RATE_HZ))
    rig.tool("ffmpeg", "-y", "-i", "slow.wav", "-ar", 44100, "song.wav")
    return np.array(rig.tool("aubiotrack", "song.wav").stdout.split(), dtype=float)


def scores(found, bpm, length_s):
    """The F-measure, and the share of the time for which the tempo is within 4%, also counting its half and double."""
    found = found[found > LOCK_S]
    gaps = np.diff(found)
    right = [gaps[np.abs(60 / gaps / (bpm * level) - 1) < 0.04].sum() / (length_s - LOCK_S) for level in (1, 0.5, 2)]
    true = beat_times(bpm, 0, length_s)
    return f_measure(found, true[true > LOCK_S]), right[0], sum(right)


def compare_beats(rig, _):
    for name, pieces in (("Made loops", made_loops), ("LMMS's demo songs", rendered_demos),
                         ("Frets on Fire's songs", recorded_songs)):
        rows = [[scores(found, bpm, len(sound) / RATE_HZ) for found in (beats_of(listen(sound)),
                                                                        aubio_beats(rig, sound))]
                for sound, bpm in pieces(rig)]
        print(f"| {name}, {len(rows)} | " + " | ".join(f"{own:.2f}, {other:.2f}" for own, other in np.mean(rows, 0).T)
              + " |")
