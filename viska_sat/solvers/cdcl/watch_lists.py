# cython: infer_types=True, annotation_typing=False, cdivision=True
"""The memory of the lists that `watches.py` keeps, one for each literal."""

import cython
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.libc.string import memcpy
from cython.cimports.viska_sat.solvers.cdcl.watch_lists import Watch, Watches, WatchList

CHUNK_WATCHES = cython.declare(cython.int, 1 << 15)


def take(watches: cython.pointer[Watches], count: cython.Py_ssize_t) -> cython.pointer[Watch]:
    """Lists are cut from chunks that never move, and are freed all at once by `release_chunks`."""
    if count > watches.spare_size or not watches.chunks:
        size = max(count, CHUNK_WATCHES)
        chunk = malloc((size + 1) * cython.sizeof(Watch))
        if not chunk:
            raise MemoryError
        cython.cast(cython.pp_void, chunk)[0] = watches.chunks
        watches.chunks = chunk
        watches.spare = cython.cast(cython.pointer[Watch], chunk) + 1
        watches.spare_size = size
    watches.spare += count
    watches.spare_size -= count
    return watches.spare - count


def enlarge(watches: cython.pointer[Watches], watching: cython.pointer[WatchList]) -> None:
    items = take(watches, 2 * watching.size + 2)
    memcpy(items, watching.items, watching.size * cython.sizeof(Watch))
    watching.items = items
    watching.capacity = 2 * watching.size + 2


def release_chunks(watches: cython.pointer[Watches]) -> None:
    """Free the memory of all watch lists. Each chunk starts with the address of the next."""
    while watches.chunks:
        chunk = watches.chunks
        watches.chunks = cython.cast(cython.pp_void, chunk)[0]
        free(chunk)
    watches.spare_size = 0
