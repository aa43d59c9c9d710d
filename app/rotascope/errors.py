"""The two kinds of failure that reach users as a message and never as a traceback."""


class InputError(ValueError):
    """What the user gave can't be used. The message names the cause and the remedy; commands exit with 2."""


class MachineError(RuntimeError):
    """The machine can't do what was asked: no OpenGL, a full disk. Commands exit with 1."""
