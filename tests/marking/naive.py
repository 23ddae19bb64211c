"""A second marker that shares no code with the first: plain lists, and every reading in turn.

It reads the lines of `trace` as printed, with or without reasons.
"""

from copy import copy
from itertools import combinations


def first_fault(clauses, variables, solver, switches, lines):
    """The index of the first wrong line, `len(lines)` if they only stop early, or None."""
    worlds = [World(clauses, variables, solver, switches)]
    for index, line in enumerate(lines):
        head, _, tail = line.partition(":")
        kind, *words = head.split()
        stated = {int(word) for word in tail.split()} if ":" in line else None
        worlds = [after for world in worlds for after in world.after(kind, words, stated)]
        if not worlds:
            return index
    return None if worlds[0].due == "nothing" else len(lines)


class World:
    def __init__(self, clauses, variables, solver, switches):
        self.clauses = [set(clause) for clause in clauses]
        self.variables, self.solver, self.switches = variables, solver, switches
        #: Each entry is a literal, its level, and a clause's index or "first", "second" or "pure".
        self.trail = []
        self.due, self.blamed, self.blamed_before = "search", set(), {}

    def but(self, **changes):
        other = copy(self)
        vars(other).update(changes)
        return other

    @property
    def true(self):
        return {literal for literal, _, _ in self.trail}

    @property
    def level(self):
        return self.trail[-1][1] if self.trail else 0

    def entry(self, literal):
        return next(entry for entry in self.trail if abs(entry[0]) == abs(literal))

    def assigned(self, literal, why, **changes):
        level = self.level + (why in ("first", "second"))
        return self.but(trail=[*self.trail, (literal, level, why)], **changes)

    def after(self, kind, words, stated):
        return list(getattr(self, self.due)(kind, words, stated))

    def named(self, words):
        indices = range(len(self.clauses))
        return [index for index in indices if not words or words[0] == f"c{index + 1}"]

    def search(self, kind, words, stated):
        true, brute = self.true, self.solver == "brute-force"
        left = {
            index: {literal for literal in clause if -literal not in true}
            for index, clause in enumerate(self.clauses)
            if not clause & true
        }
        wanted = set().union(*left.values())
        pure = {literal for literal in wanted if -literal not in wanted}
        pure = pure if self.switches.get("pure-literals") == "on" else set()
        if kind == "decide":
            literal = int(words[0])
            free = 0 < abs(literal) <= self.variables and not {literal, -literal} & true
            if free and (brute or (not pure and all(len(rest) > 1 for rest in left.values()))):
                yield self.assigned(literal, "first")
        elif kind == "pure" and int(words[0]) in pure:
            yield self.assigned(int(words[0]), "pure")
        elif kind == "propagate" and not brute:
            for index in self.named(words[1:]):
                if left.get(index) == {int(words[0])}:
                    yield self.assigned(int(words[0]), index)
        elif kind == "conflict" and not brute:
            for index in self.named(words):
                if left.get(index) == set():
                    yield self.failed(self.clauses[index])
        elif kind == "eval" and self.solver != "simple-cdcl":
            if not brute or len(true) == self.variables:
                if words == ["satisfied"] and not left:
                    yield self.but(due="sat")
                elif words == ["unsatisfied"] and left and brute:
                    yield self.failed(set())
        elif (kind, words, self.solver) == ("finish", ["SAT"], "simple-cdcl") and not left:
            yield self.but(due="nothing")

    def failed(self, clause):
        if self.solver != "simple-cdcl":
            blamed = {-literal for literal in self.chain(clause, "decision")[1]}
            return self.but(due="undo" if self.trail else "unsat", blamed=blamed)
        if not self.level:
            return self.but(due="root")
        pivots, learnt = self.chain(clause, self.switches.get("learning", "first-uip"))
        return self.but(due="analysis", conflict=clause, pivots=pivots, learnt=learnt, done=set())

    def reason(self, pivot):
        return self.clauses[self.entry(pivot)[2]]

    def chain(self, clause, scheme):
        pivots = []
        for literal, _, why in reversed(self.trail):
            current = [each for each in clause if self.entry(each)[1] == self.level]
            if scheme == "first-uip" and len(current) == 1:
                break
            if -literal in (clause if scheme == "decision" else current) and isinstance(why, int):
                clause = (clause | self.clauses[why]) - {literal, -literal}
                pivots.append(literal)
        return pivots, clause

    def is_closed(self, done):
        """Whether no later resolution brings one of these back."""
        others = [pivot for pivot in self.pivots if pivot not in done]
        return not any(-pivot in self.reason(other) for pivot in done for other in others)

    def analysis(self, kind, words, stated):
        if kind == "learn" and stated == self.learnt:
            if words in ([], [f"c{len(self.clauses) + 1}"]):
                yield self.but(due="jump", clauses=[*self.clauses, stated])
        elif kind == "resolve" and (pivot := int(words[0])) in set(self.pivots) - self.done:
            if self.entry(pivot)[2] not in self.named(words[1:]):
                return
            others = set(self.pivots) - self.done - {pivot}
            for count in range(len(others) + 1):
                for skipped in combinations(others, count):
                    before = self.done.union(skipped)
                    done = before | {pivot}
                    clause = self.conflict.union(*map(self.reason, done))
                    clause -= done | {-each for each in done}
                    if stated in (None, clause) and self.is_closed(before) and self.is_closed(done):
                        yield self.but(done=done)
                        return

    def jump(self, kind, words, stated):
        level = sorted([0, *(self.entry(literal)[1] for literal in self.learnt)])[-2]
        if (kind, words) == ("backtrack-to", [str(level)]):
            yield self.but(due="search", trail=[each for each in self.trail if each[1] <= level])

    def undo(self, kind, words, stated):
        *trail, (literal, _, why) = self.trail
        if kind == "backtrack" and int(words[0]) in (literal, abs(literal)):
            blamed = self.blamed
            if why == "second" and literal in blamed:
                blamed = blamed - {literal} | self.blamed_before[literal]
            due = "flip" if why == "first" else "undo" if trail else "unsat"
            yield self.but(due=due, trail=trail, undone=literal, blamed=blamed)

    def flip(self, kind, words, stated):
        undone = self.undone
        if self.switches.get("backjumping") == "on" and undone not in self.blamed:
            if kind == "skip" and abs(int(words[0])) == abs(undone):
                yield self.but(due="undo" if self.trail else "unsat")
        elif (kind, words) == ("decide", [str(-undone)]):
            before = self.blamed_before | {-undone: self.blamed - {undone}}
            yield self.assigned(-undone, "second", due="search", blamed_before=before)

    def root(self, kind, words, stated):
        return [self.but(due="unsat")] * (kind == "root-conflict")

    def sat(self, kind, words, stated):
        return [self.but(due="nothing")] * ((kind, words) == ("finish", ["SAT"]))

    def unsat(self, kind, words, stated):
        return [self.but(due="nothing")] * ((kind, words) == ("finish", ["UNSAT"]))

    def nothing(self, kind, words, stated):
        return []
