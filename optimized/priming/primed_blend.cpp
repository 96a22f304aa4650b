// §2. The loops are those of a plain stream, which note their changes when they are given a log.

#include <algorithm>
#include <utility>

#include "optimized/blend/loops.hpp"
#include "optimized/priming/models.hpp"
#include "optimized/priming/worker.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::priming {
namespace {

using blend::Answer;

// How far a worker's text has room to grow. Only a text so long that it takes more time than
// copying the primer has to move.
std::uint64_t standing_room(std::uint64_t primer_size) {
  return primer_size + std::max<std::uint64_t>(primer_size / 8, tuning::kLeastMessageRoom);
}

struct PrimedBlend final : PrimedModel {
  PrimedBlend(const settings::Blend& chosen, Bytes text, std::uint64_t size,
              Checkpoints& checkpoints)
      : settings(chosen), primer(std::move(text)), table_size(size), tables(settings, size) {
    while (cursor.position < primer.size()) {
      const std::size_t piece =
          std::min(primer.size() - cursor.position, tuning::kCheckpointInterval);
      blend::encode_stretch({settings, tables, cursor}, {primer.data(), cursor.position + piece},
                            [](std::span<const Answer>) {});
      checkpoints.count_preparation(piece);
    }
  }

  std::unique_ptr<PrimedWorker> make_worker() const override;

  settings::Blend settings;
  Bytes primer;
  std::uint64_t table_size;
  blend::Tables tables;
  blend::Cursor cursor;
};

class BlendWorker final : public Worker {
 public:
  explicit BlendWorker(const PrimedBlend& primed)
      : primed_(primed),
        tables_(primed.settings, primed.table_size),
        changes_(tables_, primed.tables),
        cursor_(primed.cursor) {
    text_.reserve(static_cast<std::size_t>(standing_room(primed.primer.size())));
    text_.assign(primed.primer.begin(), primed.primer.end());
  }

 private:
  void encode_piece(ByteView piece, message_coder::Encoder& home) override {
    const std::span<std::uint8_t> text = extend_text(piece.size());
    std::ranges::copy(piece, text.last(piece.size()).begin());
    blend::encode_stretch(work(), text, [&home](std::span<const Answer> answers) {
      message_coder::Encoder coder = home;
      for (const Answer answer : answers) {
        coder.code(answer.chance, answer.yes);
        if (answer.ends_byte) coder.claim();
      }
      home = coder;
    });
  }

  std::size_t decode_piece(std::span<std::uint8_t> piece, message_coder::Decoder& coder) override {
    const std::span<std::uint8_t> text = extend_text(piece.size());
    const std::size_t start = cursor_.position;
    blend::AnswerSource source(coder);
    blend::decode_stretch(work(), text, source);
    const std::size_t size = cursor_.position - start;
    std::ranges::copy(text.subspan(start, size), piece.begin());
    return size;
  }

  void undo() noexcept override {
    changes_.undo();
    cursor_ = primed_.cursor;
    text_.resize(primed_.primer.size());
    long_text_ = Bytes();
  }

  // A match may point into the primer, so the text must follow it in memory.
  std::span<std::uint8_t> extend_text(std::size_t more) {
    const std::size_t size = cursor_.position + more;
    if (long_text_.empty() && size <= text_.capacity()) {
      text_.resize(size);
      return text_;
    }
    note_passed(Gate::blend_long_message);
    if (long_text_.empty()) long_text_ = text_;
    long_text_.resize(size);
    return long_text_;
  }

  // Once the largest table must be copied whole, notes are not worth their time.
  blend::Work work() {
    const bool notes = !changes_.buckets.has_overflowed();
    if (!notes) changes_.note_everything();
    return {primed_.settings, tables_, cursor_, notes ? &changes_ : nullptr};
  }

  const PrimedBlend& primed_;
  blend::Tables tables_;
  blend::TableChanges changes_;
  blend::Cursor cursor_;
  Bytes text_;
  // Takes the place of `text_` while that is too small, and is given back after the message.
  Bytes long_text_;
};

std::unique_ptr<PrimedWorker> PrimedBlend::make_worker() const {
  return std::make_unique<BlendWorker>(*this);
}

}  // namespace

std::unique_ptr<const PrimedModel> prime_blend(const settings::Blend& settings, Bytes primer,
                                               std::uint64_t table_size, Checkpoints& checkpoints) {
  return std::make_unique<PrimedBlend>(settings, std::move(primer), table_size, checkpoints);
}

std::uint64_t blend_worker_memory(const settings::Blend& settings, std::uint64_t primer_size,
                                  std::uint64_t table_size, std::uint64_t text_size) {
  const std::uint64_t room = standing_room(primer_size);
  // While a vector doubles, it holds both its old and its new block.
  const std::uint64_t long_text =
      primer_size + text_size > room ? 3 * (primer_size + text_size) : 0;
  return blend::Tables::memory(settings, table_size) +
         blend::TableChanges::memory(settings, table_size) + room + long_text + sizeof(BlendWorker);
}

}  // namespace pmzip::optimized::priming
