#pragma once

// What a message needs of a model, whichever codec it is of.

#include <cstddef>
#include <cstdint>
#include <memory>

#include "pmzip/reference_dictionary.hpp"
#include "reference/coders/choice_coder.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::priming {

// Takes an encoder's choices, and throws them away.
class Discarder final : public ChoiceCoder {
 public:
  std::size_t code(Widths /*widths*/, std::size_t wanted) override { return wanted; }
};

class PrimedModel {
 public:
  virtual ~PrimedModel() = default;

  // Both code the next byte of the message's text, and learn from it.
  virtual void encode(std::uint8_t byte, ChoiceCoder& coder) = 0;
  virtual std::uint8_t decode(ChoiceCoder& coder) = 0;

  // Codes a byte of the primer.
  void read(std::uint8_t byte, const Priming& priming) {
    if (priming.pause) priming.pause();
    Discarder discarder;
    encode(byte, discarder);
  }

  // The model's own. Nobody listens to it until the primer has been read.
  Trace trace;
};

// §2 and §3. `report` hears of the rules of priming.
std::unique_ptr<PrimedModel> prime_blend(const Priming& priming, ByteView primer,
                                         const Trace& report);
std::unique_ptr<PrimedModel> prime_ppmii(const Priming& priming, ByteView primer,
                                         const Trace& report);

}  // namespace pmzip::reference::priming
