"""The public names, which `viska_sat` hands on."""

from viska_sat.errors import ViskaError
from viska_sat.events.choice import Choice
from viska_sat.events.kinds import (
    Backtrack,
    BacktrackTo,
    BranchSkipped,
    Cause,
    ClauseDerived,
    ClausesDeleted,
    Conflict,
    Decide,
    Eval,
    Event,
    Finish,
    LearntClause,
    LiteralMinimised,
    Order,
    OrderChanged,
    Phases,
    Propagate,
    PureLiteral,
    Rephased,
    Resolve,
    Restart,
    RootConflict,
    ScoreBumped,
    StructureFound,
    VariableEliminated,
    VariableSubstituted,
    WatchMoved,
)
from viska_sat.events.protocols import EventHandler, Solver
from viska_sat.events.results import Sat, Unsat
from viska_sat.formula.cnf import Cnf, FormulaError
from viska_sat.formula.loading import load, parse
from viska_sat.formula.problem import Problem
from viska_sat.formula.types import Assignment, Clause, ClauseMeta, Lit, Status, Unit
from viska_sat.runner.communicator import SolverCommunicator
from viska_sat.runner.controls import Advance, SolverControl
from viska_sat.runner.errors import (
    AlreadyJoined,
    JoinPanicked,
    NotFinished,
    ReceiveFailed,
    RunFailed,
    RunnerError,
    SendFailed,
    SolverError,
)
from viska_sat.runner.recording import RecordingRunner, read_header
from viska_sat.runner.service.remote import RemoteRunner
from viska_sat.runner.threaded import SolverRunner
from viska_sat.solvers.catalogue import Job
from viska_sat.solvers.cdcl.solver import CdclSolver
from viska_sat.solvers.incremental import IncrementalSolver
from viska_sat.solvers.limits import LimitReached
from viska_sat.solvers.lists import solve
from viska_sat.solvers.spec import SolverSpec
from viska_sat.solvers.textbook.brute_force import BruteForceSolver
from viska_sat.solvers.textbook.dpll import DpllSolver
from viska_sat.solvers.textbook.simple_cdcl import SimpleCdclSolver
from viska_sat.views.export.page.notebook import show

__all__ = [
    "Advance",
    "AlreadyJoined",
    "Assignment",
    "Backtrack",
    "BacktrackTo",
    "BranchSkipped",
    "BruteForceSolver",
    "Cause",
    "CdclSolver",
    "Choice",
    "Clause",
    "ClauseDerived",
    "ClauseMeta",
    "ClausesDeleted",
    "Cnf",
    "Conflict",
    "Decide",
    "DpllSolver",
    "Eval",
    "Event",
    "EventHandler",
    "Finish",
    "FormulaError",
    "IncrementalSolver",
    "Job",
    "JoinPanicked",
    "LearntClause",
    "LimitReached",
    "Lit",
    "LiteralMinimised",
    "NotFinished",
    "Order",
    "OrderChanged",
    "Phases",
    "Problem",
    "Propagate",
    "PureLiteral",
    "ReceiveFailed",
    "RecordingRunner",
    "RemoteRunner",
    "Rephased",
    "Resolve",
    "Restart",
    "RootConflict",
    "RunFailed",
    "RunnerError",
    "Sat",
    "ScoreBumped",
    "SendFailed",
    "SimpleCdclSolver",
    "Solver",
    "SolverCommunicator",
    "SolverControl",
    "SolverError",
    "SolverRunner",
    "SolverSpec",
    "Status",
    "StructureFound",
    "Unit",
    "Unsat",
    "VariableEliminated",
    "VariableSubstituted",
    "ViskaError",
    "WatchMoved",
    "load",
    "parse",
    "read_header",
    "show",
    "solve",
]
