"""From a file's bytes to pieces of UTF-8 text with plain line ends, whatever it was saved as."""

from __future__ import annotations

import codecs
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO, cast

from viska_sat.formula.cnf import FormulaError

MAX_BYTES = 32 * 2**30
#: Formulas pack about tenfold, seldom a hundredfold. Past `SMALL_ARCHIVE` bytes, this is the limit.
MAX_PACKING_RATIO = 500
SMALL_ARCHIVE = 128 * 2**20
#: A longer line is handed on in parts.
LONG_LINE = 2**20
CHUNK = 2**16

_ARCHIVES = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\0": "xz", b"\x5d\0\0\x80": "lzma"} | {
    b"BZh%d" % level: "bzip2" for level in range(1, 10)
}
_OTHER_FILES = {
    b"PK\x03\x04": "a zip archive or an office document; unpack it, or save it as plain text",
    b"\x28\xb5\x2f\xfd": "packed with zstd; unpack it first, or use gzip, xz or bzip2",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"\x1f\x9d": "packed with compress (.Z); unpack it first",
    b"%PDF-": "a PDF document; save the formula as plain text",
    b"{\\rtf": "rich text (RTF); save it as plain text",
} | dict.fromkeys(_ARCHIVES, "an archive inside an archive; unpack it once first")
# UTF-32's marks come first, as one of them begins like one of UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Source:
    """An open file. `size` is 0 if it is not known, as for a pipe."""

    def __init__(
        self, stream: IO[bytes], title: str, size: int, progress: Callable[[float], None] | None
    ) -> None:
        self._stream, self.title, self._size, self._progress = stream, title, size, progress
        if size > MAX_BYTES:
            raise self._too_large()
        self._head = stream.read(8)
        self._taken = 0
        self._archive = _by_start(self._head, _ARCHIVES)
        self._chunks = self._unpacked() if self._archive else iter(lambda: self.read(CHUNK), b"")

    def read(self, count: int) -> bytes:
        """The file's own bytes, from its start."""
        head, self._head = self._head[:count], self._head[count:]
        try:
            data = head + self._stream.read(count - len(head))
        except OSError as error:
            raise FormulaError(f"cannot read {self.title}: {error.strerror}") from None
        self._taken += len(data)
        return data

    def pieces(self) -> Iterator[bytes]:
        return in_pieces(self._as_utf8(self._counted()))

    def check_archive(self) -> None:
        """Damage shows first as nonsense, and only at the checksum as what it is."""
        if self._archive:
            for _ in zip(range(SMALL_ARCHIVE // CHUNK // 8), self._chunks, strict=False):
                pass

    def _counted(self) -> Iterator[bytes]:
        total = 0
        for chunk in self._chunks:
            total += len(chunk)
            if total > MAX_BYTES:
                raise self._too_large()
            if total > max(SMALL_ARCHIVE, MAX_PACKING_RATIO * self._taken):
                raise FormulaError(
                    f"{self.title} unpacks to over {MAX_PACKING_RATIO} times its size, which is "
                    "past the limit; if it really is a formula, unpack it first"
                )
            if self._progress is not None:
                self._progress(min(1.0, self._taken / self._size) if self._size else 0.0)
            yield chunk

    def _unpacked(self) -> Iterator[bytes]:
        packed = cast("IO[bytes]", self)
        damage: type[Exception] = OSError
        if self._archive == "gzip":
            import gzip
            import zlib

            read, damage = gzip.GzipFile(fileobj=packed, mode="rb").read, zlib.error
        elif self._archive == "bzip2":
            import bz2

            read = bz2.BZ2File(packed).read
        else:
            import lzma

            read, damage = lzma.LZMAFile(packed).read, lzma.LZMAError  # noqa: SIM115
        try:
            while chunk := read(CHUNK):
                yield chunk
        except (EOFError, OSError, damage) as error:
            cause = "it is cut short" if isinstance(error, EOFError) else error
            raise FormulaError(
                f"{self.title}: the {self._archive} archive is damaged ({cause})"
            ) from None

    def _as_utf8(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        first = next(chunks, b"")
        other = _by_start(first, _OTHER_FILES)
        if first[257:263] in (b"ustar\0", b"ustar ") and b"\0" in first[:257]:
            other = "a tar archive; unpack it first"
        if other:
            raise FormulaError(f"{self.title} is {other}")
        encoding = _by_start(first, _BYTE_ORDER_MARKS) or _unmarked_encoding(first[:400])
        if not encoding:
            yield first.removeprefix(codecs.BOM_UTF8)
            yield from chunks
            return
        decoder = codecs.getincrementaldecoder(encoding)("replace")
        for chunk in chain([first], chunks):
            yield decoder.decode(chunk).encode()
        yield decoder.decode(b"", True).encode()

    def _too_large(self) -> FormulaError:
        return FormulaError(f"{self.title} is past the limit of {MAX_BYTES >> 30} GiB, unpacked")


def in_pieces(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Cut after a line feed or, in a long line, after a blank. CR and CRLF become LF."""
    rest, after_return = b"", False
    for chunk in filter(None, chunks):
        split_pair = after_return and chunk.startswith(b"\n")
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        rest += chunk[1:] if split_pair else chunk
        cut = rest.rfind(b"\n") + 1
        if not cut and len(rest) > LONG_LINE:
            blank = max(rest.rfind(b" "), rest.rfind(b"\t"), rest.rfind(b"\xc2\xa0"))
            cut = blank if blank > 0 else len(rest)
        if cut:
            yield rest[:cut]
            rest = rest[cut:]
    if rest:
        yield rest


def joined(pieces: Iterator[bytes], enough: int) -> bytes:
    """Pieces until there are more than `enough` bytes, by which a reader can refuse a long text."""
    text = bytearray()
    for piece in pieces:
        text += piece
        if len(text) > enough:
            break
    return bytes(text)


def decoded(text: bytes) -> str:
    """UTF-8, or else the code page of Western Windows."""
    try:
        return text.decode()
    except UnicodeDecodeError:
        return text.decode("cp1252", "replace")


def _by_start(data: bytes, table: dict[bytes, str]) -> str:
    return next((name for start, name in table.items() if data.startswith(start)), "")


def _unmarked_encoding(head: bytes) -> str:
    """Mostly ASCII text in a wide encoding shows by where its zero bytes stand."""
    if b"\0" not in head:
        return ""
    zeros = tuple(2 * head[place::4].count(0) > len(head[place::4]) for place in range(4))
    return {
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
    }.get(cast("tuple[bool, bool, bool, bool]", zeros), "")
