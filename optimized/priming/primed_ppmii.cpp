// §3. The loops are compiled once more here, for the message coder and a model that notes changes.

#include <algorithm>

#include "optimized/ppmii/byte_coder.hpp"
#include "optimized/ppmii/dispatch.hpp"
#include "optimized/ppmii/ppmii.hpp"
#include "optimized/ppmii/scout.hpp"
#include "optimized/ppmii/undoable_model.hpp"
#include "optimized/priming/models.hpp"
#include "optimized/priming/worker.hpp"

namespace pmzip::optimized::priming {
namespace {

class PpmiiWorker final : public Worker {
 public:
  PpmiiWorker(const settings::Ppmii& settings, const ppmii::Model& primed)
      : model_(settings, primed) {}

 private:
  template <class Search, class Coder>
  using ByteCoder = ppmii::ByteCoder<ppmii::UndoableModel, Search, Coder>;

  void encode_piece(ByteView piece, message_coder::Encoder& coder) override {
    ppmii::with_best_search([&]<class Search>(Search) {
      ByteCoder<Search, message_coder::Encoder> bytes(model_, coder);
      const ppmii::Scout<Search> scout(model_);
      for (ByteView rest = piece; !rest.empty();) {
        const std::size_t size = scout.prepare_message(rest, bytes.now.context);
        for (const std::uint8_t byte : rest.first(size)) {
          bytes.code(byte);
          bytes.coder.claim();
        }
        rest = rest.subspan(size);
      }
    });
  }

  std::size_t decode_piece(std::span<std::uint8_t> piece, message_coder::Decoder& coder) override {
    return ppmii::with_best_search([&]<class Search>(Search) {
      ByteCoder<Search, message_coder::Decoder> bytes(model_, coder);
      std::size_t size = 0;
      do {
        const unsigned symbol = bytes.code(0);
        if (symbol == ppmii::kEndMarker) throw Error(ErrorCode::bad_escape);
        piece[size++] = static_cast<std::uint8_t>(symbol);
        bytes.coder.claim();
      } while (size != piece.size() && !bytes.coder.has_ended());
      return size;
    });
  }

  void undo() noexcept override { model_.undo(); }

  ppmii::UndoableModel model_;
};

class PrimedPpmii final : public PrimedModel {
 public:
  PrimedPpmii(const settings::Ppmii& settings, ByteView primer, Checkpoints& checkpoints)
      : settings_(settings), model_(settings, primer.size()) {
    while (!primer.empty() && !read(primer, checkpoints)) {
      primer = primer.last(primer.size() / 2);
      model_.restart();
    }
  }

  std::unique_ptr<PrimedWorker> make_worker() const override {
    return std::make_unique<PpmiiWorker>(settings_, model_);
  }

 private:
  // Returns false if the primer is too long. The loop is that of a plain stream, which is dropped.
  bool read(ByteView primer, Checkpoints& checkpoints) {
    carryless::Output output([](ByteView) {}, primer.size());
    const std::uint64_t times_full = model_.times_full();
    while (!primer.empty()) {
      const std::size_t piece = std::min(primer.size(), tuning::kCheckpointInterval);
      ppmii::encode_piece(model_, output, primer.first(piece));
      primer = primer.subspan(piece);
      checkpoints.count_preparation(piece);
      if (model_.times_full() != times_full) return false;
    }
    const ppmii::Arena& arena = model_.arena;
    return arena.gap() >= arena.size() / 16 &&
           arena.floor() - arena.history_size >= arena.size() / 64;
  }

  settings::Ppmii settings_;
  ppmii::Model model_;
};

}  // namespace

std::unique_ptr<const PrimedModel> prime_ppmii(const settings::Ppmii& settings, ByteView primer,
                                               Checkpoints& checkpoints) {
  return std::make_unique<PrimedPpmii>(settings, primer, checkpoints);
}

std::uint64_t ppmii_worker_memory(const settings::Ppmii& settings) {
  return ppmii::Model::footprint(settings) + ChangeLog::footprint(settings.memory) +
         sizeof(PpmiiWorker);
}

}  // namespace pmzip::optimized::priming
