"""The errors that users see. Each message is one line that names the cause."""


class VerifierError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(VerifierError, ValueError):
    """An argument or an input file is unusable (exit status 2)."""


class CheckFailedError(VerifierError):
    """A completeness or consistency check failed, so there is no verdict (exit status 1)."""


class UnfinishedError(VerifierError):
    """A generator, a worker or the disk failed before the work was done (exit status 3)."""
