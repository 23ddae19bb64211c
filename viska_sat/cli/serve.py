"""`viska-sat serve`: run solvers for clients, each solve in a process of its own."""

import argparse
import asyncio
import logging
import sys
from collections.abc import Callable

from viska_sat.errors import ViskaError
from viska_sat.runner.service import tokens
from viska_sat.runner.service.addresses import address_text, is_loopback
from viska_sat.runner.service.limits import DEFAULT_PORT, Limits
from viska_sat.systems.processes import require_limits

# For each limit: its option, what that takes, its range and its meaning.
_LIMITS = {
    "clients": ("--max-clients", "N", 1, 10_000, "solves at once"),
    "message_mb": ("--max-message", "MB", 1, 4095, "the largest message from a client"),
    "memory_mb": ("--memory-limit", "MB", 100, 2**30, "address space for each solve"),
    "cpu_seconds": ("--time-limit", "SEC", 1, 2**30, "processor time for each solve"),
    "silence_seconds": ("--silence-limit", "SEC", 3, 2**30, "how long a client may be silent"),
    "checkpoint_mb": ("--checkpoint-limit", "MB", 0, 2**16, "disk for the checkpoints of each run"),
}


def _between(low: int, high: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")
        return int(text)

    return number


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="the address to bind (default: %(default)s)",
    )
    parser.add_argument(
        "--port",
        type=_between(0, 65535),
        default=DEFAULT_PORT,
        metavar="P",
        help="0 picks a free one (default: %(default)s)",
    )
    group = parser.add_argument_group("limits")
    for field, (option, unit, low, high, meaning) in _LIMITS.items():
        group.add_argument(
            option,
            dest=field,
            type=_between(low, high),
            default=getattr(Limits(), field),
            metavar=unit,
            help=f"{meaning} (default: %(default)s)",
        )
    parser.epilog = f"Clients must show the token in {tokens.VARIABLE}, or else in the token file."


def run(args: argparse.Namespace) -> int:
    require_limits()
    from viska_sat.runner.service.listener import Listener, listen

    if not args.host.strip():
        raise ViskaError("--host is empty; 0.0.0.0 means every address of this machine")
    token = tokens.service_token()
    listening = listen(args.host.strip("[]"), args.port)
    host, port = listening.getsockname()[:2]

    def ready() -> None:
        print(f"listening on {address_text(host, port)}", flush=True)
        source = tokens.VARIABLE if tokens.token_in_environment() else tokens.token_path()
        print(f"the token is in {source}", file=sys.stderr)
        if not is_loopback(host):
            print("warning: nothing is encrypted; an SSH tunnel is safer", file=sys.stderr)

    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    limits = Limits(**{field: getattr(args, field) for field in _LIMITS})
    asyncio.run(Listener(token, limits).serve(listening, ready))
    return 0
