"""The extension's entry point, which the C loader calls once Python is up."""

import atexit
import os
import pkgutil
import sys
import threading
from contextlib import suppress

from viska_sat.godot.binding.calls import log_error
from viska_sat.godot.binding.interface import SCENE_LEVEL, Initialization, engine
from viska_sat.godot.binding.registry import register, unregister_all
from viska_sat.godot.binding.storage import release_names
from viska_sat.godot.binding.values import release_objects
from viska_sat.godot.request import follow_launcher, give_up, launch_request
from viska_sat.systems import timer_slack

# `module:Class`, separated by commas. VISKA_SAT_CLASSES names others to register instead.
CLASSES = "viska_sat.godot.node.control:SolverRunnerControl"
#: What the first picture needs, imported while the engine opens its window.
_PRELOADED = (CLASSES, "viska_sat.views.implication.view", "viska_sat.solvers.cdcl.solver")


def _preload() -> None:
    with suppress(Exception):  # Whoever needs the module meets the error again, and reports it.
        for name in _PRELOADED:
            pkgutil.resolve_name(name)


_preloader = threading.Thread(target=_preload, name="viska-preload")


def start(get_proc_address: int, library: int, initialization: int) -> None:
    engine.connect(get_proc_address, library)
    answer = Initialization.from_address(initialization)
    answer.minimum_initialization_level = SCENE_LEVEL
    answer.initialize = engine.expose("InitializeCallback", _initialize)
    answer.deinitialize = engine.expose("InitializeCallback", _deinitialize)
    _preloader.start()
    if launch_request():  # Our own window, which has no sound.
        timer_slack.relax()


def _initialize(userdata: int, level: int) -> None:
    if level != SCENE_LEVEL:
        return
    timer_slack.restore()
    _preloader.join()
    engine.running = True
    # Each call from the engine waits this long for a busy Python thread; the default is 5 ms.
    sys.setswitchinterval(0.0005)
    try:
        follow_launcher()
        for name in os.environ.get("VISKA_SAT_CLASSES", CLASSES).split(","):
            register(pkgutil.resolve_name(name))
    except BaseException as error:
        log_error(error)
        give_up()


def _deinitialize(userdata: int, level: int) -> None:
    if level != SCENE_LEVEL:
        return
    engine.running = False
    # Python is never finalised, as that would wait for every thread. Do the rest of its exit.
    atexit._run_exitfuncs()
    release_objects()
    unregister_all()
    release_names()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
