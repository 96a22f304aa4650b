#pragma once

// Saving what a damaged pmz file still holds.

#include <cstdint>
#include <functional>
#include <optional>

#include "pmzip/control.hpp"

namespace pmzip {

/// A stretch of the file that did not give checked text, or gave it only after a repair.
struct Loss {
  enum class Kind {
    lost,       ///< text is missing from the output here, or may be
    unchecked,  ///< the start of a cut block is in the output, but no checksum vouches for it
    harmless,   ///< the damage cost no text
  };

  Kind kind = Kind::lost;
  /// The first thing that was wrong there. Its message tells the place.
  Error error;
  /// The stretch of the file. It is empty where bytes are only missing.
  std::uint64_t input_offset = 0;
  std::uint64_t input_size = 0;
  /// Where the text is missing from the output, or where the unchecked text starts in it.
  std::uint64_t output_offset = 0;
  /// The stretch of the original text. The size is unknown if records were lost too, and from
  /// there on so is the offset.
  std::optional<std::uint64_t> text_offset;
  std::optional<std::uint64_t> text_size;
};

using LossListener = std::function<void(const Loss&)>;

/// Like `decompress`, but goes on after damage: it gives every block that passes its checksum, and
/// the start of a block that is cut short. Nothing stands in for lost text. Tells `on_loss` of each
/// damaged stretch, in order, and returns how many it told: 0 just if the file is sound.
///
/// It reads the source once and uses one thread. It needs twice the block size more memory than
/// `decompress`. It throws for the options' limits, but never for damage.
PMZIP_API std::uint64_t salvage(const Source& frames, const Sink& text, const LossListener& on_loss,
                                const DecompressOptions& options = {},
                                const Control& control = Control());

}  // namespace pmzip
