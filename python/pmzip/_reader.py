"""The text of a pmz file, as a raw stream that seeks."""

import contextlib
import errno
import io
import operator
from typing import IO, Any, Callable, Iterator

from pmzip import _native
from pmzip._errors import Error, Fuse, TruncatedFileError

# A payload comes in pieces, so that it is never in memory twice.
_LONGEST_FETCH = 1 << 20


def _fetcher(file: IO[bytes], can_seek: bool) -> Callable[[int, int], bytes]:
    start = file.tell() if can_seek else 0
    # On a pipe, read() would wait for more than there is yet.
    read = file.read if can_seek else getattr(file, "read1", file.read)

    def fetch(offset: int, size: int) -> bytes:
        nonlocal read
        if can_seek:
            file.seek(start + offset)
        try:
            data: Any = read(min(size, _LONGEST_FETCH))
        except io.UnsupportedOperation:
            # Every BufferedIOBase has a read1(), but not every one works.
            read = file.read
            data = read(min(size, _LONGEST_FETCH))
        if data is None:
            raise BlockingIOError(errno.EAGAIN, "the file must be in blocking mode")
        if isinstance(data, str):
            raise TypeError("the file must be open in binary mode")
        return bytes(data)

    return fetch


class Reader(io.RawIOBase):
    """The frames from the file's present position on. One call is for one thread at a time."""

    def __init__(self, file: IO[bytes], threads: int, memory_limit: int, max_size: int,
                 dictionary: _native.Dictionary | None) -> None:
        self._can_seek = hasattr(file, "seekable") and file.seekable()
        self._blocks = _native.Reader(_fetcher(file, self._can_seek), self._can_seek, threads,
                                      memory_limit, max_size, dictionary)
        # A file can be tried again after an error, but a pipe cannot.
        self._fuse = None if self._can_seek else Fuse()
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return self._can_seek

    def tell(self) -> int:
        return self._position

    def readinto(self, buffer: Any) -> int:
        """Stops at the end of a block, so that filling a buffer decodes no block for nothing."""
        with self._reading():
            text = self._blocks.read_some(self._position, len(buffer))
        buffer[:len(text)] = text
        self._position += len(text)
        return len(text)

    def readall(self) -> bytes:
        with self._reading():
            text = self._blocks.read_rest(self._position)
        self._position += len(text)
        return text

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        target = operator.index(offset)
        with self._reading():
            if whence == io.SEEK_CUR:
                target += self._position
            elif whence == io.SEEK_END:
                target += self._blocks.size(_native.NO_LIMIT)
            elif whence != io.SEEK_SET:
                raise ValueError(f"invalid value for whence: {whence}")
            self._position = self._blocks.size(max(target, 0))
        return self._position

    @contextlib.contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with self._fuse or contextlib.nullcontext():
                yield
        except Error as error:
            if error.name != "truncated":
                raise
            truncated = TruncatedFileError(*error.args)
            vars(truncated).update(vars(error))
            raise truncated from None
