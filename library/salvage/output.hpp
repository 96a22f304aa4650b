#pragma once

#include <cstdint>
#include <optional>

#include "pmzip/salvage.hpp"

namespace pmzip::library {

// What salvage gives its caller: the text, and a report of each gap in it. A gap is the stretch of
// the file from where something is wrong to the next part that is sound.
class SalvageOutput {
 public:
  SalvageOutput(const Sink& text, const LossListener& on_loss, std::uint64_t max_size)
      : text_(text), on_loss_(on_loss), max_size_(max_size) {}

  std::uint64_t written() const { return written_; }
  std::uint64_t losses() const { return losses_; }

  // Throws `too_large` unless `size` more bytes may be written.
  void require_room(std::uint64_t size) const;
  void write(ByteView text);

  // The size of the open gap, if the file is at `offset`.
  std::optional<std::uint64_t> gap_size(std::uint64_t offset) const;
  bool in_gap() const { return gap_.has_value(); }
  // Starts a gap, in place of any that is open.
  void open_gap(const Error& error, std::uint64_t offset);
  // Does nothing unless one is open. `text_size` is the text that was in it, if that is known.
  void close_gap(std::uint64_t offset, std::optional<std::uint64_t> text_size);

  // Writes text that came from the file between `start` and `end`, and reports it.
  void write_unchecked(ByteView text, const Error& error, std::uint64_t start, std::uint64_t end);

 private:
  Loss loss_at(const Error& error, std::uint64_t offset) const;
  void tell(const Loss& loss);

  const Sink& text_;
  const LossListener& on_loss_;
  std::uint64_t max_size_;
  std::uint64_t written_ = 0;
  std::uint64_t losses_ = 0;
  // The text that is missing so far, while that is known.
  std::optional<std::uint64_t> missing_ = 0;
  std::optional<Loss> gap_;
};

}  // namespace pmzip::library
