#pragma once

#include <cstdint>

#include "pmzip/error.hpp"

namespace pmzip {

/// The part of a pmz file in which damage was found.
struct PMZIP_API DamagePlace {
  enum class Part {
    header,       ///< the magic, the version and the header record
    record,       ///< a block record or the end record: it is too damaged to tell
    payload,      ///< of a block
    end_record,   ///< intact, but not the one that is due
    after_frame,  ///< neither padding nor another frame
  };

  Part part = Part::header;
  /// Both count from 1 through the whole file. Outside a payload, `block` is the next one.
  std::uint64_t frame = 1;
  std::uint64_t block = 1;
  /// Where the part starts in the file.
  std::uint64_t offset = 0;
};

/// Where either engine found the damage that `error` reports, or null if it reports something else,
/// such as a limit or a foreign file. The place is a part of `error`, whose message tells it too:
/// "bad_checksum: the file is damaged in block 3, at offset 5120: a block's content does not ...".
PMZIP_API const DamagePlace* damage_place(const Error& error);

}  // namespace pmzip
