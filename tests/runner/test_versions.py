"""Jobs and recordings of version 1 keep their steps, and later ones say that they are later."""

import struct
import zlib

import pytest

from tests.runner import outsider
from tests.runner.service.test_service import after_welcome, impostor
from tests.runner.support import TOKEN, all_words, job, pigeons, serving
from tests.runner.test_recording import SAMPLE
from viska_sat.events.kinds import Cause
from viska_sat.events.table import Kind
from viska_sat.formula.problem import Problem
from viska_sat.runner.errors import ServiceRefused
from viska_sat.runner.recording import read_header, write_recording
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.switches import RELEASED_SWITCHES
from viska_sat.state.search_state import SearchState

# Two AND gates on the same inputs, whose outputs differ.
MITER = [[-3, 1], [-3, 2], [3, -1, -2], [-4, 1], [-4, 2], [4, -1, -2], [3, 4], [-3, -4]]


@pytest.mark.parametrize(
    ("spec", "version", "switches"),
    [
        (SolverSpec("dpll"), 1, {}),
        (SolverSpec("cdcl", {**RELEASED_SWITCHES, "phases": "saved"}), 1, {"phases": "saved"}),
        (SolverSpec("cdcl"), 2, {}),
        (SolverSpec("cdcl", {"parity": "off"}), 2, {"parity": "off"}),
    ],
)
def test_a_recording_has_the_lowest_version_that_holds_it(tmp_path, spec, version, switches):
    write_recording(tmp_path / "run.viska", Problem(pigeons(2)), spec, [])
    content = (tmp_path / "run.viska").read_bytes()
    (length,) = struct.unpack(">I", content[12:16])
    fields, _ = outsider.parse(zlib.decompress(content[24 : 24 + length]))
    assert (fields["version"], fields["switches"]) == (version, switches)
    assert read_header(tmp_path / "run.viska")[1] == spec


def test_a_recording_of_version_1_runs_again_to_the_same_steps():
    problem, spec = read_header(SAMPLE)
    with SolverRunner() as runner:
        words = all_words(runner.start_solver(Job(problem.cnf, spec)))
    state = SearchState(problem.cnf)
    state.apply(words)
    assert state.step == 8316  # as the first release counts them for this job


def test_a_job_of_version_1_gets_only_the_events_of_version_1():
    def has_later_events(version):
        with outsider.Client(service.port) as client:
            assert client.hello(TOKEN)["job_version"] == 2
            client.send(*outsider.job(MITER, solver="cdcl", version=version))
            client.send(outsider.message("run"))
            rows = []
            while not rows or rows[-1][0] != Kind.FINISH:
                rows += client.receive()[1]
        caused = [row[1] for row in rows if row[0] in (Kind.CLAUSE_DERIVED, Kind.CLAUSES_DELETED)]
        return any(20 < row[0] < 32 for row in rows) or max(caused, default=0) > Cause.PROOF

    with serving() as service:
        assert (has_later_events(1), has_later_events(2)) == (False, True)


def test_a_service_of_the_first_release_is_not_asked_for_a_later_technique():
    asking = job(pigeons(2), "cdcl", switches={"parity": "on"})
    with impostor(after_welcome(b"")) as address, RemoteRunner(address, TOKEN) as runner:
        all_words(runner.start_solver(asking))
        with pytest.raises(ServiceRefused, match="older release, which has no parity"):
            runner.try_join()
