"""Where runs take place: in processes of this machine, or on a Dask cluster."""

import logging
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Protocol

from viska_sat.bench.measuring import measure
from viska_sat.bench.runs import Outcome, Run, Task, Verdict
from viska_sat.errors import ViskaError
from viska_sat.formula.comments import printable
from viska_sat.systems.stopping import LONGEST_WAIT


class Executor(Protocol):
    def outcomes(self, tasks: Sequence[Task]) -> Generator[Outcome, None, None]:
        """One outcome for each task, as they come. Closing the generator gives up the rest."""


class LocalExecutor:
    """Keeps `jobs` solver processes going; a thread waits for each."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs

    def outcomes(self, tasks: Sequence[Task]) -> Generator[Outcome, None, None]:
        stop = threading.Event()
        pool = ThreadPoolExecutor(self._jobs, thread_name_prefix="bench")
        try:
            futures = [pool.submit(measure, task.run, task.path, stop) for task in tasks]
            finished: SimpleQueue[Future[Outcome]] = SimpleQueue()
            for future in futures:
                future.add_done_callback(finished.put)
            for _ in futures:
                yield _next(finished).result()
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


def _next(finished: SimpleQueue[Future[Outcome]]) -> Future[Outcome]:
    while True:
        with suppress(Empty):
            return finished.get(timeout=LONGEST_WAIT)


class DaskExecutor:
    """Each worker thread runs one solver at a time. Dask repeats the runs of a worker that dies.

    Formulas travel with their tasks, so workers need ViskaSAT and the solvers but no shared disk.
    """

    def __init__(self, address: str, patience: float = 10) -> None:
        self._address, self._patience = address, patience

    def outcomes(self, tasks: Sequence[Task]) -> Generator[Outcome, None, None]:
        try:
            import distributed
        except ImportError:
            raise ViskaError("--scheduler needs Dask: pip install 'viska-sat[dask]'") from None
        dask: Any = distributed
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            client = dask.Client(self._address, timeout=self._patience, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ViskaError(f"cannot reach a Dask scheduler at {self._address}: {error}") from None
        with client:
            try:
                yield from self._feed(dask, client, list(reversed(tasks)))
            except (OSError, dask.client.FutureCancelledError) as error:
                raise ViskaError(f"the bench on {self._address} broke off: {error}") from None

    def _feed(self, dask: Any, client: Any, waiting: list[Task]) -> Generator[Outcome, None, None]:
        try:
            client.wait_for_workers(1, timeout=6 * self._patience)
        except TimeoutError:
            raise ViskaError(f"the Dask cluster at {self._address} has no workers") from None
        running: dict[Any, Run] = {}
        finished = dask.as_completed(loop=client.loop)
        while waiting or running:
            # Only a few formulas are on their way at once, however many there are.
            room = 2 * max(1, sum(client.nthreads().values())) - len(running)
            for _ in range(min(room, len(waiting))):
                run, path = waiting.pop()
                future = client.submit(measure, run, path.read_bytes(), pure=False)
                running[future] = run
                finished.add(future)
            future = next(finished)
            run = running.pop(future)
            if future.status == "error":
                yield Outcome(run, Verdict.ERROR, note=printable(repr(future.exception())))
            else:
                yield future.result()
