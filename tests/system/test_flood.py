import re
import time
from pathlib import Path

from osc import Peer, message
from rig import Rig, wait_for
from servers import start_pulse

RATE, BATCH = 20000, 100


def flood(peer, seconds):
    """Knobs, voices and foreign addresses by turns."""
    packets = [message(("/scene/power", f"/voice/{i % 6 + 1}/cutoff", f"/foreign/{i}", "/norm/look/fog")[i % 4], "f",
                       i % 97 / 97) for i in range(8000)]
    start = time.monotonic()
    for sent in range(0, RATE * seconds, BATCH):
        time.sleep(max(0, start + sent / RATE - time.monotonic()))
        for i in range(sent, sent + BATCH):
            peer.send_packet(packets[i % len(packets)])


def resident_kib(player):
    return int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{player.process.pid}/status").read_text())[1])


class Flood(Rig):
    def test_memory_stays_flat_and_the_last_value_wins(self):
        start_pulse(self)
        player = self.play("--no-video")
        peer = Peer(self, player.port)
        flood(peer, 2)
        before = resident_kib(player)
        flood(peer, 3)
        peer.send("/scene/power", "f", 6.5)
        wait_for("the last value", lambda: peer.get("/scene/power") == 6.5)
        self.assertLess(resident_kib(player), before + 1024)
        self.assertEqual(player.stop(), 0)
        self.assertGreater(player.stats()["osc_packets"], 5 * RATE * 0.9)
        self.assertGreater(player.stats()["inputs_refused"], 0)
