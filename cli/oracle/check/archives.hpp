#pragma once

// Trials are of streams. An unarchiver gets its stream inside an archive, and an archiver's stream
// is taken out of one.

#include <optional>
#include <string>

#include "cli/oracle/check/trial.hpp"

namespace pmzip::oracle {

// A 7z archive has no stream for an empty text, and so no bad one.
bool fits_in_archive(Format archive, const Trial& trial);

// An archive of one file around the trial's stream. If the stream is bad, the size and the CRC are
// those of what it gives before its fault, so that nothing else is wrong.
Bytes archive_of(Format archive, const Trial& trial);

struct Unpacked {
  // None if the archive rightly holds the text without PPMd.
  std::optional<Bytes> stream;
  // Why the archive cannot be one of the trial's text, if that is so.
  std::string complaint;
};

// An archiver may choose other settings than the trial's. `trial` is then made anew at those.
Unpacked unpack(Format archive, ByteView written, Trial& trial);

}  // namespace pmzip::oracle
