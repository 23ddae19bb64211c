"""The Control node that owns a solver's runner, for the window and for scenes of your own."""

from viska_sat.godot.binding.classes import GodotClass, GodotObject, Signal, exported, hint, method
from viska_sat.godot.binding.values import singleton
from viska_sat.godot.node.panel_link import PanelLink
from viska_sat.godot.node.presses import Presses
from viska_sat.godot.node.shifts import Shifts
from viska_sat.runner.turns import readers_turn
from viska_sat.solvers.catalogue import SOLVERS, check_solver_name
from viska_sat.workspace.actions import opening
from viska_sat.workspace.interface.commands import COMMANDS
from viska_sat.workspace.interface.status import told
from viska_sat.workspace.workspace import Workspace

AUTOMATIC = "automatic"


class SolverRunnerControl(GodotClass, base="Control"):
    """Polls its runner's events in `_process`; `ui_accept` sends it Pause or Resume."""

    opened = Signal(title=str)
    stepped = Signal(step=int, sentence=str)
    paused = Signal()
    resumed = Signal()
    finished = Signal(satisfiable=bool)
    failed = Signal(message=str)
    #: For the add-on's own panels, like `_tell_panels`; neither is part of the public interface.
    _panels_told = Signal(news=dict)

    def __init__(self) -> None:
        self._workspace = Workspace()
        self._link = PanelLink(self._workspace)
        self._shifts = Shifts(self._workspace, self._link)
        self._presses = Presses()
        self._formula = ""
        self._in_tree = False
        self._version = -1
        self._announced: dict[str, object] = {"playing": False, "finished": False, "failure": ""}

    @exported
    @hint(file="*.cnf,*.dimacs,*.gz,*.xz,*.bz2,*.txt,*.viska,*.toml,*.sdk,*.ss,*.sdm,*.col")
    def formula(self) -> str:
        """The path of a formula or a recording. Setting it opens the file, paused at step 0."""
        return self._workspace.source.path or self._formula

    @formula.setter
    def formula(self, path: str) -> None:
        self._formula = path
        if self._in_tree and path:
            real = singleton("ProjectSettings").call("globalize_path", path)
            with self._workspace.acting():
                opening.open_file(self._workspace, real, then=lambda: None)

    @exported
    @hint(choices=[AUTOMATIC, *SOLVERS])
    def solver(self) -> str:
        """A solver's name, `file.py:Class`, or `automatic` to go by the formula's size."""
        spec = self._workspace.chosen.spec
        return spec.solver if spec else AUTOMATIC

    @solver.setter
    def solver(self, name: str) -> None:
        workspace = self._workspace
        with workspace.acting():
            spec = None
            if name != AUTOMATIC:
                check_solver_name(name)
                spec = opening.window_spec(name)
            if workspace.playback.runs:
                opening.rerun(workspace, spec or opening.suitable_spec(workspace.run.problem))
            workspace.chosen.spec = spec

    @exported
    @hint(limits=(0.5, 2_000_000, 0.5))
    def speed(self) -> float:
        """Steps a second. Above a million it is INF: as fast as possible."""
        return self._workspace.playback.speed

    @speed.setter
    def speed(self, steps_per_second: float) -> None:
        with self._workspace.acting():
            self._workspace.playback.speed = steps_per_second
            self._workspace.chosen.has_speed = True

    @method
    def pause(self) -> None:
        with self._workspace.acting():
            self._workspace.playback.pause()

    @method
    def resume(self) -> None:
        with self._workspace.acting():
            self._workspace.playback.resume()

    @method
    def step(self) -> None:
        self._command("step")

    @method
    def back(self) -> None:
        self._command("back")

    @method
    def next_conflict(self) -> None:
        self._command("next-conflict")

    @method
    def reset(self) -> None:
        self._command("reset")

    @method
    def seek(self, step: int) -> None:
        with self._workspace.acting():
            self._workspace.playback.seek(step)

    @method
    def is_playing(self) -> bool:
        return self._workspace.playback.playing

    @method
    def get_step(self) -> int:
        return self._workspace.playback.step

    @method
    def get_sentence(self) -> str:
        return told(self._workspace)[2]

    @method
    def get_trail(self) -> list[int]:
        """The true literals as DIMACS numbers, in the order of their assignment."""
        players = self._workspace.playback.players
        return players[0].state.trail() if players else []

    @method
    def _tell_panels(self, message: str, arguments: list[object]) -> object:
        return self._link.receive(message, arguments)

    def _command(self, name: str) -> None:
        with self._workspace.acting():
            COMMANDS[name](self._workspace)

    def _enter_tree(self) -> None:
        self._in_tree = True
        self.formula = self._formula

    def _exit_tree(self) -> None:
        self._in_tree, self._formula = False, self.formula
        self._workspace.close()

    def _freed(self) -> None:
        self._workspace.close()

    def _failed(self, error: Exception) -> None:
        self._workspace.playback.pause()
        self._workspace.report(f"ViskaSAT has a fault: {type(error).__name__}: {error}")

    def _input(self, event: GodotObject) -> None:
        if not event.call("is_action", "ui_accept"):
            return
        viewport = self.call("get_viewport")
        focus = viewport.call("gui_get_focus_owner")
        if focus and (focus.call("is_class", "LineEdit") or focus.call("is_class", "TextEdit")):
            return
        # Taken from the button that was clicked last, so that one key press does one thing.
        viewport.call("set_input_as_handled")
        down = event.call("is_action_pressed", "ui_accept", True)
        if self._presses.is_press(down, repeat=event.call("is_echo")):
            self._command("toggle")

    def _process(self, delta: float) -> None:
        self._presses.end_frame()
        with readers_turn():
            if self._shifts.work(delta, self._panels_told.emit):
                self._announce()

    def _announce(self) -> None:
        """Emit a signal for each thing that has changed. A listener may change more."""
        workspace, playback = self._workspace, self._workspace.playback
        if self._version == workspace.version and not workspace.messages.errors:
            return
        self._version = workspace.version
        while workspace.messages.errors:
            self.failed.emit(workspace.messages.errors.pop(0))
        if playback.runs and self._is_new("opening", workspace.source.openings):
            self._announced["step"] = None
            self.opened.emit(workspace.run.problem.title)
        if playback.runs and self._is_new("step", playback.step):
            self.stepped.emit(playback.step, told(workspace)[2])
        if self._is_new("playing", playback.playing):
            (self.resumed if playback.playing else self.paused).emit()
        if self._is_new("finished", playback.finished) and playback.finished:
            self.finished.emit(bool(workspace.run.player.state.verdict))
        if self._is_new("failure", playback.failure) and playback.failure:
            self.failed.emit(playback.failure)

    def _is_new(self, key: str, value: object) -> bool:
        old, self._announced[key] = self._announced.get(key), value
        return old != value
