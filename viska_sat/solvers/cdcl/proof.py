# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The DRAT proof, as text or binary.

Invariant: the proof holds every live clause in its present form, and each clause that it gains
follows from those by unit propagation, or defines a fresh variable. Units are never deleted.
"""

import cython
from cython.cimports.viska_sat.solvers.cdcl.arena import TAUTOLOGY, Clause
from cython.cimports.viska_sat.solvers.cdcl.proof import BUFFER_BYTES, Proof


def add(proof: cython.pointer[Proof], literals: cython.p_int, size: int) -> None:
    if proof.wanted:
        _line(proof, literals, size, False)


def delete(proof: cython.pointer[Proof], clause: cython.pointer[Clause]) -> None:
    # Checkers differ on whether they keep a tautology at all.
    if (
        proof.wanted
        and clause.id >= proof.kept
        and clause.size > 1
        and not clause.flags & TAUTOLOGY
    ):
        _line(proof, clause.literals, clause.size, True)


def withdraw(proof: cython.pointer[Proof], literals: cython.p_int, size: int) -> None:
    """Delete a lemma that only the proof held."""
    if proof.wanted and size > 1:
        _line(proof, literals, size, True)


def flush(proof: cython.pointer[Proof]) -> None:
    size = proof.size
    proof.size = 0
    if size:
        with cython.gil:
            cython.cast(object, proof.listener).prove(proof.buffer[:size])


def _line(proof: cython.pointer[Proof], literals: cython.p_int, size: int, deleting: bool) -> None:
    binary = proof.binary
    out = proof.buffer + proof.size
    if binary or deleting:
        out[0] = ord("d") if deleting else ord("a")
        out[1] = ord(" ")
        out += 1 if binary else 2
    full = proof.buffer + BUFFER_BYTES
    for index in range(size + 1):
        literal = literals[index] if index < size else 0
        out = _binary(out, literal) if binary else _text(out, literal)
        if out >= full:
            proof.size = out - proof.buffer
            flush(proof)
            out = proof.buffer
    proof.size = out - proof.buffer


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
