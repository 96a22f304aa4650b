"""Compressed files, in binary and text modes."""

import builtins
import io
import os
import sys
import threading
from typing import IO, Any, Callable, Literal, TypeAlias, cast, overload

from pmzip import _arguments
from pmzip._arguments import FORMAT_AUTO, FORMAT_PMZ, Buffer, amount, byte_view, require
from pmzip._coding import Compressor, decompress
from pmzip._dictionary import Dictionary, for_frames
from pmzip._errors import Fuse
from pmzip._reader import Reader

PathOrFile: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[bytes] | io.IOBase

_BUFFER_SIZE = 1 << 16


class PmzipFile(io.BufferedIOBase):
    """A binary file that compresses what is written, or decompresses what is read.

    `filename` is a path, or an open binary file, which is then used from its present position and
    left open. `mode` is "r", "w", "x" or "a", with or without "b". The other arguments are those of
    compress() or decompress().
    """

    __module__ = "pmzip"

    def __init__(self, filename: PathOrFile, mode: str = "r", *, format: str | None = None,
                 check: int = -1, preset: int | None = None, filters: None = None,
                 codec: str | None = None, block_size: int | None = None, size: int | None = None,
                 max_size: int | None = None, threads: int = 1, memlimit: int | None = None,
                 dictionary: Dictionary | Buffer | None = None) -> None:
        self._lock = threading.RLock()
        self._file: IO[bytes] | None = None
        self._reader: io.BufferedReader | None = None
        self._compressor: Compressor | None = None
        self._fuse = Fuse()
        self._written = 0
        # Short writes are gathered, which is faster, and which Ctrl-C cannot leave half done.
        self._gathered = bytearray()

        require(mode in ("r", "rb", "w", "wb", "x", "xb", "a", "ab"), f"invalid mode: {mode!r}")
        self._reads = mode[0] == "r"
        if not self._reads:
            format = FORMAT_PMZ if format is None else format
            require(size is None and max_size is None, "size and max_size are for reading")
            require(mode[0] != "a" or format == FORMAT_PMZ, "only FORMAT_PMZ can be appended to")
            # This comes first, so that a bad argument does not cost the file its content.
            self._compressor = Compressor(format, check, preset, filters, codec=codec,
                                          block_size=block_size, threads=threads,
                                          memlimit=memlimit, dictionary=dictionary)
            self._gathering_limit = min(_BUFFER_SIZE, block_size or _BUFFER_SIZE)
            self._open(filename, mode)
            return

        _arguments.refuse_filters(filters)
        require(check == -1 and preset is None and block_size is None,
                "check, preset and block_size are for writing")
        format = _arguments.format_to_read(FORMAT_AUTO if format is None else format, codec, size,
                                           max_size, dictionary)
        file = self._open(filename, mode)
        try:
            text: Any
            if format == FORMAT_PMZ:
                text = Reader(file, _arguments.thread_count(threads), amount("memlimit", memlimit),
                              amount("max_size", max_size), for_frames(dictionary))
            else:
                text = io.BytesIO(decompress(file.read(), format, memlimit, codec=codec, size=size,
                                             max_size=max_size))
            self._reader = io.BufferedReader(text, _BUFFER_SIZE)
        except BaseException:
            self.close()
            raise

    def _open(self, filename: Any, mode: str) -> IO[bytes]:
        self._owns_file = isinstance(filename, (str, bytes, os.PathLike))
        if not self._owns_file and not hasattr(filename, "read" if self._reads else "write"):
            raise TypeError("filename must be a str, bytes, file or PathLike object")
        file: IO[bytes] = builtins.open(filename, mode[0] + "b") if self._owns_file else filename
        self._file = file
        return file

    def close(self) -> None:
        """Finish the frame, and close the file if it was opened by its name."""
        # The finalizer calls this even if the arguments did not fit __init__.
        if self.closed:
            return
        with self._lock:
            file = self._file
            if file is None:
                return
            try:
                # If the failure of a write is still on its way up, a second one would hide it.
                if self._compressor and not (self._fuse.is_blown and sys.exception()):
                    self._pass_on(self._compressor, self._compressor.flush)
            finally:
                self._file = self._reader = self._compressor = None
                if self._owns_file:
                    file.close()

    @property
    def closed(self) -> bool:
        return getattr(self, "_file", None) is None

    @property
    def name(self) -> Any:
        """That of the underlying file, if it has one."""
        return self._open_file().name

    @property
    def mode(self) -> str:
        return "rb" if self._reads else "wb"

    def fileno(self) -> int:
        return self._open_file().fileno()

    def readable(self) -> bool:
        self._open_file()
        return self._reads

    def writable(self) -> bool:
        return not self.readable()

    def seekable(self) -> bool:
        return self.readable() and self._open_reader().seekable()

    def peek(self, size: int = -1) -> bytes:
        """Return at least one byte unless the text has ended, and stay at the same position."""
        with self._lock:
            return self._open_reader().peek(size)

    def read(self, size: int | None = -1) -> bytes:
        with self._lock:
            return self._open_reader().read(-1 if size is None or size < 0 else size)

    def read1(self, size: int = -1) -> bytes:
        with self._lock:
            return self._open_reader().read1(size)

    def readinto(self, buffer: Any) -> int:
        with self._lock:
            return self._open_reader().readinto(buffer)

    def readline(self, size: int | None = -1) -> bytes:
        with self._lock:
            return self._open_reader().readline(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        """Move within the text, stopping at its ends. This reads records, and decodes nothing."""
        with self._lock:
            return self._open_reader().seek(offset, whence)

    def tell(self) -> int:
        with self._lock:
            return self._open_reader().tell() if self.readable() else self._written

    def write(self, data: Buffer) -> int:
        """Take all of `data`, and return its size. It reaches the file a block at a time."""
        with byte_view(data) as view, self._lock:
            compressor = self._open_compressor()
            if len(self._gathered) + len(view) < self._gathering_limit and not self._fuse.is_blown:
                self._gathered += view
            else:
                self._pass_on(compressor, lambda: compressor.compress(view))
            self._written += len(view)
            return len(view)

    def flush(self) -> None:
        """Flush the underlying file. As in lzma, text that is not yet compressed stays behind."""
        with self._lock:
            file = self._open_file()
            if not self._reads and hasattr(file, "flush"):
                file.flush()

    def end_block(self) -> None:
        """Compress and flush all the text so far, so that a reader can have it."""
        with self._lock:
            compressor = self._open_compressor()
            compressor._require_blocks()
            self._pass_on(compressor, compressor.end_block)
            self.flush()

    def _pass_on(self, compressor: Compressor, step: Callable[[], bytes]) -> None:
        """Compresses what was gathered, takes one more step, and writes what both give."""
        with self._fuse:
            gathered, self._gathered = self._gathered, bytearray()
            if gathered:
                _write_all(self._open_file(), compressor.compress(gathered))
            _write_all(self._open_file(), step())

    def _open_file(self) -> IO[bytes]:
        if self._file is None:
            raise ValueError("I/O operation on closed file")
        return self._file

    def _open_reader(self) -> io.BufferedReader:
        if self._reader is None:
            self._open_file()
            raise io.UnsupportedOperation("the file is not open for reading")
        return self._reader

    def _open_compressor(self) -> Compressor:
        self._open_file()
        if self._compressor is None:
            raise io.UnsupportedOperation("the file is not open for writing")
        return self._compressor


def _write_all(file: IO[bytes], data: bytes) -> None:
    if not isinstance(file, io.RawIOBase):
        if data:
            file.write(data)
        return
    # An unbuffered file may take only a part.
    rest = memoryview(data)
    while rest:
        count = file.write(rest)
        if count is None:
            raise BlockingIOError("the file must be in blocking mode")
        rest = rest[count:]


@overload
def open(filename: PathOrFile, mode: Literal["r", "rb", "w", "wb", "x", "xb", "a", "ab"] = ..., *,
         format: str | None = ..., check: int = ..., preset: int | None = ..., filters: None = ...,
         codec: str | None = ..., block_size: int | None = ..., size: int | None = ...,
         max_size: int | None = ..., threads: int = ..., memlimit: int | None = ...,
         dictionary: Dictionary | Buffer | None = ...) -> PmzipFile: ...


@overload
def open(filename: PathOrFile, mode: Literal["rt", "wt", "xt", "at"], *, format: str | None = ...,
         check: int = ..., preset: int | None = ..., filters: None = ...,
         encoding: str | None = ..., errors: str | None = ..., newline: str | None = ...,
         codec: str | None = ..., block_size: int | None = ..., size: int | None = ...,
         max_size: int | None = ..., threads: int = ..., memlimit: int | None = ...,
         dictionary: Dictionary | Buffer | None = ...) -> io.TextIOWrapper: ...


@overload
def open(filename: PathOrFile, mode: str, *, format: str | None = ..., check: int = ...,
         preset: int | None = ..., filters: None = ..., encoding: str | None = ...,
         errors: str | None = ..., newline: str | None = ..., codec: str | None = ...,
         block_size: int | None = ..., size: int | None = ..., max_size: int | None = ...,
         threads: int = ..., memlimit: int | None = ...,
         dictionary: Dictionary | Buffer | None = ...) -> PmzipFile | io.TextIOWrapper: ...


def open(filename: PathOrFile, mode: str = "rb", *, format: str | None = None, check: int = -1,
         preset: int | None = None, filters: None = None, encoding: str | None = None,
         errors: str | None = None, newline: str | None = None, codec: str | None = None,
         block_size: int | None = None, size: int | None = None, max_size: int | None = None,
         threads: int = 1, memlimit: int | None = None,
         dictionary: Dictionary | Buffer | None = None) -> PmzipFile | io.TextIOWrapper:
    """Open a compressed file, by its path or over an open binary file.

    The modes "r", "w", "x" and "a", with or without "b", give a PmzipFile. With "t" that is wrapped
    in an io.TextIOWrapper, which takes `encoding`, `errors` and `newline`.
    """
    is_text = "t" in mode
    if is_text:
        require("b" not in mode, f"invalid mode: {mode!r}")
        # A trial, so that a bad argument does not cost the file its content.
        io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)
    else:
        require(encoding is None and errors is None and newline is None,
                "encoding, errors and newline are for the text modes")
    file = PmzipFile(filename, mode.replace("t", "", 1), format=format, check=check, preset=preset,
                     filters=filters, codec=codec, block_size=block_size, size=size,
                     max_size=max_size, threads=threads, memlimit=memlimit, dictionary=dictionary)
    return io.TextIOWrapper(cast(IO[bytes], file), encoding, errors, newline) if is_text else file
