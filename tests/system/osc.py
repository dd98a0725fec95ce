"""A small OSC peer, for what oscsend cannot do: bundles, bad packets and reading answers."""
import socket
import struct

from rig import PATIENCE_S

PACKED = {"i": ">i", "h": ">q", "f": ">f", "d": ">d", "r": ">I", "c": ">i", "m": ">I", "t": ">Q"}


def padded(text):
    data = text.encode()
    return data + bytes(4 - len(data) % 4)


def message(address, types="", *values):
    given = zip((kind for kind in types if kind not in "TFNI[]"), values)
    return padded(address) + padded("," + types) + b"".join(
        padded(value) if kind == "s" else struct.pack(PACKED[kind], value) for kind, value in given)


def bundle(wall_time_s, *elements):
    tag = int((wall_time_s + 2208988800) * 2**32) if wall_time_s else 1
    return padded("#bundle") + struct.pack(">Q", tag) + b"".join(struct.pack(">i", len(e)) + e for e in elements)


def parse(packet):
    def take_string():
        nonlocal packet
        text = packet[:packet.index(0)].decode()
        packet = packet[len(padded(text)):]
        return text

    address, values = take_string(), []
    for kind in take_string()[1:]:
        if kind == "s":
            values.append(take_string())
        elif kind in "TF":
            values.append(kind == "T")
        else:
            values.append(struct.unpack_from(PACKED[kind], packet)[0])
            packet = packet[struct.calcsize(PACKED[kind]):]
    return address, values


def has_ipv6_loopback():
    try:
        with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as probe:
            probe.bind(("::1", 0))
    except OSError:
        return False
    return True


class Peer:
    def __init__(self, rig, port=None, host="127.0.0.1"):
        self.socket = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, socket.SOCK_DGRAM)
        rig.addCleanup(self.socket.close)
        self.socket.bind((host, 0))
        self.socket.settimeout(PATIENCE_S)
        self.port, self.target = self.socket.getsockname()[1], (host, port)

    def send_packet(self, packet):
        self.socket.sendto(packet, self.target)

    def send(self, *parts):
        self.send_packet(message(*parts))

    def receive(self):
        return parse(self.socket.recv(65536))

    def receive_until(self, address, accepts=lambda values: True):
        """Returns every message up to the first at this address that is accepted."""
        messages = [self.receive()]
        while messages[-1][0] != address or not accepts(messages[-1][1]):
            messages.append(self.receive())
        return messages

    def get(self, address):
        self.send("/get", "s", address)
        answered, values = self.receive()
        assert answered == address, answered
        return values[0] if len(values) == 1 else values
