import random

import pytest

from viska_sat.cli import answers, solve
from viska_sat.cli.main import main
from viska_sat.errors import ViskaError
from viska_sat.formula.comments import Comments
from viska_sat.formula.loading import parse
from viska_sat.formula.naming import split_literals

NAMED = parse("c var 1 rain\nc var 2 at[3,7]\nc var 4 x_{5}\nc var 5 red apple\np cnf 5 0")


def test_a_list_of_literals_by_name():
    text = '3,-3 x3, ¬x₃,~rain, not rain -at[3, 7],x5,!"red apple"'
    assert [*map(NAMED.literal_named, split_literals(text))] == [3, -3, 3, -3, -1, -1, -2, 4, -5]


@pytest.mark.parametrize(
    ("text", "words"), [("6", "has 5"), ("0", "no variable 0"), ("Rian", "mean rain"), ("x1", "x1")]
)
def test_an_unknown_literal_is_refused(text, words):
    with pytest.raises(ViskaError, match=words):
        NAMED.literal_named(text)


def test_a_number_that_is_not_its_name_gets_a_warning():
    problem = parse("x1 | x3 | x5")
    assert "is x5, not x3" in problem.number_warning("-3")
    assert [*map(problem.number_warning, ["1", "x3"]), NAMED.number_warning("1")] == ["", "", ""]


@pytest.mark.parametrize(
    ("comments", "names"),
    [
        ("c varname 2 {x(1)}^2", {2: "{x(1)}^2"}),
        ("c 1 Nodes\nc 2 Editor\nc 3 Lines", {1: "Nodes", 2: "Editor", 3: "Lines"}),
        ("c 3 variables\nc 1 a\nc 2 b", {1: "a", 2: "b"}),
        (
            "c goto_symex::\\guard#1 1\nc f::ok#2 1\nc n#1 FALSE 2 -3",
            {1: "f::ok#2", 2: "n#1[1]", 3: "not(n#1[2])"},
        ),
        ("c see std::vector 3\nc #vars 3\nc seed 2", {}),
    ],
)
def test_names_from_other_tools(comments, names):
    assert parse(f"p cnf 3 1\n1 0\n{comments}\n").names == names


def test_a_run_of_names_reads_as_its_lines_do():
    rng = random.Random(1)
    words = ["a", "Lines", "b c", "é", "\xa0", "= x", "x.", "y ", "\x1b", "7", "z\t", "q\u2028r"]
    for _ in range(300):
        form, odd = rng.choice(["c var", "c varname", "c"]), rng.choice([0, 0.05, 0.3])
        lines = [
            f"{form} {n} {rng.choice(words) if rng.random() < odd else f'v{n}'}" for n in range(30)
        ]
        slow = Comments()
        for line in lines:
            slow.add(line[1:])
        assert parse("\n".join([*lines, "p cnf 30 0"])).names == slow.names(30)
        with pytest.raises(ViskaError, match="line 32"):
            parse("\n".join([*lines, "p cnf 30 0", "?"]))


def test_solve_leaves_out_very_many_names_unless_asked(tmp_path, capfd, monkeypatch):
    for module in (solve, answers):
        monkeypatch.setattr(module, "MOST_NAMES", 2)
    path = tmp_path / "many.cnf"
    path.write_text("c var 1 a\nc var 2 b\np cnf 2 2\n1 0\n-2 0\n")
    main(["solve", str(path)])
    assert "--all-names" in capfd.readouterr().out
    main(["solve", str(path), "--all-names"])
    assert capfd.readouterr().out.endswith("c a = true\nc b = false\n")
