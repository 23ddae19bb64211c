"""The one kind of error that is shown to users as a message, without a traceback."""


class ViskaError(Exception):
    """Something that the user can mend. The message names the cause and the place."""
