import random
import signal
import tempfile

from viska_sat.timeline.spool import Piece, Spool


def filled(spool, count):
    rng, pieces = random.Random(1), []
    for _ in range(count):
        data = rng.randbytes(rng.randint(1, 900))
        pieces.append((Piece(data, 0), data))
        spool.keep(pieces[-1][0])
        spool.spill(pieces[-1][0])
        earlier, its_data = rng.choice(pieces)
        assert spool.read_bytes(earlier) in (its_data, None)
    spool.flush()
    return pieces


def kept(spool, pieces):
    """How many of the newest pieces read back right; all others must read as lost."""
    read = [spool.read_bytes(piece) for piece, _ in pieces]
    count = len(read) - read.count(None)
    assert read[-count:] == [data for _, data in pieces[-count:]]
    return count


def test_old_pieces_go_round_the_file_and_the_oldest_are_lost():
    spool = Spool(2000, 10_000)
    pieces = filled(spool, 200)
    assert 20 < kept(spool, pieces) < 35
    assert spool.memory_bytes <= 2000 and spool.disk_bytes == 10_000


def test_a_disk_that_fills_only_loses_old_pieces():
    import resource

    spool, limits = Spool(2000, 10**9), resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, limits[1]))
    try:
        pieces = filled(spool, 200)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert 20 < kept(spool, pieces) < 35


def test_without_a_folder_the_newest_pieces_stay(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "/no such folder")
    spool = Spool(2000, 10**9)
    assert 2 < kept(spool, filled(spool, 50)) < 10
