#pragma once

// spec/sevenzip_coder.md: Pavlov's range coder, which carries into the bytes already written.

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"
#include "reference/coders/choice_coder.hpp"
#include "reference/coders/sevenzip_coder_steps.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::sevenzip {

// The part of the work that is the same in both directions.
class RangeCoder : public ChoiceCoder {
 protected:
  explicit RangeCoder(Trace& trace) : trace_(trace) {}

  void take_ordinary(Widths widths, std::size_t option);
  void take_binary(Widths widths, std::size_t option);
  void report_flush(std::size_t text_size);
  // The range now begins this much higher.
  virtual void advance(std::uint32_t amount) = 0;
  virtual void shift() = 0;

  Trace& trace_;
  std::uint32_t range_ = UINT32_MAX;

 private:
  void take(Share<std::uint32_t> part);
};

class Encoder : public RangeCoder {
 public:
  explicit Encoder(Trace& trace) : RangeCoder(trace) {}

  std::size_t code(Widths widths, std::size_t wanted) override;
  std::size_t code_binary(Widths widths, std::size_t wanted) override;
  Bytes finish(std::size_t text_size);

 private:
  void advance(std::uint32_t amount) override;
  void shift() override;

  // Together these are the spec's `low`: its upper bytes, and its lowest 32 bits.
  Bytes stream_{0};
  std::uint32_t low_ = 0;
};

class Decoder : public RangeCoder {
 public:
  Decoder(ByteView stream, Trace& trace);

  std::size_t code(Widths widths, std::size_t wanted) override;
  std::size_t code_binary(Widths widths, std::size_t wanted) override;
  void finish(std::size_t text_size);

 private:
  void advance(std::uint32_t amount) override { offset_ -= amount; }
  void shift() override { read_byte(); }
  void read_byte();

  ByteView unread_;
  // The distance from `low` to the number that the stream spells.
  std::uint32_t offset_ = 0;
};

}  // namespace pmzip::reference::sevenzip
