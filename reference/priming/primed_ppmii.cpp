// spec/priming.md §3: PPMII reads as much of the primer's end as leaves it room for a message.

#include "reference/ppmii/model.hpp"
#include "reference/priming/primed_model.hpp"
#include "reference/priming/rules.hpp"

namespace pmzip::reference::priming {
namespace {

class PrimedPpmii final : public PrimedModel {
 public:
  explicit PrimedPpmii(const Codec& codec) : model_(settings::Ppmii(codec), trace) {}

  // Gives the rule by which the primer is too long, or null if it is not.
  const Rule* try_to_read(ByteView primer, const Priming& priming) {
    for (const std::uint8_t byte : primer) {
      read(byte, priming);
      if (model_.has_been_full()) return &kPpmiiRules["priming.memory_full"];
    }
    offset_ = 0;
    if (primer.empty()) return nullptr;
    const ppmii::Ledger& ledger = model_.ledger();
    if (ledger.gap() < ledger.size() / 16) return &kPpmiiRules["priming.small_gap"];
    if (ledger.floor() - model_.history_length() < ledger.size() / 64) {
      return &kPpmiiRules["priming.long_history"];
    }
    return nullptr;
  }

  void encode(std::uint8_t byte, ChoiceCoder& coder) override {
    model_.code(byte, offset_++, coder);
  }

  std::uint8_t decode(ChoiceCoder& coder) override { return model_.decode_byte(offset_++, coder); }

 private:
  ppmii::Model model_;
  std::size_t offset_ = 0;
};

}  // namespace

// The second half is the one to keep, since a message goes on from the primer's last bytes.
std::unique_ptr<PrimedModel> prime_ppmii(const Priming& priming, ByteView primer,
                                         const Trace& report) {
  for (;; primer = primer.last(primer.size() / 2)) {
    auto model = std::make_unique<PrimedPpmii>(priming.codec);
    const Rule* too_long = model->try_to_read(primer, priming);
    if (too_long == nullptr) {
      report.apply(kPpmiiRules["priming.primer_fits"], {{"primer", primer.size()}});
      return model;
    }
    report.apply(*too_long, {{"primer", primer.size()}});
    report.apply_if(primer.size() % 2 == 1, kPpmiiRules["priming.odd_primer"]);
    report.apply_if(primer.size() < priming.sample.size(), kPpmiiRules["priming.halved_again"]);
  }
}

}  // namespace pmzip::reference::priming
