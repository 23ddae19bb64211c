"""Seeded random input with no engine: python -m tests.workspace.monkey COUNT SEED.

It answers neither the file dialog nor the form for a service, and never edits the draft.
"""

import random
import sys

from tests.workspace.desk import SIZES, Desk
from viska_sat.workspace.interface.commands import COMMANDS
from viska_sat.workspace.interface.menus import MENUS

PANELS = [*SIZES, "stage", "stage", "stage", "tree-0", "tree-1", "tree-2", "comparison", "help"]
MOVES = ["toggle", "step", "step", "back", "next-conflict", "next-decision", "end", "faster"]
NUMBERS = ["", "0", "1", "2", "3", "4", "5", "9", "40", "x2", "c3", "-1", "rain", "9" * 30]
FORMULAS = [
    "p cnf 0 0\n",
    "p cnf 3 0\n",
    "p cnf 0 1\n0\n",
    "p cnf 2 3\n1 2 0\n0\n-1 0\n",
    "p cnf 1 2\n1 0\n-1 0\n",
    "p cnf 40 3\n1 1 -1 0\n2 2 0\n" + " ".join(map(str, range(1, 41))) + " 0\n",
    f'c var 1 {"long name " * 40}\nc var 2 [b]<&"\\\np cnf 3 4\n1 2 0\n-1 2 0\n1 -2 3 0\n-1 -2 0\n',
    "(a <-> b) & (b <-> !c) & (c <-> a)",
    "a &",
]


class Monkey:
    def __init__(self, desk, seed):
        self.desk, self.rng = desk, random.Random(seed)
        self.titles = set()

    def run(self, count):
        desk, rng = self.desk, self.rng
        acts = {self.move: 30, self.command: 20, self.pointer: 36, self.menu: 8, self.other: 6}
        for name in PANELS:
            desk.tell("resize", name, *SIZES.get(name, (500, 400)))
        desk.tell("solve-text", FORMULAS[-2])
        for act in rng.choices(list(acts), list(acts.values()), k=count):
            act()
            for _ in range(rng.choice((0, 1, 1, 3))):
                desk.frame(rng.choice((0.02, 0.5)))
                self.titles.add(desk.status["title"])
            while desk.prompts:
                self.answer(desk.prompts.pop())

    def move(self):
        self.desk.tell("command", self.rng.choice(MOVES))

    def command(self):
        self.desk.tell("command", self.rng.choice(list(COMMANDS)))

    def pointer(self):
        rng, tell = self.rng, self.desk.tell
        name = rng.choice(PANELS)
        place = (name, rng.uniform(-20, 850), rng.uniform(-20, 600))
        if (picture := self.desk.picture(name)) and picture._spots:
            x, y, width, height, _ = rng.choice(picture._spots)
            place = (name, x + width / 2, y + height / 2)
        tell("point", *place)
        match rng.choice(("click", "click", "right-click", "tooltip", "wheel", "drag")):
            case "wheel":
                tell("wheel", *place, rng.choice((-8, -1, 1, 8)))
            case "drag":
                tell("drag", *place, rng.uniform(-300, 300), rng.uniform(-300, 300), place[1])
            case message:
                tell(message, *place)

    def menu(self):
        self.pick(self.desk.tell("menu", self.rng.choice([*MENUS, "solver", "examples"])))

    def other(self):
        rng, tell = self.rng, self.desk.tell
        match rng.choice(("resize", "resize", "search", "seek", "solve-text", "techniques")):
            case "resize":
                tell("resize", rng.choice(PANELS), rng.uniform(30, 1200), rng.uniform(30, 800))
            case "solve-text":
                tell("solve-text", rng.choice(FORMULAS))
            case "techniques":
                self.fill(tell("techniques"))
            case message:
                tell(message, rng.choice(NUMBERS))

    def answer(self, prompt):
        if prompt["kind"] == "menu":
            self.pick(prompt["items"])
        elif prompt["kind"] == "form" and "service" not in prompt["title"]:
            self.fill(prompt)

    def pick(self, items):
        if items := [item for item in items if item["enabled"]]:
            item = self.rng.choice(items)
            self.pick(item["children"])
            self.desk.tell("answer", item["token"], None)

    def fill(self, form):
        rng = self.rng
        values = {
            field["key"]: rng.choice(field["choices"] or NUMBERS)
            if rng.random() < 0.5
            else field["value"]
            for field in form["fields"]
        }
        self.desk.tell("submit", form["token"], values)


if __name__ == "__main__":
    monkey = Monkey(Desk(), int(sys.argv[2]))
    try:
        monkey.run(int(sys.argv[1]))
    finally:
        monkey.desk.workspace.close()
    print(f"no trouble; {len(monkey.titles)} titles")
