"""faulty_unarchiver.py ARCHIVE: a 7z unarchiver whose model is full too soon.

It stands for a port that miscounts its memory. It takes a few units off the memory that a plain
header gives, and has pmzip, which PMZIP_BIN holds, read the result.
"""

import os
import struct
import subprocess
import sys
import zlib
from pathlib import Path

archive = bytearray(Path(sys.argv[1]).read_bytes())
header = 32 + struct.unpack_from("<Q", archive, 12)[0]
coder = archive.find(bytes.fromhex("23 03 04 01 05"), header)
if coder >= 0:
    memory = struct.unpack_from("<I", archive, coder + 6)[0]
    struct.pack_into("<I", archive, coder + 6, max(memory - 96, 2048))
    struct.pack_into("<I", archive, 28, zlib.crc32(archive[header:]))
    struct.pack_into("<I", archive, 8, zlib.crc32(archive[12:32]))
command = [os.path.join(os.environ["PMZIP_BIN"], "pmzip"), "-dc", "--format=7z"]
sys.exit(subprocess.run(command, input=archive).returncode)
