"""The package's exception, and what keeps a stream from going on after one."""

import copy
from types import TracebackType


class Error(Exception):
    """Bad data, a bad codec, or a limit that was reached."""

    __module__ = "pmzip"

    section: str | None = None
    """From the reference: the section of the specs that the data breaks, such as "lzw 3.2"."""
    text: bytes = b""
    """From the reference: what it had decoded before the fault."""
    offset: int | None = None
    """Where the damaged part of a pmz file starts."""

    def __init__(self, message: str = "", name: str = "unexpected") -> None:
        super().__init__(message)
        self.name = name
        """As in the specs and the C interface, such as "bad_checksum"."""


class TruncatedFileError(Error, EOFError):
    """The error `truncated` from a file, for which code written for lzma catches EOFError."""


def error(name: str, cause: str) -> Error:
    return Error(f"{name}: {cause}", name)


class Fuse:
    """Guards work that cannot be taken up again: once it has failed, every later attempt fails."""

    _INTERRUPTED = error("cancelled", "an earlier call did not finish, so the stream cannot go on")

    def __init__(self) -> None:
        self._failure: Error | None = None

    @property
    def is_blown(self) -> bool:
        return self._failure is not None

    def __enter__(self) -> None:
        if self._failure is not None:
            raise copy.copy(self._failure)
        # Blown in advance, since Ctrl-C can come between any two lines.
        self._failure = self._INTERRUPTED

    def __exit__(self, kind: type[BaseException] | None, exception: BaseException | None,
                 traceback: TracebackType | None) -> None:
        if exception is None:
            self._failure = None
        elif isinstance(exception, Error):
            self._failure = copy.copy(exception)
