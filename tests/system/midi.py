"""MIDI over a rig's private JACK server."""
import re
import signal

from rig import BUILD, wait_for


def plug_in(rig, name, *timed_messages):
    """A device that plays (seconds, bytes...) once nacci has connected to it."""
    rig.write(f"{name}.txt", "".join(f"{time} {bytes(data).hex(' ')}\n" for time, *data in timed_messages))
    return rig.start(BUILD / "tests/midi_peer", name)


def start_dump(rig):
    """Returns a function that gives (frame, bytes...) so far."""
    dump = rig.start("stdbuf", "-oL", "jack_midi_dump", "-a")
    rig.addCleanup(lambda: (dump.process.send_signal(signal.SIGINT), dump.wait()))
    wait_for("jack_midi_dump", lambda: "midi-monitor:input" in rig.tool("jack_lsp").stdout)
    return lambda: [(int(frame), *bytes.fromhex(data)) for frame, data
                    in re.findall(r"(?m)^ *(\d+):((?: [0-9a-f]{2}\b){1,3}).*\n", dump.output())]


def clock(start_s, steps, bpm):
    return [(start_s + pulse * 2.5 / bpm, 0xf8) for pulse in range(6 * steps)]
