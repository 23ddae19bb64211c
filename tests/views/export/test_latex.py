"""The LaTeX tables are compiled by pdflatex, and read back from the PDF."""

import subprocess

from tests.views.moments import moment_at, random_problem, traced
from viska_sat.views.export.catalogue import EXPORTS, Options, Subject, export
from viska_sat.views.export.replay import fresh_batches

NAMES = {
    1: "\\input{x}",
    2: "[a]_5%#&",
    3: "*$^~é",
    4: "y12",
    5: "α₁",
    6: "雨",
    7: "\\end{tabular}",
}
# Only a refuted formula has clauses to blame.
TABLES = [key for key, one in EXPORTS.items() if "latex" in one.formats and key != "blame"]


def write(key, problem, path, step):
    moment = moment_at(problem, step)
    subject = Subject(moment, fresh_batches(problem, moment.spec), [("[50%] & more", moment)])
    export(key, subject, path, options=Options(levels=True))


def compiled(path):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    log = subprocess.run(command, cwd=path.parent, capture_output=True).stdout.decode("latin-1")
    assert "Output written" in log and "Overfull" not in log, log[-2000:]
    text = subprocess.check_output(["pdftotext", "-layout", path.with_suffix(".pdf"), "-"])
    return text.decode()


def test_every_table_goes_into_a_document_and_names_stay_text(tmp_path):
    problem = traced("learning")._replace(names=NAMES, title="50%_{a}\\b.cnf")
    for key in TABLES:
        write(key, problem, tmp_path / f"{key}.tex", 7)
    inputs = "\n".join(rf"\input{{{key}}}" for key in TABLES)
    document = rf"\documentclass{{article}}\usepackage{{longtable}}\begin{{document}}{inputs}"
    (tmp_path / "all.tex").write_text(document + r"The end.\end{document}", "ascii")
    text = compiled(tmp_path / "all.tex")
    for words in ("\\input{x}", "\\end{tabular}", "5%#&", "*$", "[50%] & more", "x6", "The end."):
        assert words in text
    assert "?" not in text


def test_a_long_table_compiles_by_itself_across_pages(tmp_path):
    write("rules", random_problem(20)._replace(title="50%_{a}"), tmp_path / "a.tex", 0)
    text = compiled(tmp_path / "a.tex")
    assert "50%" in text and text.count("Because") > 1
