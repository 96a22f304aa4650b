"""Compressing and decompressing, in one call and in pieces."""

import collections
import functools
import operator
import threading
from typing import NoReturn

from pmzip import _native
from pmzip._arguments import (FORMAT_AUTO, FORMAT_PMZ, FORMAT_RAW, FORMAT_ZIP98, Buffer, amount,
                              byte_view, codec_text, codec_to_write, format_to_read,
                              is_check_supported, refuse_filters, require, thread_count)
from pmzip._dictionary import Dictionary, for_frames
from pmzip._errors import Fuse, error


class _Coder:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._fuse = Fuse()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"cannot pickle or copy a {type(self).__name__}")


class _BareEncoder:
    """Stands in for a native stream. The bare formats' encoders need all of the text at once."""

    def __init__(self, format: str, codec: str, memory_limit: int) -> None:
        encode = _native.encode_raw if format == FORMAT_RAW else _native.encode_zip98
        self._encode = functools.partial(encode, codec, memory_limit=memory_limit)
        self._text = bytearray()
        self._encode(b"")  # so that a bad codec is refused now

    def process(self, data: memoryview, action: int, max_length: int) -> tuple[bytes, int, bool]:
        if action == _native.FINISH and not self._text:
            return self._encode(data), len(data), True
        self._text += data
        if action != _native.FINISH:
            return b"", len(data), False
        text, self._text = self._text, bytearray()
        return self._encode(text), len(data), True


class Compressor(_Coder):
    """Compresses one frame or stream, in pieces. The arguments are those of compress()."""

    __module__ = "pmzip"

    def __init__(self, format: str = FORMAT_PMZ, check: int = -1, preset: int | None = None,
                 filters: None = None, *, codec: str | None = None, block_size: int | None = None,
                 threads: int = 1, memlimit: int | None = None,
                 dictionary: Dictionary | Buffer | None = None) -> None:
        super().__init__()
        refuse_filters(filters)
        if check != -1 and not is_check_supported(check):
            raise error("bad_argument", f"the check {check!r} is not supported: blocks have XXH3")
        chosen = codec_to_write(format, preset, codec, block_size, dictionary)
        memory_limit = amount("memlimit", memlimit)
        self._is_flushed = False
        self._stream: _native.Stream | _BareEncoder
        if format != FORMAT_PMZ:
            self._stream = _BareEncoder(format, chosen, memory_limit)
            return
        keeps_its_codec = isinstance(dictionary, Dictionary) and preset is None and codec is None
        self._stream = _native.compressor(
            chosen, amount("block_size", block_size, _native.DEFAULT_BLOCK_SIZE),
            thread_count(threads), memory_limit,
            for_frames(dictionary, None if keeps_its_codec else chosen))

    def compress(self, data: Buffer) -> bytes:
        """Take more text, and return the blocks that are finished, which is mostly none."""
        return self._process(data, _native.RUN)

    def end_block(self) -> bytes:
        """Return all that a reader needs to decode the text so far. More text may follow.

        Each block starts its model afresh, so short ones compress badly.
        """
        self._require_blocks()
        return self._process(b"", _native.FLUSH)

    def flush(self) -> bytes:
        """Return the rest. The compressor cannot be used after this."""
        return self._process(b"", _native.FINISH)

    def _require_blocks(self) -> None:
        require(isinstance(self._stream, _native.Stream), "only FORMAT_PMZ has blocks")

    def _process(self, data: Buffer, action: int) -> bytes:
        with byte_view(data) as view, self._lock:
            require(not self._is_flushed, "the compressor has been flushed")
            with self._fuse:
                output, _, _ = self._stream.process(view, action, _native.NO_LIMIT)
                self._is_flushed = action == _native.FINISH
        return output


class Decompressor(_Coder):
    """Decompresses one pmz frame, in pieces. The arguments are those of decompress()."""

    __module__ = "pmzip"

    def __init__(self, format: str = FORMAT_AUTO, memlimit: int | None = None,
                 filters: None = None, *, max_size: int | None = None, threads: int = 1,
                 dictionary: Dictionary | Buffer | None = None) -> None:
        super().__init__()
        refuse_filters(filters)
        require(format in (FORMAT_AUTO, FORMAT_PMZ),
                "only FORMAT_PMZ is read in pieces: use decompress() for the other formats")
        self._stream = _native.decompressor(thread_count(threads), amount("memlimit", memlimit),
                                            amount("max_size", max_size), for_frames(dictionary))
        self._unread: collections.deque[memoryview] = collections.deque()
        self._eof = False
        self._needs_input = True
        self._unused_data = b""

    @property
    def eof(self) -> bool:
        """Whether the frame has ended, and all of its text has been returned."""
        return self._eof

    @property
    def needs_input(self) -> bool:
        """False if decompress(b"") may give more."""
        return self._needs_input

    @property
    def unused_data(self) -> bytes:
        """What came after the end of the frame."""
        return self._unused_data

    def decompress(self, data: Buffer, max_length: int = -1) -> bytes:
        """Take more data, and return the text of the blocks that are whole and checked.

        Unless `max_length` is negative, return at most that much, and keep the rest for later.
        """
        room = amount("max_length", None if operator.index(max_length) < 0 else max_length)
        with byte_view(data) as view, self._lock:
            if self._eof:
                raise EOFError("the frame has already ended")
            with self._fuse:
                return self._decode(view, room)

    def _decode(self, view: memoryview, room: int) -> bytes:
        unread = self._unread
        if view:
            unread.append(view)
        pieces = []
        while True:
            data = unread.popleft() if unread else memoryview(b"")
            text, consumed, has_ended = self._stream.process(data, _native.RUN, room)
            pieces.append(text)
            room -= len(text)
            if consumed < len(data):
                unread.appendleft(data[consumed:])
            if has_ended or room == 0 or not unread:
                break
        if has_ended:
            self._unused_data = b"".join(unread)
            unread.clear()
        elif view and unread:
            # `view` ends with this call, and the caller may then change any buffer but bytes.
            rest = unread[-1]
            unread[-1] = memoryview(rest if isinstance(view.obj, bytes) else rest.tobytes())
        self._needs_input = not (has_ended or unread or self._stream.is_busy())
        self._eof = has_ended
        return b"".join(pieces)


def compress(data: Buffer, format: str = FORMAT_PMZ, check: int = -1, preset: int | None = None,
             filters: None = None, *, codec: str | None = None, block_size: int | None = None,
             threads: int = 1, memlimit: int | None = None,
             dictionary: Dictionary | Buffer | None = None) -> bytes:
    """Compress `data` to one pmz frame, or to a stream of FORMAT_RAW or FORMAT_ZIP98.

    preset: a level from 1 to 9. In its place, `codec` takes "NAME[:key=value,...]".
    block_size: the text in each independent block, 16 MiB by default.
    threads: how many blocks are coded at once; 0 is one for each processor.
    memlimit: the bytes that the work may take, besides its input and output.
    dictionary: a Dictionary or a sample, which the frame then needs to be read.
    check, filters: only so that a call written for lzma fits.
    """
    compressor = Compressor(format, check, preset, filters, codec=codec, block_size=block_size,
                            threads=threads, memlimit=memlimit, dictionary=dictionary)
    return compressor._process(data, _native.FINISH)


def decompress(data: Buffer, format: str = FORMAT_AUTO, memlimit: int | None = None,
               filters: None = None, *, codec: str | None = None, size: int | None = None,
               max_size: int | None = None, threads: int = 1,
               dictionary: Dictionary | Buffer | None = None) -> bytes:
    """Decompress any number of pmz frames, or one stream of FORMAT_RAW or FORMAT_ZIP98.

    codec, size: those of a raw stream, which holds neither.
    max_size: raise `too_large` rather than give more text than this.
    The other arguments are those of compress().
    """
    refuse_filters(filters)
    format = format_to_read(format, codec, size, max_size, dictionary)
    memory_limit, size_limit = amount("memlimit", memlimit), amount("max_size", max_size)
    with byte_view(data) as view:
        if codec is not None:
            return _native.decode_raw(codec_text(codec), view, amount("size", size), memory_limit)
        if format == FORMAT_ZIP98:
            return _native.decode_zip98(view, size_limit, memory_limit)
        stream = _native.decompressor(thread_count(threads), memory_limit, size_limit,
                                      for_frames(dictionary))
        return stream.process(view, _native.FINISH, _native.NO_LIMIT)[0]
