"""The window without the engine: the same messages that the add-on's panels send and get."""

import time
from pathlib import Path

from viska_sat.godot.node.panel_link import PanelLink
from viska_sat.workspace.workspace import Workspace

TRACES = Path(__file__).parents[1] / "data" / "traces"
SIZES = {
    "clauses": (330, 560),
    "stage": (850, 600),
    "trail": (360, 230),
    "side": (360, 260),
    "counters": (360, 76),
    "strip": (640, 68),
}


class Desk:
    def __init__(self):
        self.workspace = Workspace()
        self.link = PanelLink(self.workspace)
        self.status, self.words, self.notes, self.prompts = {}, {}, {}, []
        self.tell("listen")
        for name, size in SIZES.items():
            self.tell("resize", name, *size)

    def tell(self, message, *arguments):
        return self.link.receive(message, arguments)

    def frame(self, seconds=0.02):
        self.workspace.tick(seconds)
        news = self.link.news()
        self.status |= news.get("status", {})
        self.prompts += news.get("prompts", [])
        for name, frame in news.get("frames", {}).items():
            self.words[name], self.notes[name] = frame["words"].split("\n"), frame["note"]

    def until(self, condition, seconds=0.02):
        deadline = time.monotonic() + 60
        self.frame(seconds)
        while not condition():
            assert time.monotonic() < deadline, f"gave up; the status is {self.status}"
            time.sleep(0.001)
            self.frame(seconds)

    def settle(self):
        workspace = self.workspace
        self.until(
            lambda: (
                not (workspace.tasks.current or workspace.playback.after_arrival)
                and workspace.playback.progress is None
            ),
            seconds=0,
        )
        self.frame(0)

    def open(self, path, solver=None):
        self.tell("open", str(path))
        self.settle()
        if solver:
            self.choose("solver", solver)
        self.seek(0)

    def seek(self, step):
        self.tell("seek", str(step))
        self.settle()

    def key(self, *keys):
        for key in keys:
            assert self.tell("key", key)
            self.settle()

    def command(self, name):
        self.tell("command", name)
        self.settle()

    def choose(self, menu, *labels):
        """Follow a path through a menu, by the start of each label."""
        items = self.tell("menu", menu) if isinstance(menu, str) else menu
        for label in labels:
            found = [item for item in items if item["label"].startswith(label)]
            assert found, f"no {label!r} among {[item['label'] for item in items]}"
            item = next(item for item in found if item["token"] or item["children"])
            items = item["children"]
        self.tell("answer", item["token"], None)
        self.settle()

    def submit(self, form=None, **values):
        """Fill in a form, by default the latest, and give its complaint."""
        form = form or self.prompts[-1]
        filled = {field["key"]: field["value"] for field in form["fields"]} | values
        complaint = self.tell("submit", form["token"], filled)
        self.settle()
        return complaint

    def pick_file(self, path):
        self.tell("answer", self.prompts[-1]["token"], str(path))
        self.settle()

    def place(self, panel, word):
        """Where a panel shows a word."""
        x, y = next(text[:2] for text in self.picture(panel).texts if text[2] == word)
        return panel, x + 2, y

    def picture(self, panel):
        shown = self.link._panels._panels.get(panel)
        return shown and shown.picture

    def click(self, panel, word):
        self.tell("click", *self.place(panel, word))
        self.settle()

    def right_click(self, panel, word, *labels):
        self.tell("right-click", *self.place(panel, word))
        self.frame(0)
        self.choose(self.prompts[-1]["items"], *labels)

    @property
    def state(self):
        return self.workspace.run.player.state

    @property
    def banner(self):
        label, _, text, _, _ = self.status["banner"]
        return f"{label}: {text}" if text else ""

    @property
    def sentence(self):
        return self.status["sentence"][2]
