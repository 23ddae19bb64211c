"""A client and a producer written from docs/protocol.md alone. It imports nothing of ViskaSAT."""

import socket
import struct
import zlib

import msgpack


def message(kind, rows=(), **fields):
    return b"".join(map(msgpack.packb, [{"type": kind, **fields}, *rows]))


def parse(data):
    unpacker = msgpack.Unpacker()
    unpacker.feed(data)
    fields, *rows = unpacker
    return fields, rows


def job(rows, **fields):
    variables = max((abs(literal) for row in rows for literal in row), default=0)
    usual = {"version": 1, "variables": variables, "clauses": len(rows), "solver": "dpll"}
    return [message("job", **usual | fields), message("clauses", rows)]


class Client:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.stream = self.socket.makefile("rb")

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.stream.close()
        self.socket.close()

    def send(self, *messages):
        self.socket.sendall(b"".join(struct.pack(">I", len(data)) + data for data in messages))

    def hello(self, token, version=1):
        self.send(message("hello", version=version, token=token))
        return self.receive()[0]

    def receive(self):
        while head := self.stream.read(4):
            fields, rows = parse(self.stream.read(struct.unpack(">I", head)[0]))
            if fields["type"] != "alive":
                return fields, rows
        return None

    def rest(self):
        """The events up to the end of the connection, and the error if there is one."""
        events, error = [], None
        for fields, rows in iter(self.receive, None):
            assert error is None
            events += rows
            error = fields if fields["type"] == "error" else None
        return events, error


def block(number, data):
    head = struct.pack(">III", number, len(data), zlib.crc32(data))
    return head + struct.pack(">I", zlib.crc32(head)) + data


def recording(messages):
    blocks = (block(number, zlib.compress(data)) for number, data in enumerate(messages))
    return b"\x89VISKA\r\n" + b"".join(blocks)


def messages_of(data):
    at = 8
    while at < len(data):
        end = at + 16 + struct.unpack_from(">I", data, at + 4)[0]
        yield zlib.decompress(data[at + 16 : end])
        at = end
