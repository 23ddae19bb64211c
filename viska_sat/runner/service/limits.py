"""What one service allows, and the timing that both ends agree on."""

from typing import NamedTuple

DEFAULT_PORT = 7475
#: Each end sends `alive` this often, so that silence means trouble.
HEARTBEAT_SECONDS = 2.0
MAX_HELLO_BYTES = 4096
#: Small socket buffers keep a solver from running far ahead of its reader.
SOCKET_BUFFER_BYTES = 2**18


class Limits(NamedTuple):
    """The memory and the time are for each solve."""

    clients: int = 32
    message_mb: int = 16
    memory_mb: int = 4096
    cpu_seconds: int = 3600
    #: For the `hello` of a new connection; and then between any two messages.
    hello_seconds: float = 5
    silence_seconds: float = 60
    #: The disk space for a run's checkpoints, and how long they outlast its last connection.
    checkpoint_mb: int = 3072
    checkpoint_seconds: float = 3600
