# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The DRAT proof, as text or binary.

Invariant: the proof holds every live clause in its present form, and each clause that it gains
follows from those by unit propagation. Units are never deleted from it.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.state import TAUTOLOGY, Clause, Search, allocate

BUFFER_BYTES = cython.declare(cython.int, 1 << 16)
LITERAL_BYTES = cython.declare(cython.int, 16)


def start(s: Search, binary: bool) -> None:
    s.proof = cython.cast(cython.p_uchar, allocate(s, BUFFER_BYTES + 2 * LITERAL_BYTES, 1))
    s.proving = True
    s.binary_proof = binary


def add(s: Search, literals: cython.p_int, size: int) -> None:
    if s.proving:
        _line(s, literals, size, False)


def delete(s: Search, clause: cython.pointer[Clause]) -> None:
    # Checkers differ on whether they keep a tautology at all.
    if s.proving and clause.size > 1 and not clause.flags & TAUTOLOGY:
        _line(s, clause.literals, clause.size, True)


def flush(s: Search) -> None:
    size = s.proof_size
    s.proof_size = 0
    if size:
        with cython.gil:
            s.listener.prove(s.proof[:size])


def _line(s: Search, literals: cython.p_int, size: int, deleting: bool) -> None:
    binary = s.binary_proof
    out = s.proof + s.proof_size
    if binary or deleting:
        out[0] = ord("d") if deleting else ord("a")
        out[1] = ord(" ")
        out += 1 if binary else 2
    full = s.proof + BUFFER_BYTES
    for index in range(size + 1):
        literal = literals[index] if index < size else 0
        out = _binary(out, literal) if binary else _text(out, literal)
        if out >= full:
            s.proof_size = out - s.proof
            flush(s)
            out = s.proof
    s.proof_size = out - s.proof


def _binary(out: cython.p_uchar, literal: int) -> cython.p_uchar:
    while literal > 127:
        out[0] = literal & 127 | 128
        out += 1
        literal >>= 7
    out[0] = literal
    return out + 1


def _text(out: cython.p_uchar, literal: int) -> cython.p_uchar:
    out[0] = ord("-")
    out += literal & 1
    number = cython.cast(cython.uint, literal >> 1)
    digits = cython.declare(cython.int, 1)
    digits += (number > 9) + (number > 99) + (number > 999) + (number > 9999)
    digits += (number > 99999) + (number > 999999) + (number > 9999999) + (number > 99999999)
    for index in range(digits - 1, -1, -1):
        out[index] = ord("0") + number % 10
        number //= 10
    out[digits] = ord(" ") if literal else ord("\n")
    return out + digits + 1
