"""Text compression, shaped like the standard lzma module.

compress() and decompress() work in one call, Compressor and Decompressor in pieces, and open() on
files. A Dictionary compresses short messages. pmzip.reference is the oracle for your own codec.
"""

from typing import Final

from pmzip import _native, reference
from pmzip._arguments import (CHECK_CRC32, CHECK_CRC64, CHECK_NONE, CHECK_SHA256, FORMAT_AUTO,
                              FORMAT_PMZ, FORMAT_RAW, FORMAT_ZIP98, PRESET_DEFAULT, PRESET_EXTREME,
                              is_check_supported)
from pmzip._coding import Compressor, Decompressor, compress, decompress
from pmzip._dictionary import Dictionary
from pmzip._errors import Error
from pmzip._file import PmzipFile, open

__all__ = [
    "CHECK_CRC32", "CHECK_CRC64", "CHECK_NONE", "CHECK_SHA256", "CODECS", "FORMAT_AUTO",
    "FORMAT_PMZ", "FORMAT_RAW", "FORMAT_XZ", "FORMAT_ZIP98", "PRESET_DEFAULT", "PRESET_EXTREME",
    "Compressor", "Decompressor", "Dictionary", "Error", "LZMACompressor", "LZMADecompressor",
    "LZMAError", "LZMAFile", "PmzipFile", "compress", "decompress", "is_check_supported", "open",
    "reference",
]

__version__: Final = _native.VERSION
CODECS: Final = _native.CODECS

# So that `import pmzip as lzma` is all that a port takes. The data is pmz under either name.
FORMAT_XZ: Final = FORMAT_PMZ
LZMACompressor = Compressor
LZMADecompressor = Decompressor
LZMAError = Error
LZMAFile = PmzipFile
