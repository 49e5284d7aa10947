"""The errors that srgcert reports to its user. Each message names the cause."""


class SrgcertError(Exception):
    """The base of every error that srgcert raises on purpose."""


class InputError(SrgcertError, ValueError):
    """The input is malformed, impossible or too large, or a file cannot be read or written."""


class Unsupported(InputError):
    """The input is valid, but the method does not apply to it."""


class SolverError(SrgcertError):
    """A solver gave no usable result."""
