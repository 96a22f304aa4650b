// spec/priming.md §2: to blend, a message is just more text after the primer.

#include <algorithm>
#include <array>
#include <functional>

#include "reference/blend/stepwise.hpp"
#include "reference/priming/primed_model.hpp"
#include "reference/priming/rules.hpp"

namespace pmzip::reference::priming {
namespace {

class PrimedBlend final : public PrimedModel {
 public:
  PrimedBlend(const Priming& priming, std::size_t size, ByteView primer)
      : code_byte_(blend::stepwise_model(priming.codec, size,
                                         std::bind_front(&PrimedBlend::ask, this), trace)) {
    for (const std::uint8_t byte : primer) read(byte, priming);
    origin_ = primer.size();
  }

  void encode(std::uint8_t byte, ChoiceCoder& coder) override {
    wanted_ = byte;
    code_next(coder);
  }

  std::uint8_t decode(ChoiceCoder& coder) override { return code_next(coder); }

 private:
  std::uint8_t code_next(ChoiceCoder& coder) {
    coder_ = &coder;
    text_.push_back(code_byte_(text_, origin_));
    return text_.back();
  }

  // §4.1: yes is the first of two options. A decoder's coder ignores the one that is wanted.
  bool ask(int first, int last, Chance chance) const {
    const bool yes = first <= wanted_ && wanted_ <= last;
    return coder_->code(std::array{chance, 65536 - chance}, yes ? 0 : 1) == 0;
  }

  blend::CodeByte code_byte_;
  // The primer, and then from `origin_` on the message's text.
  Bytes text_;
  std::size_t origin_ = 0;
  ChoiceCoder* coder_ = nullptr;
  std::uint8_t wanted_ = 0;
};

}  // namespace

// The tables are made before any message is known, so they leave room for as much text again.
std::unique_ptr<PrimedModel> prime_blend(const Priming& priming, ByteView primer,
                                         const Trace& report) {
  const auto size = std::max<std::uint64_t>({2 * primer.size(), 65536, priming.block_size});
  report.apply(size == 65536               ? kBlendRules["priming.least_tables"]
               : size == 2 * primer.size() ? kBlendRules["priming.tables_by_sample"]
                                           : kBlendRules["priming.tables_by_block"],
               {{"size", size}});
  return std::make_unique<PrimedBlend>(priming, size, primer);
}

}  // namespace pmzip::reference::priming
