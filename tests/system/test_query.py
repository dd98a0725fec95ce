import json
import socket
import time

import websocket
from PIL import Image

from osc import Peer, message
from rig import BUILD, Rig, wait_for
from web import Socket, query, request

PD_PATCH = """#N canvas 0 0 400 300;
#X obj 0 0 loadbang;
#X msg 0 30 connect 127.0.0.1 {to};
#X obj 0 60 metro 100;
#X msg 0 90 5.5;
#X obj 0 120 oscformat scene power;
#X obj 0 150 netsend -u -b;
#X obj 200 0 netreceive -u -b {back} 127.0.0.1;
#X obj 200 30 oscparse;
#X obj 200 60 print;
#X obj 0 130 list prepend send;
#X obj 0 140 list trim;
""" + "".join(f"#X connect {a} 0 {b} 0;\n"
              for a, b in ((0, 1), (0, 2), (2, 3), (3, 4), (4, 9), (9, 10), (10, 5), (1, 5), (6, 7), (7, 8)))


def methods_of(node):
    if "CONTENTS" not in node:
        return [node]
    return [method for child in node["CONTENTS"].values() for method in methods_of(child)]


class Query(Rig):
    def setUp(self):
        super().setUp()
        self.player = self.play("--no-video", "--no-audio")
        self.port = self.player.port
        self.peer = Peer(self, self.port)

    def test_the_tree_is_the_table(self):
        methods = {method["FULL_PATH"]: method for method in methods_of(query(self.port, "/"))}
        listed = {row["address"] for row in json.loads(self.nacci("list", "params", "tribonacci", "--json").stdout)}
        self.assertEqual(set(methods), {address for address in listed if not address.startswith("/cue/1/")})
        for address, method in methods.items():
            self.assertEqual("VALUE" in method, method["ACCESS"] & 1 == 1, address)
            for key in {"VALUE", "RANGE", "UNIT", "CLIPMODE"} & set(method):
                self.assertEqual(len(method[key]), len(method["TYPE"]), address)
            for kind, value in zip(method["TYPE"], method.get("VALUE", [])):
                self.assertIs(type(value), {"f": float, "i": int, "s": str, "T": bool}[kind], address)
        bpm = methods["/transport/bpm"]
        self.assertEqual((bpm["VALUE"], bpm["RANGE"], bpm["UNIT"]), ([96], [{"MIN": 40, "MAX": 200}], ["time.bpm"]))
        self.assertIn("mobius", methods["/patch/load"]["RANGE"][0]["VALS"])

    def test_attributes_and_errors_follow_the_proposal(self):
        info = query(self.port, "/any?HOST_INFO")
        self.assertEqual((info["OSC_PORT"], info["OSC_TRANSPORT"], info["EXTENSIONS"]["LISTEN"]),
                         (self.port, "UDP", True))
        self.assertEqual(query(self.port, "/scene/power?VALUE"), {"VALUE": [8]})
        self.assertEqual(query(self.port, "/camera/target/y")["TYPE"], "f")
        self.assertEqual(set(query(self.port, "/voice/")["CONTENTS"]), set("12345678"))
        for path, status in (("/nothing", 404), ("/scene?COLOUR", 400), ("/master/panic?VALUE", 204), ("/?HTML", 200)):
            self.assertEqual(request(self.port, path)[0], status, path)

    def test_listening_and_path_notices(self):
        client = Socket(self, self.port)
        client.command("LISTEN", "/transport/play")
        self.assertEqual(client.receive(), ("/transport/play", [True]))
        client.command("LISTEN", "/scene/power")
        self.assertEqual(client.receive(), ("/scene/power", [8]))
        self.peer.send("/scene/power", "f", 3)
        self.assertEqual(client.receive(), ("/scene/power", [3]))
        client.command("IGNORE", "/scene/power")
        client.send("/scene/power", "f", 4)
        client.send("/transport/play", "F")
        self.assertEqual(client.receive(), ("/transport/play", [False]))
        self.assertEqual(self.peer.get("/scene/power"), 4)
        self.peer.send("/scene/name", "s", "kifs")
        self.assertEqual(client.receive(), ("PATH_CHANGED", "/scene"))
        self.assertIn("girth", query(self.port, "/scene")["CONTENTS"])
        client.send("/patch/load", "s", "mobius")
        self.assertEqual(client.status(lambda status: status["patch"] == "mobius")["alphabet"], 3)

    def test_pages_from_elsewhere_are_refused(self):
        own = f"127.0.0.1:{self.port}"
        for headers, status in (({"Host": "evil.example"}, 403), ({"Host": "127.0.0.1.evil.example"}, 403),
                                ({"Origin": "http://evil.example"}, 403), ({"Origin": "null"}, 403),
                                ({"Origin": "http://127.0.0.1:1"}, 403), ({"Origin": f"http://{own}"}, 200),
                                ({"Host": f"localhost:{self.port}"}, 200)):
            self.assertEqual([request(self.port, path, **headers)[0] for path in ("/", "/panel")], [status] * 2)
        for options in ({"origin": "http://evil.example"}, {"host": "evil.example", "origin": "http://evil.example"}):
            with self.assertRaisesRegex(websocket.WebSocketBadStatusException, "403"):
                Socket(self, self.port, **options)
        self.assertEqual(request(self.port, "/scene/power", "PUT")[0], 405)

    def test_no_request_leaves_the_libraries(self):
        secret = self.write("secret.js", "precious")
        panel = (BUILD / "share/nacci/panel").resolve()
        to_root = "../" * len(panel.parts)
        for path in (f"/panel/{to_root}{secret}", f"/panel/{secret}", f"/panel/{to_root.replace('/', '%2f')}{secret}",
                     str(secret), "/panel/../patches/mobius.nacci"):
            self.assertEqual(request(self.port, path)[0], 404, path)
        kept = self.write(".local/share/nacci/patches/mine.nacci", "; precious\n")
        # Each file is a good one of its kind, so that only its place can be why it is refused.
        patch = self.write("secret.nacci", "[patch]\ntitle = secret\n")
        effect = self.write("secret.fs", "/*{}*/ void main() { gl_FragColor = vec4(1); }")
        picture = self.folder / "secret.png"
        Image.new("RGB", (4, 4)).save(picture)
        client = Socket(self, self.port)
        for address, file in (("/patch/load", patch), ("/look/picture", picture), ("/fx/1/name", effect),
                              ("/cue/1/patch", patch)):
            client.send(address, "s", str(file))
        client.send("/patch/save", "s", "mine")
        notice = client.status(lambda status: "saved" in status["notice"])["notice"]
        self.assertEqual((notice, kept.read_text()), ("saved patches/mine-2.nacci", "; precious\n"))
        self.assertNotIn("secret", kept.with_name("mine-2.nacci").read_text())

    def test_clients_and_frames_are_limited(self):
        clients = [Socket(self, self.port) for _ in range(12)]
        clients[-1].status()
        with self.assertRaisesRegex(websocket.WebSocketBadStatusException, "503"):
            Socket(self, self.port)
        self.assertEqual(query(self.port, "/scene/power?VALUE"), {"VALUE": [8]})
        clients[0].socket.send_binary(bytes(70000))
        self.player.wait_to_say("more than 64 KiB")

    def test_a_taken_tcp_port_costs_only_the_panel(self):
        with socket.create_server(("127.0.0.1", 0)) as taken:
            player = self.play("--no-video", "--no-audio", "--port", taken.getsockname()[1])
            self.assertIn("no panel", player.output())
            self.assertEqual(Peer(self, player.port).get("/scene/power"), 8)


class Echo(Rig):
    def test_faders_follow_and_a_mirror_makes_no_loop(self):
        controller = Peer(self)
        player = self.play_unseen({"/map/f/from": "/1/fader", "/map/f/to": "/scene/power", "/map/f/mode": "knob"},
                                  "--no-audio", "--osc-echo", f"127.0.0.1:{controller.port}")
        controller.target = ("127.0.0.1", player.port)
        self.assertIn(("/scene/power", [8]), controller.receive_until("/1/fader"))
        other = Peer(self, player.port)
        other.send("/scene/power", "f", 4.5)
        self.assertEqual(controller.receive_until("/1/fader"),
                         [("/scene/power", [4.5]), ("/norm/scene/power", [0.25]), ("/1/fader", [0.25])])
        controller.socket.settimeout(0.05)
        for sender in (other, controller):
            late = []
            for turn in range(30):
                if turn < 10:
                    sender.send("/scene/power", "f", 2.1 + turn)
                for address, values in late:
                    controller.send_packet(message(address, "f", *values))
                late = []
                try:
                    while True:
                        late.append(controller.receive())
                except TimeoutError:
                    pass
            self.assertEqual(late, [])
            self.assertAlmostEqual(other.get("/scene/power"), 11.1, places=4)
            time.sleep(0.5)

    def test_pure_data_plays_and_hears(self):
        spare = Peer(self)
        spare.socket.close()
        player = self.play_unseen({}, "--no-audio", "--osc-echo", f"127.0.0.1:{spare.port}")
        patch = self.write("remote.pd", PD_PATCH.format(to=player.port, back=spare.port))
        pd = self.start("pd", "-nogui", "-nosound", "-nomidi", "-noprefs", "-nrt", "-stderr", patch)
        peer = Peer(self, player.port)
        wait_for("Pd's value", lambda: peer.get("/scene/power") == 5.5)
        peer.send("/camera/fov", "f", 33)
        pd.wait_to_say("camera fov 33")
