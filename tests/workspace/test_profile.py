import pytest

from tests.profiling.planted import hidden_pigeons
from tests.profiling.test_study import two_parts
from tests.views.legibility import illegible
from tests.workspace.desk import TRACES
from viska_sat.cli.main import main
from viska_sat.formula.writing import dimacs_text


def calm(desk):
    desk.settle()
    desk.until(lambda: not (desk.link._panels.unsettled or desk.workspace.tasks.current))
    desk.frame(0)


def stage(desk):
    return " ".join(desk.words["stage"])


@pytest.fixture
def parts(desk, tmp_path):
    """Two sections of pigeons, solved to the end by the simple CDCL solver."""
    cnf = two_parts(3).cnf
    lines = [" ".join(map(str, [*clause, 0])) for clause in cnf.signed_clauses()]
    lines = ["p cnf 200 44", "c first", *lines[:22], "c second", *lines[22:]]
    (tmp_path / "parts.cnf").write_text("\n".join(lines))
    desk.open(tmp_path / "parts.cnf", "Simple CDCL")
    desk.key("End")
    calm(desk)
    return desk


def test_nothing_is_counted_until_the_tab_is_opened(learning):
    learning.key("End")
    calm(learning)
    assert learning.workspace.run.study._following is None
    assert learning.workspace.tabs()[3:] == ["charts", "profile"]
    learning.key("5")
    calm(learning)
    assert "100% of the work was on 5 of 7 variables." in stage(learning)


def test_a_click_lights_a_group_up_or_goes_to_a_conflict_in_it(parts):
    parts.choose("tabs", "Profile")
    calm(parts)
    parts.click("stage", "second")
    assert parts.notes["clauses"].startswith("22 of") and "c23" in parts.words["clauses"]
    assert "c1" not in parts.words["clauses"]
    parts.key("3")
    calm(parts)
    assert "Lit: 13 variables of “second”" in stage(parts)
    parts.key("Escape")
    assert "Lit:" not in stage(parts) and "c1" in parts.words["clauses"]

    parts.choose("tabs", "Profile")
    for name, clauses in (("first", range(22)), ("second", range(22, 44))):
        calm(parts)
        _, _, y = parts.place("stage", name)
        parts.tell("click", "stage", parts.place("stage", "Go to")[1], y)
        parts.settle()
        assert parts.state.conflict in clauses


def test_the_clauses_to_blame_are_grouped_and_drawn(parts):
    assert {"first", "second", "22"} <= set(parts.words["side"])
    parts.key("3")
    calm(parts)
    assert parts.status["colouring"] == "By blame" and "Clauses to blame" in stage(parts)
    parts.click("side", "first")
    assert list(parts.workspace.run.study.lit.clauses) == list(range(22))
    parts.key("Left")
    assert parts.status["colouring"] == "By value"


def test_every_picture_is_legible_at_every_size(desk, tmp_path):
    (tmp_path / "in.cnf").write_text(dimacs_text(hidden_pigeons("blocks", 200, 4, 5, 1)[0]))
    for path in (TRACES / "pigeons.cnf", tmp_path / "in.cnf"):
        desk.open(path)
        desk.key("End")
        calm(desk)
        for choice in ("Profile", "By community", "By share", "By blame"):
            desk.choose("tabs", "Profile" if choice == "Profile" else "Variables")
            if choice != "Profile":
                desk.choose("colouring", choice)
            for width, height in ((420, 195), (600, 330), (1400, 900)):
                desk.tell("resize", "stage", width, height)
                desk.tell("resize", "side", width // 2, height // 2)
                calm(desk)
                assert illegible(desk.picture("stage")) == illegible(desk.picture("side")) == []
                assert "…" not in desk.words["stage"][-1]


def test_a_recording_is_profiled_from_its_events(desk, tmp_path):
    run = str(tmp_path / "run.viska")
    assert main(["record", str(TRACES / "learning.cnf"), "-o", run, "--solver", "simple-cdcl"]) == 0
    desk.open(run)
    desk.key("End")
    desk.choose("tabs", "Profile")
    calm(desk)
    assert desk.workspace.run.study.is_recorded and "on 5 of 7 variables" in stage(desk)


def test_all_of_it_exports(parts, tmp_path):
    for number, (path, words) in enumerate(
        [
            (("Profile", "SVG"), ">second<"),
            (("Variables", "SVG"), "Clauses to blame"),
            (("Tables", "Profile", "Markdown"), "| second"),
            (("Tables", "The clauses to blame", "Markdown"), "c23, c24"),
        ]
    ):
        out = tmp_path / f"{number}.{'svg' if 'SVG' in path else 'md'}"
        parts.choose("export", *path)
        parts.pick_file(out)
        assert words in out.read_text(encoding="utf-8")
    command = ["export", str(tmp_path / "parts.cnf"), "-o"]
    assert main([*command, str(tmp_path / "a.svg"), "--colour-by", "share"]) == 0
    assert "Most work" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert main([*command, str(tmp_path / "a.md"), "--view", "blame"]) == 0
    assert "44 of 44 clauses" in (tmp_path / "a.md").read_text(encoding="utf-8")
