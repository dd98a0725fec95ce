"""Link and Avahi multicast, so each test runs itself again inside a network namespace of its own."""
import os
import re
import subprocess
import sys
import time
import unittest

import numpy as np
import websocket
from PIL import Image

from osc import Peer
from rig import BUILD, Rig, wait_for
from web import Socket, query, request

IS_ROOT = os.geteuid() == 0
BUS = """<busconfig><listen>unix:path={}</listen><policy context="default"><allow user="*"/><allow own="*"/>
<allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>"""


def in_own_network(test):
    def run(self):
        if os.environ.get("NACCI_OWN_NETWORK") == os.readlink("/proc/self/ns/net"):
            return test(self)
        prepare = ('ip link set lo up multicast on && mount -t tmpfs none /run && '
                   'NACCI_OWN_NETWORK=$(readlink /proc/self/ns/net) exec "$@"')
        result = subprocess.run(["unshare", "-nm" if IS_ROOT else "-rnm", "sh", "-c", prepare, "sh", sys.executable,
                                 "-B", "-m", "unittest", self.id()], capture_output=True, text=True, timeout=120)
        self.assertEqual(result.returncode, 0, result.stderr)
    return run


def states_of(link_peer):
    """Rows of time, tempo, beat and peers."""
    return np.array([line.split() for line in link_peer.output().split("\n")[:-1]], dtype=float).reshape(-1, 4)


class Network(Rig):
    @in_own_network
    def test_link_shares_tempo_and_phase_once_asked(self):
        other = self.start(BUILD / "tests/link_peer", 140)
        listener = Peer(self)
        player = self.play_unseen({}, "--no-audio", "--osc-out", f"127.0.0.1:{listener.port}")
        peer = Peer(self, player.port)
        listener.receive_until("/step", lambda values: values[0] == 12)
        self.assertEqual(states_of(other)[:, 3].max(), 0)
        peer.send("/sync/follow", "s", "link")
        listener.receive_until("/step", lambda values: values[0] == 32)
        self.assertEqual(peer.get("/transport/bpm"), 140)
        errors = []
        for _ in range(16):
            step = listener.receive_until("/step")[-1][1][0]
            then, bpm, beat, _ = states_of(other)[-1]
            errors.append((beat + (time.monotonic() - then) * bpm / 60 - step / 4 + 2) % 4 - 2)
        self.assertLess(abs(np.median(errors)), 1 / 16)
        peer.send("/transport/bpm", "f", 111)
        wait_for("the other's tempo", lambda: abs(states_of(other)[-1, 1] - 111) < 0.01)
        peer.send("/sync/follow", "s", "off")
        wait_for("the goodbye", lambda: states_of(other)[-1, 3] == 0)
        self.assertEqual(player.stop(), 0)

    def read_qr_code(self, output):
        rows = [line for line in output.splitlines() if line.startswith("██")]
        modules = [[char in lights for char in row] for row in rows for lights in ("█▀", "█▄")]
        Image.fromarray(np.kron(np.pad(modules, 4, constant_values=1), np.full((6, 6), 255)).astype("u1")).save(
            self.folder / "code.png")
        return self.tool("zbarimg", "--raw", "--quiet", "--nodbus", "code.png").stdout.strip()

    @in_own_network
    def test_in_a_club_only_the_key_and_the_listed_hosts_play(self):
        for host in ("10.9.0.1", "10.9.0.2", "10.9.0.3"):
            self.tool("ip", "address", "add", host, "dev", "lo")
        player = self.play_unseen({}, "--no-audio", "--listen", "0.0.0.0", "--key", "auto", "--osc-from", "10.9.0.2")
        key = re.fullmatch(rf"http://10.9.0.1:{player.port}/panel\?key=(\w{{12}})",
                           self.read_qr_code(player.output()))[1]
        for path in ("/panel", "/", "/?HOST_INFO", "/preview.jpg", "/thumbnail/patch/mobius", f"/?key={key}x",
                     f"/?key={key[:-1]}"):
            self.assertEqual(request(player.port, path)[0], 403, path)
        self.assertRaises(websocket.WebSocketBadStatusException, Socket, self, player.port)
        self.assertEqual(query(player.port, f"/scene/power?VALUE&key={key}"), {"VALUE": [8]})
        Socket(self, player.port, header=[f"Authorization: Bearer {key}"]).status()
        for host, power in (("10.9.0.2", 5), ("10.9.0.3", 6)):
            Peer(self, player.port, host).send("/scene/power", "f", power)
        player.wait_to_say("10.9.0.3")
        self.assertEqual(Peer(self, player.port).get("/scene/power"), 5)

    @unittest.skipUnless(IS_ROOT, "avahi-daemon runs only as root")
    @in_own_network
    def test_it_is_advertised_only_beyond_loopback(self):
        self.env["DBUS_SYSTEM_BUS_ADDRESS"] = f"unix:path={self.folder}/bus"
        self.start("dbus-daemon", "--nofork", "--config-file", self.write("bus.conf", BUS.format(self.folder / "bus")))
        wait_for("the bus", (self.folder / "bus").exists)
        self.start("avahi-daemon", "--no-drop-root", "--no-chroot", "--no-rlimits", "-f",
                   self.write("avahi.conf", "[server]\nallow-interfaces=lo\n")).wait_to_say("startup complete")
        private = self.play_unseen({}, "--no-audio")
        public = self.play_unseen({}, "--no-audio", "--listen", "0.0.0.0")
        browser = self.start("stdbuf", "-oL", "avahi-browse", "-rp", "_oscjson._tcp")
        browser.wait_to_say(f";{public.port};")
        self.assertNotIn(str(private.port), browser.output())
        self.assertEqual(public.stop(), 0)
