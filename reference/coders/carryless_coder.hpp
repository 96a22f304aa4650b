#pragma once

// spec/carryless_coder.md

#include <cstddef>
#include <cstdint>
#include <span>

#include "pmzip/bytes.hpp"
#include "reference/coders/carryless_coder_steps.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::carryless {

// §2: the width of each option of a choice.
using Widths = std::span<const int>;

// What a model codes through, so that the same lines of it serve both directions.
class Coder {
 public:
  // Gives the number of the option taken. An encoder takes `wanted`; a decoder ignores it.
  virtual std::size_t code(Widths widths, std::size_t wanted) = 0;

 protected:
  ~Coder() = default;
};

// The part of the work that is the same in both directions.
class RangeCoder : public Coder {
 protected:
  explicit RangeCoder(Trace& trace) : trace_(trace) {}

  void take(Widths widths, std::size_t option);
  void report_flush(std::size_t text_size);
  virtual void shift(std::uint8_t top_byte) = 0;

  State<std::uint32_t> state_{0, UINT32_MAX};

 private:
  Trace& trace_;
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
  std::uint32_t offset_ = 0;
};

}  // namespace pmzip::reference::carryless
