"""Models that have read a sample."""

from typing import Any

from pmzip import _native
from pmzip._arguments import Buffer, amount, byte_view, codec_text


class Dictionary:
    """A model that has read a sample of text, and so compresses short texts like it well.

    The sample is any text of up to 64 MiB, and the codec is "blend" or "ppmii" with any settings.
    Any number of threads may use a dictionary at once.
    """

    __module__ = "pmzip"

    def __init__(self, sample: Buffer, codec: str | None = None) -> None:
        chosen = _native.DEFAULT_DICTIONARY_CODEC if codec is None else codec_text(codec)
        self._model = _native.Dictionary(byte_view(sample), chosen, False)

    @property
    def sample(self) -> bytes:
        return self._model.sample()

    @property
    def codec(self) -> str:
        """With every setting."""
        return self._model.codec()

    def compress(self, message: Buffer) -> bytes:
        """Compress one message. The result has no checksum, and does not name its dictionary."""
        return self._model.compress(byte_view(message))

    def decompress(self, data: Buffer, max_size: int | None = None) -> bytes:
        """Decompress exactly one message, or raise `too_large` rather than pass `max_size`.

        Damaged data, or that of another dictionary, mostly gives wrong text and no error.
        """
        return self._model.decompress(byte_view(data), amount("max_size", max_size))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.sample, self.codec)


def for_frames(dictionary: Dictionary | Buffer | None,
               codec: str | None = None) -> _native.Dictionary | None:
    """What the `dictionary` argument of a call stands for, with another codec if one is given."""
    if dictionary is None:
        return None
    if isinstance(dictionary, Dictionary):
        if codec is None or _native.full_codec(codec) == dictionary.codec:
            return dictionary._model
        dictionary = dictionary.sample
    chosen = _native.DEFAULT_DICTIONARY_CODEC if codec is None else codec
    return _native.Dictionary(byte_view(dictionary), chosen, True)
