import json

import pytest

from tests.released.stored import SAMPLES
from tests.workspace.desk import TRACES, Desk
from viska_sat.workspace.actions import startup
from viska_sat.workspace.request import Startup
from viska_sat.workspace.user_files import settings_path


@pytest.fixture
def start():
    desks = []

    def start(**flags):
        desks.append(desk := Desk())
        startup.start(desk.workspace, Startup(**flags))
        desk.settle()
        return desk

    yield start
    for desk in desks:
        desk.workspace.close()


def store(content):
    settings_path().parent.mkdir(parents=True)
    settings_path().write_bytes(content)


def look(desk):
    return desk.workspace.settings.light, desk.status["zoom"], desk.status["splits"]


def test_theme_size_panels_and_files_come_back(start):
    first = start()
    first.key("t", "Ctrl+Plus")
    first.tell("split", "Panels", 40)
    first.open(TRACES / "pigeons.cnf")
    second = start()
    assert look(second) == (True, 1.1, {"Panels": 40})
    second.choose("recent", "pigeons.cnf")
    assert second.status["file"] == "pigeons.cnf"
    second.key("Ctrl+0")
    assert look(start()) == (True, 1.0, {})


def test_a_flag_wins_and_is_not_remembered(start):
    store((SAMPLES / "settings-1.json").read_bytes())
    dark = start(light=False)
    assert look(dark) == (False, 1.21, {"Panels": 40})
    dark.key("Ctrl+Minus")
    assert look(start()) == (True, 1.1, {"Panels": 40})


def test_two_windows_keep_each_others_changes(start):
    one, other = start(), start()
    one.key("t")
    one.open(TRACES / "pigeons.cnf")
    other.open(TRACES / "long-jump.cnf")
    third = start()
    assert third.workspace.settings.light
    assert [item["label"] for item in third.tell("menu", "recent")[1:3]] == [
        "long-jump.cnf",
        "pigeons.cnf",
    ]


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff\0", b"[]", b"[" * 50_000, b'{"version": 1, "light": tr', b'{"version": "1"}',
     b'{"version": 1, "zoom": NaN, "light": 1, "splits": {"Left": "x"}, "recent": [3]}'],
    ids=range(7),
)  # fmt: skip
def test_damage_loses_only_the_settings(start, content):
    store(content)
    desk = start()
    assert (*look(desk), desk.status["has-recent"]) == (False, 1.0, {}, False)
    desk.key("t")
    assert start().workspace.settings.light


def test_a_later_version_is_left_alone(start):
    store(content := json.dumps({"version": 2, "light": True}).encode())
    start().key("Ctrl+Plus")
    assert settings_path().read_bytes() == content


def test_a_scene_of_ones_own_stores_nothing(learning):
    learning.key("t")
    assert not settings_path().exists()


def test_the_first_screen_leads_to_the_first_lesson(start):
    desk = start()
    assert "lessons" in desk.banner
    desk.key("n")
    assert desk.banner.startswith("Part 1/")


@pytest.mark.parametrize(
    ("place", "words"),
    [
        ({"conflict": 9}, "There is no conflict 9. The run has only 1 conflict,"),
        ({"step": 99}, "There is no step 99. The run has only 17 steps,"),
        ({"conflict": 1}, ""),
        ({"step": 17}, ""),
    ],
)
def test_a_place_that_the_run_lacks_is_named_on_standard_error(start, capsys, place, words):
    desk = start(file=str(TRACES / "learning.cnf"), **place)
    printed = capsys.readouterr().err
    assert words in printed and words in desk.banner
    assert bool(printed) == bool(desk.banner) == bool(words)
