"""The web server's threads and queues."""
from osc import Peer
from rig import Rig, mock, wait_for
from web import Socket, query


class Sockets(Rig):
    def test_frames_keep_their_order_and_none_is_lost_when_the_client_leaves(self):
        player = self.play_unseen({}, "--no-audio")
        client = Socket(self, player.port)
        for bpm in range(1, 1001):
            client.send("/transport/bpm", "f", bpm)
        client.socket.close()
        peer = Peer(self, player.port)
        wait_for("the last", lambda: peer.get("/transport/bpm") == 1000)

    def test_no_thread_is_started_for_a_message(self):
        player = self.play_unseen({}, "--no-audio", env=mock("thread_log"))
        client = Socket(self, player.port)
        client.send("/get", "s", "/transport/bpm")
        client.receive()
        before = player.output().count("thread started")
        for _ in range(20):
            client.send("/get", "s", "/transport/bpm")
            self.assertEqual(client.receive(), ("/transport/bpm", [120]))
            self.assertEqual(query(player.port, "/transport/bpm?VALUE"), {"VALUE": [120]})
        self.assertGreater(before, 0)
        self.assertEqual(player.output().count("thread started"), before)

    def test_a_client_that_cannot_be_written_to_holds_up_no_other(self):
        gate = self.write("stuck", "")
        player = self.play_unseen({"/patch/title": "stall"}, "--no-audio", env=mock("stuck_phone", stuck=gate))
        slow, other = Socket(self, player.port), Socket(self, player.port)
        slow.command("LISTEN", "/patch/title")
        player.wait_to_say("the phone is stuck")
        other.command("LISTEN", "/transport/bpm")
        for bpm in (120, 60, 90):
            other.send("/transport/bpm", "f", bpm)
            self.assertEqual(other.receive(), ("/transport/bpm", [bpm]))
        Socket(self, player.port).socket.close()
        self.assertEqual(query(player.port, "/transport/bpm?VALUE"), {"VALUE": [90]})
        gate.unlink()
        self.assertEqual(slow.receive(), ("/patch/title", ["stall"]))
