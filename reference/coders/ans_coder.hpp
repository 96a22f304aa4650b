#pragma once

// spec/ans_coder.md: a coder whose state is one number, which each choice multiplies by about the
// inverse of its probability. A decoder undoes that, so the encoder works backwards.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/coders/ans_coder_steps.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// What the two directions have in common, so that a codec is written once for both. An encoder
// codes `wanted` and gives it back. A decoder ignores it, and gives what the stream says.
class AnsCoder {
 public:
  // Symbol s holds the slots from element s to below the next. The last element is their number.
  using Starts = std::array<int, 17>;

  explicit AnsCoder(Trace& trace) : trace_(trace) {}
  virtual ~AnsCoder() = default;

  int code_symbol(const Starts& starts, int wanted);
  std::uint64_t code_number(std::uint64_t count, std::uint64_t wanted);
  // `covered` is the number of bytes of text so far, and only for the trace.
  void end_segment(std::uint64_t covered);

 protected:
  using Steps = AnsSteps<std::uint64_t>;
  using States = std::array<std::uint64_t, 2>;

  static constexpr int kStateBytes = 6;
  static constexpr int kDigitBytes = 3;

  // The slot that picks the next choice, if that is for the stream to say.
  virtual std::uint64_t slot(std::uint64_t slots, std::uint64_t wanted_slot) = 0;
  virtual void code(Steps::Held held, std::uint64_t slots) = 0;
  // Gives the size of the stream up to the segment's end.
  virtual std::size_t close_segment() = 0;
  virtual bool decodes() const = 0;

  Trace& trace_;
  // The number of the next choice in its segment.
  std::size_t turn_ = 0;

 private:
  void take(Steps::Held held, std::uint64_t slots);

  std::size_t turns_before_ = 0;
};

class AnsEncoder : public AnsCoder {
 public:
  using AnsCoder::AnsCoder;

  // The last segment must have been ended.
  Bytes finish();

 private:
  struct Choice {
    Steps::Held held;
    std::uint64_t slots;
  };

  std::uint64_t slot(std::uint64_t, std::uint64_t wanted_slot) override { return wanted_slot; }
  void code(Steps::Held held, std::uint64_t slots) override { choices_.push_back({held, slots}); }
  std::size_t close_segment() override;
  bool decodes() const override { return false; }
  void write(std::uint64_t number, int bytes);

  std::vector<Choice> choices_;
  Bytes stream_;
};

class AnsDecoder : public AnsCoder {
 public:
  AnsDecoder(ByteView stream, Trace& trace) : AnsCoder(trace), stream_(stream) {}

  void finish();

 private:
  std::uint64_t slot(std::uint64_t slots, std::uint64_t) override;
  void code(Steps::Held held, std::uint64_t slots) override;
  std::size_t close_segment() override;
  bool decodes() const override { return true; }
  std::uint64_t read(int bytes);

  ByteView stream_;
  std::size_t position_ = 0;
  States states_{};
};

}  // namespace pmzip::reference
