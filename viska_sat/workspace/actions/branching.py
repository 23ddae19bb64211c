"""The user's own decisions: manual mode, and "what if" runs beside the first."""

from viska_sat.errors import ViskaError
from viska_sat.events.kinds import Decide
from viska_sat.solvers.catalogue import SOLVERS
from viska_sat.workspace.run import Run
from viska_sat.workspace.workspace import Workspace

MOST_BRANCHES = 8


def can_choose(workspace: Workspace) -> bool:
    run = workspace.run
    return not (workspace.comparing or run.replay) and run.spec.solver in SOLVERS


def toggle_manual(workspace: Workspace) -> None:
    if not can_choose(workspace):
        raise ViskaError("you can take the decisions only for one built-in solver that runs now")
    player = workspace.run.player
    player.manual, workspace.guide = not player.manual, None
    if player.manual:
        player.resume()


def decide(workspace: Workspace, literal: int) -> None:
    """Take the decision that the solver waits for, and let it go on to the next."""
    old = workspace.run
    run = _with_choice(workspace, literal, old.title)
    workspace.branches[workspace.branches.index(old)] = run
    old.close()
    workspace.show_runs([run])
    workspace.playback.resume()


def what_if(workspace: Workspace, literal: int) -> None:
    """Decide otherwise here, in a new run. The old one stays."""
    if len(workspace.branches) >= MOST_BRANCHES:
        raise ViskaError(f"{MOST_BRANCHES} runs are open, which is the limit: close one under Run")
    old = workspace.run
    name = old.problem.literal_name(literal)[:30]
    run = _with_choice(workspace, literal, f"What if {name} at step {old.player.state.step:,}")
    workspace.branches.append(run)
    switch_to(workspace, run)


def what_if_opposite(workspace: Workspace, decision: int) -> None:
    """Go back to a decision that is on the trail, and take its opposite in a new run."""
    playback, state = workspace.playback, workspace.run.player.state
    level = state.level_of(decision)

    def walk_back() -> None:
        # Of the decisions at this level, the latest is the one still on the trail.
        now = workspace.run.player.state
        if isinstance(now.last_event, Decide) and now.level == level:
            what_if(workspace, -decision)
        elif now.step:
            playback.step_by("decision", -1)
            workspace.playback.after_arrival = walk_back

    playback.pause()
    walk_back()


def _with_choice(workspace: Workspace, literal: int, title: str) -> Run:
    player = workspace.run.player.with_choice(literal)
    workspace.guide, workspace.messages.hint = None, ""
    return Run(player, title)


def switch_to(workspace: Workspace, run: Run) -> None:
    workspace.playback.pause()
    workspace.show_runs([run])


def next_branch(workspace: Workspace) -> None:
    branches = workspace.branches
    if len(branches) > 1:
        switch_to(workspace, branches[(branches.index(workspace.run) + 1) % len(branches)])


def close_branch(workspace: Workspace) -> None:
    old = workspace.run
    next_branch(workspace)
    if workspace.run is not old:
        workspace.branches.remove(old)
        old.close()
