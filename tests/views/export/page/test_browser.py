"""Pages in Chromium, opened from files and driven by real keys and touches."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter

from tests.views.export.page.browser import PHONE, PROJECTOR, chromium, opened, ready, step_of
from tests.views.moments import TRACES, drawn, moment_at, traced, words_of
from tools.build_site import build_site
from viska_sat.cli.main import main
from viska_sat.course.examples import examples
from viska_sat.course.lessons import lessons, read_lessons
from viska_sat.views.export.page.notebook import show
from viska_sat.views.sentences import sentence
from viska_sat.views.trail import TrailView

EXAMPLES = Path(__file__).parents[4] / "examples"


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


def exported(folder, *words):
    assert main(["export", *map(str, words), "-o", str(folder / "run.html")]) == 0
    return folder / "run.html"


@pytest.fixture(scope="module")
def learning(tmp_path_factory):
    return exported(tmp_path_factory.mktemp("page"), TRACES / "learning.cnf")


def steps_after(page, *keys):
    return [page.keyboard.press(key) or step_of(page) for key in keys]


def texts(page, panel):
    return page.locator(f"#{panel} text").all_text_contents()


def test_the_address_opens_a_step_with_the_windows_words_and_pictures(browser, learning):
    moment = moment_at(traced("learning"), 9)
    with opened(browser, learning, "#step=9") as page:
        assert ready(page).title() == "learning.cnf · simple-cdcl · paused at step 9 — ViskaSAT"
        told = sentence(moment.problem, moment.spec, moment.state).text
        assert page.text_content("[aria-live=polite] #sentence") == told
        trail = drawn(TrailView(), moment, (320, 185))
        assert texts(page, "trail") == words_of(trail)
        places = page.locator("#trail text").evaluate_all(
            "all => all.map(t => t.x.baseVal[0].value)"
        )
        assert places == pytest.approx([text[0] for text in trail.texts], abs=0.06)
        assert "first UIP" in texts(page, "stage") and "conflict c6" in texts(page, "side")
        assert page.locator(".tip title").count()
        page.keyboard.press("2")
        assert "start" in texts(page, "stage")
        page.keyboard.press("ArrowRight")
        page.wait_for_url("**#step=10")
        page.goto(learning.as_uri() + "#step=999")
        page.wait_for_function("() => document.title.includes('· SAT —')")
        assert "Satisfiable" in texts(page, "side")


def test_a_step_looks_the_same_however_it_is_reached(browser, learning):
    with opened(browser, learning, "#step=9") as page:
        direct = ready(page).inner_html("main")
        assert steps_after(page, "End", "Shift+ArrowLeft", "ArrowRight", "ArrowRight")[-1] == 9
        assert page.inner_html("main") == direct


def test_the_keys_are_the_windows(browser, learning):
    with opened(browser, learning) as page:
        keys = ["ArrowLeft", "ArrowRight", "Control+ArrowRight", "Shift+ArrowRight", "ArrowLeft"]
        assert steps_after(ready(page), *keys) == [0, 1, 3, 7, 6]
        assert steps_after(page, "End", "ArrowRight", "Shift+ArrowLeft", "Home") == [17, 17, 7, 0]
        page.click("#step")
        steps_after(page, "-", "Space")
        assert "running" in page.title()
        page.keyboard.press("Enter")
        assert "paused at step" in page.title()
        steps_after(page, *"+++++", "Enter")
        page.wait_for_function("() => document.title.includes('· SAT —')")
        steps_after(page, *"-----", "Space")
        assert "running" in page.title() and step_of(page) < 17


@pytest.mark.parametrize("device", [PHONE, PROJECTOR], ids=["phone", "projector"])
def test_it_fits_the_screen_in_either_theme(browser, learning, device):
    def background():
        return page.evaluate("getComputedStyle(document.body).backgroundColor")

    width, height = device["viewport"].values()
    with opened(browser, learning, color_scheme="dark", **device) as page:
        press = ready(page).tap if device is PHONE else page.click
        for button in ("conflict", "step", "step", "back"):
            press(f"#{button}")
        assert step_of(page) == 8
        press("#slider", position={"x": 2, "y": 20})
        assert step_of(page) == 0
        assert page.evaluate("document.documentElement.scrollWidth") == width
        others = [] if device is PHONE else ["clauses", "trail", "side"]
        for name in ["stage", "sentence", "play", "slider", *others]:
            box = page.locator(f"#{name}").bounding_box()
            assert box["x"] + box["width"] <= width and box["y"] + box["height"] <= height
        assert background() == "rgb(18, 21, 28)"
        press("#theme")
        assert background() == "rgb(228, 232, 239)"


def test_names_stay_text(browser, tmp_path):
    names = {1: "</script>", 2: "<img src=a>", 3: "<!--$run", 5: "&lt;\"'"}
    title = "</title></script><script>alert(1)</script>"
    show(traced("learning")._replace(names=names, title=title), step=4).save(tmp_path / "a.html")
    with opened(browser, tmp_path / "a.html") as page:
        assert ready(page).title().startswith(title) and page.text_content("h1") == title
        assert {names[2], names[5]} <= set(texts(page, "clauses"))
        for name in reversed(names.values()):
            assert name in page.text_content("#sentence")
            page.keyboard.press("ArrowLeft")


def test_a_stretch_keeps_its_numbers(browser, tmp_path):
    with opened(browser, exported(tmp_path, TRACES / "learning.cnf", "--from=5", "--to=8")) as page:
        assert steps_after(ready(page), "ArrowLeft", "End") == [5, 8]
        assert "the run goes on" in page.text_content("#sentence")


def test_a_lesson_of_ones_own_stops_at_its_captions_and_asks(browser, tmp_path):
    (lesson,) = read_lessons(EXAMPLES / "my-lesson.toml")
    first, second, third, *_, final = lesson.captions
    with opened(browser, exported(tmp_path, "--lesson", EXAMPLES / "my-lesson.toml")) as page:
        assert ready(page).text_content("#told") == first.text
        page.keyboard.press("Space")
        page.wait_for_selector("#answers button")
        assert f"paused at step {second.step} " in page.title()
        assert page.text_content("#question") == second.question.text
        assert page.text_content("#feedback") == "" and "unit" not in texts(page, "clauses")
        page.click("#answers >> text=c2")
        assert page.text_content("#feedback") == f"No, it is “c1”. {second.question.answer}"
        assert steps_after(page, "n") == [third.step] and page.text_content("#feedback") == ""
        page.click("text=Show the answer")
        assert page.text_content("#feedback") == third.question.answer
        page.keyboard.press("End")
        assert page.text_content("#told") == final.text
        assert page.text_content("#tabs [aria-pressed=true]") == "Search tree"


def test_the_sites_index_leads_to_its_pages(browser, tmp_path):
    entries = lessons()[1], examples()[0]
    build_site(tmp_path, entries[:1], entries[1:])
    with opened(browser, tmp_path / "index.html") as page:
        for number, entry in enumerate(entries):
            page.locator("a").nth(number).click()
            assert ready(page).text_content("h1") == entry.title
            assert page.is_visible("#caption") == (number == 0)
            page.go_back()


def test_the_notebook_runs_and_its_players_keep_to_themselves(browser, tmp_path):
    notebook = nbformat.read(EXAMPLES / "notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, startup_timeout=120).execute(cwd=tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.output_type for output in outputs] == ["execute_result"] * 3
    # The other templates fetch scripts from the web. The listener stands for a notebook's keys.
    cells, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    listener = "<script>heard = []; onkeydown = (event) => heard.push(event.key)</script>"
    (tmp_path / "a.html").write_text(f"<meta charset=utf-8>{listener}{cells}", "utf-8")
    with opened(browser, tmp_path / "a.html") as page:
        players = [ready(frame) for frame in page.main_frame.child_frames]
        page.keyboard.press("ArrowRight")
        players[1].click("#stage > svg")
        page.keyboard.press("End")
        players[2].click("#step")
        page.click("h1")
        page.keyboard.press("Enter")
        assert [step_of(player) for player in players] == [9, 34, 1]
        assert [player.text_content("#play") for player in players] == [
            "Resume",
            "Replay",
            "Resume",
        ]
        assert page.evaluate("heard") == ["ArrowRight", "Enter"]
