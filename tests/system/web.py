"""Clients for nacci's HTTP and WebSocket server."""
import http.client
import json
import time

import websocket

from osc import message, parse
from rig import PATIENCE_S


def fetch(port, path, method="GET", **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE_S)
    try:
        connection.request(method, path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


def request(port, path, method="GET", **headers):
    status, body = fetch(port, path, method, **headers)
    return status, body.decode()


def query(port, path):
    status, body = request(port, path)
    assert status == 200, (status, body)
    return json.loads(body)


class Socket:
    def __init__(self, rig, port, **options):
        self.socket = websocket.create_connection(f"ws://127.0.0.1:{port}/", timeout=PATIENCE_S, **options)
        rig.addCleanup(self.socket.shutdown)

    def command(self, name, data):
        self.socket.send(json.dumps({"COMMAND": name, "DATA": data}))

    def send(self, *parts):
        self.socket.send_binary(message(*parts))

    def receive(self):
        """A command and its data, or an address and its values."""
        frame = self.socket.recv()
        return tuple(json.loads(frame).values()) if isinstance(frame, str) else parse(frame)

    def status(self, accepts=lambda status: True):
        self.command("STATUS", True)
        deadline = time.monotonic() + 4 * PATIENCE_S
        while (received := self.receive())[0] != "STATUS" or not accepts(received[1]):
            assert time.monotonic() < deadline, received
        return received[1]
