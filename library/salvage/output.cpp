#include "library/salvage/output.hpp"

#include "library/decoded_block.hpp"

namespace pmzip::library {

void SalvageOutput::require_room(std::uint64_t size) const {
  require_text_size(written_ + size, max_size_);
}

void SalvageOutput::write(ByteView text) {
  require_room(text.size());
  text_(text);
  written_ += text.size();
}

std::optional<std::uint64_t> SalvageOutput::gap_size(std::uint64_t offset) const {
  if (!gap_) return std::nullopt;
  return offset - gap_->input_offset;
}

void SalvageOutput::open_gap(const Error& error, std::uint64_t offset) {
  gap_ = loss_at(error, offset);
}

void SalvageOutput::close_gap(std::uint64_t offset, std::optional<std::uint64_t> text_size) {
  if (!gap_) return;
  Loss loss = *gap_;
  gap_.reset();
  loss.kind = text_size == 0U ? Loss::Kind::harmless : Loss::Kind::lost;
  loss.input_size = offset - loss.input_offset;
  loss.text_size = text_size;
  missing_ = missing_ && text_size ? std::optional(*missing_ + *text_size) : std::nullopt;
  tell(loss);
}

void SalvageOutput::write_unchecked(ByteView text, const Error& error, std::uint64_t start,
                                    std::uint64_t end) {
  Loss loss = loss_at(error, start);
  loss.kind = Loss::Kind::unchecked;
  loss.input_size = end - start;
  loss.text_size = text.size();
  write(text);
  tell(loss);
}

Loss SalvageOutput::loss_at(const Error& error, std::uint64_t offset) const {
  return {.error = error,
          .input_offset = offset,
          .output_offset = written_,
          .text_offset = missing_ ? std::optional(written_ + *missing_) : std::nullopt};
}

void SalvageOutput::tell(const Loss& loss) {
  ++losses_;
  if (on_loss_) on_loss_(loss);
}

}  // namespace pmzip::library
