"""The container of a recording: a signature, then one compressed message in each block.

A block's head has a checksum of its own, which tells a damaged length from a file cut short.
"""

from __future__ import annotations

import os
import struct
import zlib
from typing import BinaryIO

from viska_sat.runner.wire.messages import MAX_MESSAGE_BYTES, Message, TooLarge, decode
from viska_sat.runner.wire.rows import BadMessage

SIGNATURE = b"\x89VISKA\r\n"
_HEAD = struct.Struct(">III")  # the block's number, its length, its CRC-32
_CHECK = struct.Struct(">I")
_HEAD_BYTES = _HEAD.size + _CHECK.size
_PIECE = 2**20
_LEVEL = 4


def block(number: int, message: bytes) -> bytes:
    data = zlib.compress(message, _LEVEL)
    head = _HEAD.pack(number, len(data), zlib.crc32(data))
    return head + _CHECK.pack(zlib.crc32(head)) + data


class BlockReader:
    """Reads a file's blocks in order. `EOFError` where no whole block is left."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._number = 0
        #: Where the block being read starts.
        self.position = stream.tell()

    def read(self, limit: int = MAX_MESSAGE_BYTES) -> Message:
        inflater = zlib.decompressobj()
        try:
            message = inflater.decompress(self._data(limit), limit + 1)
        except zlib.error:
            raise BadMessage("the block is not zlib data") from None
        if len(message) > limit:
            raise TooLarge(f"the block unpacks to more than the limit of {limit:,} bytes")
        if not inflater.eof or inflater.unused_data:
            raise BadMessage("the block is not one whole zlib stream")
        return decode(message)

    def check_the_rest(self, limit: int) -> None:
        """Compare the checksums of all remaining whole blocks, without unpacking them."""
        try:
            while True:
                self._data(limit)
        except EOFError:
            return

    def at_end(self) -> bool:
        self.position = self._stream.tell()
        return self._only_zeros_left()

    def _data(self, limit: int) -> bytes:
        self.position = self._stream.tell()
        head = self._stream.read(_HEAD_BYTES)
        # After a power cut, a file system may leave zeros where the last blocks were.
        if len(head) < _HEAD_BYTES or (not any(head) and self._only_zeros_left()):
            raise EOFError
        number, length, checksum = _HEAD.unpack_from(head)
        if _CHECK.unpack_from(head, _HEAD.size)[0] != zlib.crc32(head[: _HEAD.size]):
            raise BadMessage("the checksum of a block's head is wrong")
        if number != self._number:
            raise BadMessage(f"block {number:,} stands where block {self._number:,} is due")
        if length > limit:
            raise TooLarge(f"a block of {length:,} bytes is past the limit of {limit:,}")
        if length > os.fstat(self._stream.fileno()).st_size - self._stream.tell():
            raise EOFError
        data = self._stream.read(length)
        if zlib.crc32(data) != checksum:
            raise BadMessage("a block's checksum is wrong")
        self._number += 1
        return data

    def _only_zeros_left(self) -> bool:
        while piece := self._stream.read(_PIECE):
            if piece.strip(b"\0"):
                return False
        return True
