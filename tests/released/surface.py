"""The public surface as plain data. `surface.json` is what this gave at the release."""

import argparse
import enum
import inspect
import json
from importlib import import_module

import viska_sat
from viska_sat.cli.main import COMMANDS


def parameters(function):
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # An exception's constructor is built in.
        return []
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def members(owner):
    """Each public member that the project defines: its parameters, or None for a value."""
    ours = [base for base in owner.__mro__ if base.__module__.startswith("viska_sat")]
    names = sorted({name for base in ours for name in vars(base) if not name.startswith("_")})
    found = {name: getattr(owner, name) for name in names}
    return {name: parameters(it) if inspect.isroutine(it) else None for name, it in found.items()}


def describe(thing):
    if isinstance(thing, enum.EnumMeta):
        return {"values": {member.name: member.value for member in thing}}
    if inspect.isclass(thing):
        bases = [base.__name__ for base in thing.__mro__[1:]]
        public = [name for name in bases if name in viska_sat.__all__ or name.endswith("Error")]
        return {"call": parameters(thing), "members": members(thing), "bases": public}
    return {"call": parameters(thing)} if inspect.isfunction(thing) else {}


def flags(parser, command):
    """For the command and its subcommands: each flag's count of values, and its choices."""
    found = {command: {}}
    positions = iter(range(99))
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                found |= flags(inner, f"{command} {name}")
            continue
        required = action.required and bool(action.option_strings)
        choices = action.choices and list(action.choices)
        for flag in action.option_strings or [f"argument {next(positions) + 1}"]:
            found[command][flag] = [action.nargs, required, choices]
    return found


def commands():
    found = {}
    for name in COMMANDS:
        parser = argparse.ArgumentParser()
        import_module(f"viska_sat.cli.{name}").configure(parser)
        found |= flags(parser, name)
    return found


def surface():
    names = {name: describe(getattr(viska_sat, name)) for name in viska_sat.__all__}
    return json.loads(json.dumps({"names": names, "commands": commands()}))
