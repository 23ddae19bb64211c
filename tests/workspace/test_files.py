import subprocess
from pathlib import Path

import pytest
from pysat.solvers import Minisat22

from tests.runner import support
from tests.workspace.desk import TRACES
from viska_sat import load
from viska_sat.solvers.spec import SolverSpec
from viska_sat.workspace.actions import opening

INPUTS = TRACES.with_name("inputs")


@pytest.mark.parametrize("name", ["typo.cnf", "xor.cnf", "cut-short.cnf.gz", "missing.cnf", ""])
def test_a_bad_file_shows_its_error_and_keeps_the_run(learning, name):
    learning.seek(5)
    learning.tell("open", str(INPUTS / name))
    learning.settle()
    assert learning.banner.startswith("Error:")
    assert name in learning.banner
    assert "learning.cnf · simple-cdcl · paused at step 5" in learning.status["title"]


def test_a_warning_is_shown(desk):
    desk.open(INPUTS / "fewer-clauses-than-header.cnf")
    assert desk.banner.startswith("Warning:")
    assert "cut short" in desk.banner


def test_loading_can_be_cancelled(learning, tmp_path):
    path = tmp_path / "large.cnf"
    path.write_text("p cnf 3 6000000\n" + "1 -2 3 0\n" * 6_000_000)
    learning.tell("open", str(path))
    assert learning.workspace.tasks.current is not None
    learning.tell("key", "Escape")
    learning.settle()
    assert (learning.status["file"], learning.banner) == ("learning.cnf", "")


def test_a_saved_run_replays(learning, tmp_path):
    learning.key("End", "Ctrl+S")
    assert learning.prompts[-1]["save_as"] == "learning.viska"
    learning.pick_file(tmp_path / "run.viska")
    learning.open(tmp_path / "run.viska")
    learning.seek(9)
    assert learning.status["solver"] == "Replay: Simple CDCL"
    assert "first UIP" in learning.sentence


@pytest.mark.parametrize(
    ("labels", "name", "start"),
    [
        (("Implication graph", "SVG"), "a.svg", b"<svg"),
        (("Implication graph", "PNG"), "a.png", b"PNG"),
        (("Search tree", "DOT"), "a.dot", b"digraph"),
        (("Search tree", "TikZ"), "a.tex", b"tikzpicture"),
        (("Tables", "Steps", "Markdown"), "a.md", b"first UIP"),
        (("Tables", "Trail", "LaTeX"), "a.tex", b"\\begin"),
        (("Tables", "Abstract", "Markdown"), "a.md", b"Decide"),
        (("Tables", "Resolution", "Markdown"), "a.md", b"c5"),
        (("The run as a web page",), "a.html", b"<script"),
        (("Save the formula",), "a.cnf", b"p cnf 7 6"),
    ],
)
def test_the_export_menu_writes_files(learning, tmp_path, labels, name, start):
    learning.seek(9)
    learning.choose("export", *labels)
    assert learning.prompts[-1]["save_as"].endswith(Path(name).suffix)
    learning.pick_file(tmp_path / name)
    assert start in (tmp_path / name).read_bytes()


def test_a_comparison_and_levels_export_as_they_are_shown(learning, tmp_path):
    learning.seek(9)
    learning.choose("help", "Label literals")
    assert "x₅@2" in learning.words["stage"]
    learning.choose("export", "Implication graph", "SVG")
    learning.pick_file(tmp_path / "a.svg")
    assert "@2" in (tmp_path / "a.svg").read_text("utf-8")
    learning.choose("solver", "Compare")
    learning.submit()
    learning.key("End")
    learning.choose("export", "Tables", "Comparison", "Markdown")
    learning.pick_file(tmp_path / "a.md")
    assert "Simple CDCL" in (tmp_path / "a.md").read_text("utf-8")


def test_a_page_of_a_long_run_holds_the_steps_around_this_one(desk, tmp_path, monkeypatch):
    monkeypatch.setattr("viska_sat.workspace.actions.exporting._STRETCH", 20)
    (tmp_path / "long.cnf").write_text("p cnf 14 2\n14 0\n-14 0\n")
    desk.open(tmp_path / "long.cnf", "Brute force")
    desk.seek(6000)
    desk.choose("export", "The run as a web page")
    desk.pick_file(tmp_path / "a.html")
    assert "20 steps from 5,990" in desk.banner
    assert (tmp_path / "a.html").stat().st_size < 500_000


def test_a_copied_model_has_the_eliminated_variables_too(learning):
    opening.rerun(learning.workspace, SolverSpec("cdcl"))
    learning.key("End")
    learning.command("copy-result")
    model = [int(word) for word in learning.prompts[-1]["text"].split()[3:-1]]
    assert list(map(abs, model)) == list(range(1, 8))
    assert all(set(clause) & set(model) for clause in learning.state.cnf.signed_clauses())


def test_a_place_that_cannot_be_written_is_an_error(learning, tmp_path):
    learning.key("Ctrl+S")
    learning.pick_file(tmp_path / "no such folder" / "run.viska")
    assert learning.banner.startswith("Error: cannot write")


def test_the_clauses_to_blame_shrink_to_a_minimal_set(desk, tmp_path):
    path = tmp_path / "unsat.cnf"
    path.write_text("p cnf 4 7\n3 4 0\n-1 2 0\n1 2 0\n-1 -2 0\n1 -2 0\n1 2 3 0\n-3 4 0\n")
    desk.open(path)
    desk.key("End")
    desk.until(lambda: desk.status["blame"] == "Shrink")
    assert "Proof" in dict(desk.status["tabs"])
    desk.command("blame")
    assert desk.words["side"][-4:] == ["c2", "c3", "c4", "c5"]
    assert desk.words["clauses"].count("to blame") == 4
    desk.command("save-result")
    desk.pick_file(tmp_path / "core.cnf")
    with Minisat22(bootstrap_with=load(tmp_path / "core.cnf").cnf.signed_clauses()) as oracle:
        assert not oracle.solve()


def test_typed_text_is_checked_in_place_and_solved(learning):
    verdict = learning.tell("check-text", "rain &\n(wet | )", True)
    assert (verdict["valid"], verdict["line"], verdict["column"]) == (False, 2, 8)
    learning.tell("solve-text", "(rain -> wet) & (rain | sprinkler) & !wet")
    learning.key("End")
    assert learning.words["side"][-4:-1] == ["¬rain", "¬wet", "sprinkler"]


def test_a_puzzle_is_generated_onto_its_board(desk):
    desk.choose("examples", "Generate", "Queens")
    assert desk.submit(n="99999") == "the number of queens must be from 1 to 64, not 99999"
    assert desk.submit(n="6") == ""
    assert dict(desk.status["tabs"])["Board"]


def test_an_outside_proof_plays(desk, tmp_path):
    proof = tmp_path / "proof.drat"
    subprocess.run(["cadical", "-q", TRACES / "pigeons.cnf", proof], capture_output=True)
    desk.open(TRACES / "pigeons.cnf")
    desk.choose("solver", "Play a DRAT proof")
    desk.pick_file(proof)
    desk.key("End")
    assert desk.status["title"] == "pigeons.cnf · proof · UNSAT — ViskaSAT"


def test_a_dead_service_is_told_and_the_run_goes_on_after_reconnecting(desk, tmp_path):
    path = tmp_path / "endless.cnf"
    path.write_text("p cnf 50 2\n50 0\n-50 0\n")
    desk.open(path, "Brute force")
    with support.serving() as service:
        desk.choose("solver", "Connect")
        assert desk.submit(address="127.0.0.1:port") != ""
        assert desk.submit(address=service.address, token=support.TOKEN) == ""
        desk.seek(100)
        service.process.kill()
        service.process.wait()
    desk.tell("command", "end")
    desk.until(lambda: desk.status["banner"][3] == "Reconnect")
    reached = desk.state.step
    assert reached >= 100
    with support.serving("--port", service.address.rpartition(":")[2]):
        desk.command("banner")
        desk.seek(reached + 10)
        assert (desk.state.step, desk.banner) == (reached + 10, "")


def test_a_long_text_is_checked_on_a_thread_and_only_the_latest_counts(learning):
    text = " &\n".join(f"(a{n} | !b{n})" for n in range(600))
    assert learning.tell("check-text", text, True)["message"] == "Checking…"
    learning.tell("check-text", text + " &", True)
    learning.until(lambda: learning.prompts and not learning.prompts[-1]["valid"])
    assert learning.prompts[-1]["line"] == 600
    assert [prompt["message"] for prompt in learning.prompts[:-1]] == ["Checking…"]


def test_the_editor_shows_the_open_formula_even_if_its_file_has_changed(desk, tmp_path):
    path = tmp_path / "mine.txt"
    path.write_text("a & b")
    desk.open(path)
    desk.command("edit")
    assert desk.prompts[-1]["text"] == "a & b"
    path.write_text("something & else")
    desk.command("edit")
    assert "p cnf 2 2" in desk.prompts[-1]["text"]


def test_exporting_variables_waits_for_their_layout_in_the_background(desk, tmp_path):
    desk.choose("examples", "Sudoku")
    desk.choose("export", "Variables", "SVG")
    desk.tell("answer", desk.prompts[-1]["token"], str(tmp_path / "v.svg"))
    assert desk.workspace.tasks.current or (tmp_path / "v.svg").exists()
    desk.settle()
    assert "Lines join" in (tmp_path / "v.svg").read_text()


def test_a_menu_does_nothing_once_its_run_is_gone(learning):
    learning.seek(7)
    learning.tell("right-click", *learning.place("trail", "x₃"))
    learning.frame()
    items = learning.prompts[-1]["items"]
    learning.open(TRACES / "pigeons.cnf")
    learning.seek(3)
    learning.choose(items, "What if")
    assert (learning.state.step, len(learning.workspace.branches)) == (3, 1)


def test_a_mended_solver_is_read_again_without_leaving_the_window(learning, tmp_path):
    source = (Path(__file__).parents[2] / "examples" / "my_solver.py").read_text()
    path = tmp_path / "mine.py"
    path.write_text(source.replace("self.report(Backtrack(variable))", "{}[3]"))
    opening.rerun(learning.workspace, SolverSpec(f"{path}:MySolver"))
    learning.open(TRACES / "pigeons.cnf")
    learning.key("End")
    assert learning.banner.endswith("KeyError: 3")
    assert "Resolve" not in " ".join(learning.words["side"])
    path.write_text(source)
    learning.command("banner")
    learning.key("End")
    assert learning.state.verdict is False
    learning.choose("solver", "DPLL")
    learning.choose("solver", "MySolver")
    assert learning.status["solver"] == "Solver: MySolver"
