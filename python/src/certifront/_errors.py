class InputError(ValueError):
    """A problem or an option is wrong. The message gives the place and the cause."""


class SolverError(RuntimeError):
    """The solver could not be started, or failed by a fault of its own."""


class VerificationError(Exception):
    """A result that its certificate does not prove. The message names the first step that fails."""
