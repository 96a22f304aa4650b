"""The constants, and the checks of the arguments that many calls share."""

import operator
from typing import TYPE_CHECKING, Any, Final, TypeAlias

from pmzip import _native
from pmzip._errors import error

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

    Buffer: TypeAlias = ReadableBuffer
else:
    Buffer = Any

FORMAT_AUTO: Final = "auto"
FORMAT_PMZ: Final = "pmz"
FORMAT_RAW: Final = "raw"
FORMAT_ZIP98: Final = "zip98"

PRESET_DEFAULT: Final = _native.DEFAULT_LEVEL

# These have lzma's values, and change nothing.
PRESET_EXTREME: Final = 1 << 31
CHECK_NONE: Final = 0
CHECK_CRC32: Final = 1
CHECK_CRC64: Final = 4
CHECK_SHA256: Final = 10


def is_check_supported(check: int) -> bool:
    """Whether the 64-bit XXH3 that every block has may stand in for this check of lzma's."""
    return check in (CHECK_NONE, CHECK_CRC32, CHECK_CRC64)


def require(condition: bool, message: str) -> None:
    if not condition:
        raise ValueError(message)


def byte_view(data: Buffer) -> memoryview:
    """Any buffer as bytes in a row, which takes a copy only if they do not lie that way.

    A variable that holds the view needs `with`, or a traceback would keep the buffer from closing.
    """
    view = memoryview(data)
    return view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())


def amount(name: str, value: int | None, default: int = _native.NO_LIMIT) -> int:
    if value is None:
        return default
    require(operator.index(value) >= 0, f"{name} cannot be negative")
    return min(operator.index(value), _native.NO_LIMIT)


def thread_count(threads: int) -> int:
    return min(amount("threads", threads, 1), _native.MAX_THREADS)


def codec_text(codec: str) -> str:
    if not isinstance(codec, str):
        raise TypeError(f'a codec is a str such as "ppmii:order=6", not {type(codec).__name__}')
    # A message that quotes it must be valid text, and end where it ends.
    return codec.encode("unicode_escape").decode()


def refuse_filters(filters: None) -> None:
    require(filters is None, 'there are no filters: give a codec, as in codec="ppmii:order=6"')


def _check_format(format: str, block_size: int | None, dictionary: object) -> None:
    require(format in (FORMAT_PMZ, FORMAT_RAW, FORMAT_ZIP98),
            f"the format must be FORMAT_PMZ, FORMAT_RAW or FORMAT_ZIP98, not {format!r}")
    require(format == FORMAT_PMZ or (block_size is None and dictionary is None),
            "only FORMAT_PMZ takes a block_size or a dictionary")


def codec_to_write(format: str, preset: int | None, codec: str | None, block_size: int | None,
                   dictionary: object) -> str:
    _check_format(format, block_size, dictionary)
    if codec is not None:
        require(preset is None, "give a preset or a codec, not both")
        return codec_text(codec)
    if format != FORMAT_PMZ:
        require(format == FORMAT_ZIP98 and preset is None,
                f"the {format} format needs a codec, since presets may change between releases")
        return "ppmii"
    level = PRESET_DEFAULT if preset is None else operator.index(preset) & ~PRESET_EXTREME
    if not 0 <= level <= 9:
        raise error("bad_argument", f"the preset must be from 0 to 9, not {preset}")
    choose = _native.level_codec if dictionary is None else _native.primed_level_codec
    return choose(max(level, 1))


def format_to_read(format: str, codec: str | None, size: int | None, max_size: int | None,
                   dictionary: object) -> str:
    format = FORMAT_PMZ if format == FORMAT_AUTO else format
    _check_format(format, None, dictionary)
    if format != FORMAT_RAW:
        require(codec is None and size is None, "only FORMAT_RAW is read with a codec and a size")
        return format
    require(codec is not None and size is not None,
            "a raw stream holds neither its codec nor its size: give codec and size")
    if amount("size", size) > amount("max_size", max_size):
        raise error("too_large", f"the text is larger than {max_size} bytes")
    return format
