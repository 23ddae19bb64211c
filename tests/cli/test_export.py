import pytest

from tests.views.moments import TRACES
from viska_sat.cli.main import main
from viska_sat.formula.loading import load, parse

LEARNING = TRACES / "learning.cnf"


@pytest.fixture
def export(tmp_path):
    def run(source, name, *words):
        assert main(["export", str(source), "-o", str(tmp_path / name), *words]) == 0
        return (tmp_path / name).read_text("utf-8")

    return run


def test_a_step_and_a_conflict_name_moments(export):
    assert "first UIP" in export(LEARNING, "a.svg", "--step", "9", "--view", "implication-graph")
    assert export(LEARNING, "a.dot", "--conflict", "1") == export(LEARNING, "b.dot", "--step", "7")
    assert "step 17" in export(LEARNING, "end", "--format", "dot")


def test_a_recording_exports_as_its_run_does(export, tmp_path):
    recording = tmp_path / "run.viska"
    assert main(["record", str(LEARNING), "--solver", "dpll", "-o", str(recording)]) == 0
    for name, words in (("a.svg", ("--step", "17", "--view", "search-tree")), ("a.md", ())):
        assert export(recording, name, *words) == export(LEARNING, name, "--solver", "dpll", *words)


def test_the_table_ends_where_it_is_told_to(export):
    assert export(LEARNING, "a.md").splitlines()[-1].startswith("| 17 |")
    assert export(LEARNING, "a.md", "--conflict", "1").splitlines()[-1].startswith("| 7 | 2 |")
    assert "limit of 3 rows" in export(LEARNING, "a.md", "--rows", "3")


def test_a_puzzle_exports_its_board(export, tmp_path, capsys):
    assert main(["generate", "queens", "4"]) == 0
    (tmp_path / "queens.cnf").write_text(capsys.readouterr().out, "utf-8")
    assert export(tmp_path / "queens.cnf", "a.svg", "--view", "board").count("<rect") > 8


def test_a_table_takes_a_stretch(export):
    rows = export(LEARNING, "a.md", "--from", "6", "--to", "8").splitlines()[4:]
    assert [row.split()[1] for row in rows] == ["6", "7", "8"]


def test_a_gap_in_a_recording_is_one_row(export, tmp_path, capsys):
    assert main(["generate", "pigeons", "6", "5"]) == 0
    formula, recording = tmp_path / "a.cnf", tmp_path / "a.viska"
    formula.write_text(capsys.readouterr().out, "utf-8")
    words = ["--solver", "cdcl", "--from-conflict", "20", "-o", str(recording)]
    assert main(["record", str(formula), *words]) == 0
    gap, first = export(recording, "a.md", "--rows", "2").splitlines()[4:6]
    assert gap == f"| 1–{int(first.split()[1]) - 1} | | Overview | Not seen in detail. |"


def test_a_suffix_and_a_view_choose_between_tikz_and_a_table(export):
    assert "tikzpicture" in export(LEARNING, "a.tex")
    assert r"\neg x_{7}@2" in export(LEARNING, "a.tex", "--view=trail", "--step=7", "--levels")


def test_levels_label_the_graph(export):
    for name in ("a.svg", "a.dot"):
        assert "¬x₇@2" in export(LEARNING, name, "--step", "7", "--levels")


def test_a_step_picks_the_chain_of_its_conflict(export):
    whole = export(LEARNING, "a.md", "--view", "resolution")
    assert export(LEARNING, "a.md", "--view", "resolution", "--step", "8") == whole
    assert "Learn c7: ¬x₁ ∨ ¬x₂ ∨ ¬x₅." in whole


def test_the_comparison_counts_what_the_traces_hold(export, capsys):
    rivals = ["dpll", "dpll --decisions dlis --decide -1", "simple-cdcl --learning decision"]
    table = export(LEARNING, "a.md", *(f"--compare={rival}" for rival in rivals))
    for rival, row in zip(rivals, table.splitlines()[4:], strict=True):
        assert main(["trace", str(LEARNING), "--solver", *rival.split()]) == 0
        kinds = [line.split()[0] for line in capsys.readouterr().out.splitlines()]
        counts = [len(kinds), *map(kinds.count, ("decide", "propagate", "conflict", "learn"))]
        assert row == f"| {rival} | SAT | {' | '.join(map(str, counts))} | 0 |"


def test_the_clauses_of_typed_logic_load_again(export, tmp_path):
    source = tmp_path / "a.txt"
    source.write_text("(rain & cold) | !wet\nwet -> rain", "utf-8")
    for encoding in ("tseitin", "distribute"):
        again = parse(export(source, "a.cnf", "--prove", "--encoding", encoding))
        wanted = load(source, prove=True, encoding=encoding)
        assert list(again.cnf.signed_clauses()) == list(wanted.cnf.signed_clauses())
        assert dict(again.names) == dict(wanted.names)


def test_the_formula_is_never_overwritten(tmp_path, capsys):
    source = tmp_path / "a.cnf"
    source.write_text("a | b", "utf-8")
    assert main(["export", str(source), "-o", str(source)]) == 1
    assert "would overwrite" in capsys.readouterr().err and source.read_text("utf-8") == "a | b"


def test_a_run_too_long_for_a_page_is_refused_before_it_ends(tmp_path, capsys):
    (tmp_path / "a.cnf").write_text("p cnf 60 2\n60 0\n-60 0\n", "utf-8")
    words = [str(tmp_path / "a.cnf"), "--solver", "brute-force", "-o", str(tmp_path / "a.html")]
    assert main(["export", *words]) == 1
    assert "5,000 steps" in (said := capsys.readouterr().err) and "--from 0 and --to 1000" in said
    assert not (tmp_path / "a.html").exists()


def test_an_unknown_lesson_is_answered_with_the_keys(tmp_path, capsys):
    assert main(["export", "--lesson", "x", "-o", str(tmp_path / "a.html")]) == 1
    assert "choose from brute-force, unit-propagation" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--step 18", "there is no step 18: the run ends at step 17"),
        ("--conflict 2", "there is no conflict 2: the run has 1"),
        ("--step -1", "the least is 0"),
        ("--size 9x9", "200 to 4000 pixels"),
        ("--view board", "has no board"),
        ("--view steps", "only as markdown"),
        ("--from 3", "implication-graph has none"),
        ("--lesson learning", "either a FILE or --lesson"),
        ("--format html --from 18", "there is no step 18: the run ends at step 17"),
        ("--format html --from 5 --to 4", "comes before"),
        ("--format dimacs --step 4", "take no --step"),
        ("--format latex --compare dpll --compare minisat", "there is no solver 'minisat'"),
        ("--format latex --view resolution --step 3", "no conflict to resolve by step 3"),
    ],
)
def test_a_bad_request_leaves_the_old_file(words, message, tmp_path, capsys):
    old = tmp_path / "a.svg"
    old.write_text("old")
    assert main(["export", str(LEARNING), "-o", str(old), *words.split()]) == 1
    assert message in capsys.readouterr().err
    assert old.read_text() == "old"
