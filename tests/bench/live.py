"""Measurements of a show as it plays."""
import json
import time

import numpy as np
from PIL import Image

from midi import clock, plug_in
from osc import Peer
from rig import BUILD, mock
from servers import (ZINK, screenshot, start_display, start_jack, start_pipewire, start_pulse, start_wayland,
                     use_pipewire_as_jack)
from test_flood import flood, resident_kib
from web import Socket


def names_in(rig, kind):
    return [entry["name"] for entry in json.loads(rig.nacci("list", kind, "--json").stdout)]


def start_show(rig, size, *arguments):
    start_display(rig, size)
    start_pulse(rig)
    return rig.play("--size", size, *arguments)


def play_on(rig, machine):
    """Twenty seconds of the default launch. The last picture is left in the build folder, to be looked at."""
    size, env = "1280x720", {}
    if "Weston" in machine:
        env = start_wayland(rig, size)
    else:
        start_display(rig, size)
    (start_pipewire if "PipeWire" in machine else start_pulse)(rig)
    arguments = []
    if "JACK" in machine:
        use_pipewire_as_jack(rig)
        arguments = ["--audio-device", "t"]
    if "zink" in machine:
        env = ZINK
    if "mock" in machine:
        env = mock("display", wait=machine.split()[-1])
        arguments = ["--size", "320x180"]
    if "core taken" in machine:
        rig.start("sh", "-c", "while :; do :; done")
    player = rig.play("--duration", 20, *arguments, env=env)
    client, heights = Socket(rig, player.port), []
    while (status := client.status())["beat"] < 30:
        heights += [status["height"]] if status["frame_ms"] else []
    Image.fromarray(screenshot(rig).astype(np.uint8)).save(BUILD / f"rig {machine}.png")
    player.wait()
    stats = player.stats()
    print(f"| {machine} | {min(heights)}, {np.median(heights):.0f} | {1000 / stats['frame_ms_median']:.0f} | "
          f"{stats['audio_latency_ms']:.0f} ms | {stats['audio_underruns']} |")


def load_and_save(rig, _):
    """The longest frame and the slowest answer to /get during each slow thing, in a small window."""
    library = rig.folder / ".local/share/nacci/patches"
    rig.write(library / "terms.txt", "".join(f"{i} {i * 2654435761 % 10**9}\n" for i in range(5_700_000)))
    rig.write(library / "long.nacci", "[patch]\ntitle = long\n[seq]\nsource = bfile:3:terms.txt\n")
    rig.write(library / "plain.nacci", "[patch]\ntitle = plain\n")
    Image.effect_noise((4096, 4096), 60).convert("RGB").save(library / "large.jpg")
    rig.write(library / "photo.nacci", "[patch]\ntitle = photo\n[scene]\nname = trace\nshow = picture\n"
                                       "[look]\npicture = large.jpg\n")
    start_display(rig, "320x180")
    size = (library / "terms.txt").stat().st_size
    for name, sent, env in (("a small patch", ("/patch/load", "s", "plain"), {}),
                            (f"a b-file of {size / 1e6:.0f} MB", ("/patch/load", "s", "long"), {}),
                            ("a picture of 4096x4096", ("/patch/load", "s", "photo"), {}),
                            ("a save that takes 2 s", ("/patch/save", "s", "kept"), mock("slow_disk", sync_s=2))):
        player = rig.play("plain", "--size", "320x180", "--no-audio", env=env)
        peer, slowest = Peer(rig, player.port), 0
        Socket(rig, player.port).status(lambda status: status["beat"] > 4 and status["shaders_to_come"] == 0)
        peer.send(*sent)
        for _ in range(500):
            start = time.monotonic()
            peer.get("/transport/bpm")
            slowest = max(slowest, time.monotonic() - start)
            time.sleep(0.01)
        assert sent[2] == peer.get("/patch/title") or "saved" in player.output(), player.output()
        Image.fromarray(screenshot(rig).astype(np.uint8)).save(BUILD / f"loading {sent[2]}.png")
        player.stop()
        print(f"| {name} | {player.stats()['frame_ms_max']:.0f} ms | {1000 * slowest:.0f} ms |")


def switch_scenes(rig, _):
    rig.env["MESA_SHADER_CACHE_DIR"] = str(rig.folder / "cache")
    scenes = names_in(rig, "scenes")
    start_display(rig, "320x180")
    start_pulse(rig)
    for cache in ("cold", "warm"):
        started = time.monotonic()
        player = rig.play("--size", "320x180")
        first_frame, client, ready = time.monotonic(), Socket(rig, player.port), None
        for number, scene in enumerate(scenes):
            client.send("/scene/name", "s", scene)
            while time.monotonic() < first_frame + number + 1:
                status = client.status()
                if not ready and status["frame_ms"] and not status["shaders_to_come"]:
                    ready = f"{time.monotonic() - first_frame:.0f} s"
        if not ready:
            client.status(lambda status: not status["shaders_to_come"])
            ready = f"{time.monotonic() - first_frame:.0f} s"
        player.stop()
        print("| {} | {:.1f} s | {} | {frame_ms_p99:.0f} ms | {frame_ms_max:.0f} ms | {audio_underruns} |".format(
            cache, first_frame - started, ready, **player.stats()))


def flood_with_osc(rig, _):
    player = start_show(rig, "320x180")
    Socket(rig, player.port).status(lambda status: status["frame_ms"] and not status["shaders_to_come"])
    peer = Peer(rig, player.port)
    flood(peer, 5)
    before = resident_kib(player)
    flood(peer, 25)
    grown = resident_kib(player) - before
    player.stop()
    row = "| {osc_packets} of 600000 | {audio_underruns} | {frame_ms_p99:.0f} ms | {grown} KiB |"
    print(row.format(grown=grown, **player.stats()))


def follow_clock(rig, _):
    """Against a control that the same device sends at each step, with no jitter."""
    start_jack(rig, 48000, 256)
    listener = Peer(rig)
    rig.play_unseen({"/sync/follow": "midi", "/transport/play": False}, "--osc-out", f"127.0.0.1:{listener.port}")
    pulses = clock(0.1, 256, 124)
    jitter = np.random.default_rng(1).uniform(-0.005, 0.005, len(pulses))
    marks = [(due, 0xb0, 70, number // 6 % 128) for number, (due, _) in enumerate(pulses) if number % 6 == 0]
    plug_in(rig, "daw", *sorted([(0.05, 0xfa), *marks, *((due + off, 0xf8) for (due, _), off in zip(pulses, jitter))]))
    times = {"/step": [], "/midi/1/cc/70": []}
    while min(map(len, times.values())) < 250:
        times.get(listener.receive()[0], []).append(time.monotonic())
    errors = 1000 * np.subtract(*(arrivals[4:250] for arrivals in times.values()))
    print(f"| {errors.mean():+.1f} ms | {np.abs(errors).mean():.1f} ms |")
