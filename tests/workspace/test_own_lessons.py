from tests.test_docs import ROOT
from viska_sat.cli.main import main

EXAMPLE = ROOT / "examples" / "my-lesson.toml"


def test_a_question_waits_for_its_answer(desk):
    desk.tell("open", str(EXAMPLE))
    desk.settle()
    assert desk.status["title"].startswith(
        "Who comes to the party? · simple-cdcl · paused at step 0"
    )
    desk.key("n")
    assert desk.banner.endswith("Which clause is unit now?")
    desk.key("n")
    desk.choose(desk.prompts[-1]["items"], "c2")
    assert "No: it is c1. Only ben is left" in desk.banner
    desk.key("n")
    assert "¬ada" not in desk.banner
    desk.key("n")
    assert "¬ada. It is the only one" in desk.banner


def test_a_mistake_is_shown_with_its_line_and_keeps_the_run(learning, tmp_path, capsys):
    broken = tmp_path / "broken.toml"
    broken.write_text(EXAMPLE.read_text("utf-8").replace('"learn"\n', '"lern"\n'), "utf-8")
    learning.tell("open", str(broken))
    learning.settle()
    assert learning.banner.startswith("Error") and "line 33" in learning.banner
    assert learning.status["file"] == "learning.cnf"
    assert main([str(broken)]) == 1
    assert "line 33" in capsys.readouterr().err
