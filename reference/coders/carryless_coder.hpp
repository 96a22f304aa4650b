#pragma once

// spec/carryless_coder.md: Subbotin's range coder, which never changes a byte once it is written.

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"
#include "reference/coders/carryless_coder_steps.hpp"
#include "reference/coders/choice_coder.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::carryless {

// The part of the work that is the same in both directions.
class RangeCoder : public ChoiceCoder {
 protected:
  explicit RangeCoder(Trace& trace) : trace_(trace) {}

  void take(std::uint32_t start, std::uint32_t width, std::uint32_t scale);
  void report_flush(std::size_t text_size);
  virtual void shift(std::uint8_t top_byte) = 0;

  Trace& trace_;
  State<std::uint32_t> state_{0, UINT32_MAX};

 private:
  void normalise();
};

class Encoder : public RangeCoder {
 public:
  explicit Encoder(Trace& trace) : RangeCoder(trace) {}

  std::size_t code(Widths widths, std::size_t wanted) override;
  Bytes finish(std::size_t text_size);

 private:
  void shift(std::uint8_t top_byte) override { stream_.push_back(top_byte); }

  Bytes stream_;
};

class Decoder : public RangeCoder {
 public:
  Decoder(ByteView stream, Trace& trace);

  std::size_t code(Widths widths, std::size_t wanted) override;
  void finish(std::size_t text_size);

 private:
  void shift(std::uint8_t /*top_byte*/) override { read_byte(); }
  void read_byte();

  ByteView unread_;
  // The distance from `low` to the number that the stream spells.
  std::uint32_t offset_ = 0;
};

}  // namespace pmzip::reference::carryless
