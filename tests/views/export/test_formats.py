import struct
import subprocess
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from tests.views.moments import moment_at, moments, random_problem, traced
from viska_sat.errors import ViskaError
from viska_sat.events.packing import pack
from viska_sat.views.export import catalogue
from viska_sat.views.export.catalogue import Options, Subject
from viska_sat.views.export.latex import can_typeset, latex_text
from viska_sat.views.export.pictures import PICTURES
from viska_sat.views.sentences import sentence

NAMES = {1: '"a" <b>', 2: "\\N[x]{", 3: "5%_$#|", 5: "é&amp;", 6: "雨*`\\"}
PROBLEM = traced("learning")._replace(names=NAMES, title='a"b\\<c>.cnf')


def export(moment, view, path, batches=(), **options):
    catalogue.export(view, Subject(moment, batches), path, options=Options(**options))


def svg_words(source):
    return [text.text for text in ElementTree.fromstring(source).findall(".//{*}text")]


def output_of(*command):
    done = subprocess.run(command, capture_output=True, check=True)
    assert not done.stderr
    return done.stdout


@pytest.mark.parametrize("view", PICTURES)
def test_every_view_makes_svg_that_rsvg_draws(view, tmp_path):
    export(moment_at(PROBLEM, 9), view, tmp_path / "a.svg")
    assert output_of("rsvg-convert", tmp_path / "a.svg").startswith(b"\x89PNG")
    assert svg_words((tmp_path / "a.svg").read_bytes())


def test_names_stay_text_in_svg(tmp_path):
    problem = PROBLEM._replace(names={**NAMES, 7: "a\x00\ud800"})
    export(moment_at(problem, 9), "implication-graph", tmp_path / "a.svg")
    assert {*NAMES.values(), "¬a\ufffd\ufffd"} <= set(svg_words((tmp_path / "a.svg").read_bytes()))


@pytest.mark.parametrize("view", ["implication-graph", "variables", "search-tree"])
def test_names_stay_text_in_graphviz(view, tmp_path):
    export(moment_at(PROBLEM, 9), view, tmp_path / "a.dot")
    words = "\n".join(svg_words(output_of("dot", "-Tsvg", tmp_path / "a.dot")))
    assert NAMES[1] in words and NAMES[3] in words
    assert view == "search-tree" or all(name in words for name in [*NAMES.values(), PROBLEM.title])


def test_dot_holds_every_implication(tmp_path):
    export(moment_at(PROBLEM, 9), "implication-graph", tmp_path / "a.gv")
    lines = output_of("dot", "-Tplain", tmp_path / "a.gv").decode().splitlines()
    edges = {"-".join(line.split()[1:3]) for line in lines if line.startswith("edge")}
    implied = {"x1-x2", "x3-x5", "x1-x6", "x5-x6", "x6-x7"}
    assert edges == implied | {"x2-conflict", "x5-conflict", "x7-conflict"}


def test_png_has_twice_the_size_and_the_colours_of_its_theme(tmp_path):
    moment = moment_at(traced("learning"), 9)
    for light, corner in ((True, b"FFFFFF"), (False, b"1A1F29")):
        export(moment, "implication-graph", tmp_path / "a.PNG", light=light, size=(400, 300))
        assert struct.unpack(">II", (tmp_path / "a.PNG").read_bytes()[16:24]) == (800, 600)
        assert (
            output_of("convert", tmp_path / "a.PNG", "-format", "%[hex:p{1,1}]", "info:")[:6]
            == corner
        )


def test_tikz_is_plain_ascii_with_every_special_letter_escaped(tmp_path):
    export(moment_at(PROBLEM, 9), "implication-graph", tmp_path / "a.tex")
    source = (tmp_path / "a.tex").read_text("ascii")
    assert r"{5\%\_{\char36}\#${|}$};" in source
    assert r"{${\backslash}$N[x]${\{}$};" in source
    assert r"{\'{e}\&amp;};" in source
    assert r"{x$_{\mathsf{6}}$};" in source


def test_latex_lacks_only_other_scripts():
    assert latex_text("¬x₁₂ ∨ ß") == r"${\neg}$x$_{\mathsf{12}}$ ${\vee}$ {\ss}"
    assert can_typeset("Åse? λ") and not can_typeset("дождь")


def test_the_table_of_steps_renders_as_the_sentences(tmp_path):
    batches, told = [], []
    for moment in moments(PROBLEM):
        batches.append(pack([moment.state.last_event]))
        told.append(sentence(PROBLEM, moment.spec, moment.state).text)
    export(moment, "steps", tmp_path / "a.md", batches)
    html = MarkdownIt().enable("table").render((tmp_path / "a.md").read_text("utf-8"))
    rows = ElementTree.fromstring(f"<p>{html}</p>").findall(".//tbody/tr")
    assert [row[3].text for row in rows] == told
    export(moment, "steps", tmp_path / "a.md", batches, most_rows=4)
    assert (tmp_path / "a.md").read_text("utf-8").endswith("its limit of 4 rows.\n")


@pytest.mark.parametrize(
    ("view", "name", "message"),
    [
        ("charts", "a.dot", "charts cannot be written as dot"),
        ("charts", "a.jpg", "cannot tell the format"),
        ("chart", "a.svg", "there is no view 'chart'"),
        ("charts", "missing/a.svg", "cannot write"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(view, name, message, tmp_path):
    with pytest.raises(ViskaError, match=message):
        export(moment_at(random_problem(10), 5), view, tmp_path / name)
    assert not list(tmp_path.iterdir())
