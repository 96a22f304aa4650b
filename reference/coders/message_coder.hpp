#pragma once

// spec/message_coder.md: a range coder whose stream also tells where the text ends. At each place
// where the text could end, both sides set aside one short string of bytes to mean just that.

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"
#include "reference/coders/choice_coder.hpp"
#include "reference/coders/message_coder_steps.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::message_coder {

// §2 to §4: the part of the work that is the same in both directions.
class Interval : public ChoiceCoder {
 public:
  void claim_point();

 protected:
  explicit Interval(Trace& trace) : trace_(trace) {}
  ~Interval() = default;

  Share<std::uint64_t> share_of(Widths widths, std::size_t option) const;
  void narrow(Widths widths, std::size_t option);
  void raise_low(std::uint64_t distance);
  void report_ending(std::size_t text_size, ByteView message) const;

  Trace& trace_;
  std::uint64_t low_ = 0;
  std::uint64_t range_ = kWindow;
  std::size_t shifts_ = 0;
  std::uint64_t tail_ = 0;
  std::uint64_t open_ = kWindow;

 private:
  virtual void carry() = 0;
  virtual void pass_byte(std::uint8_t top_byte) = 0;
  void shift();
};

class Encoder final : public Interval {
 public:
  explicit Encoder(Trace& trace) : Interval(trace) {}

  std::size_t code(Widths widths, std::size_t wanted) override;
  // Ends the message at the point just claimed.
  Bytes finish(std::size_t text_size);

 private:
  void carry() override;
  void pass_byte(std::uint8_t top_byte) override { message_.push_back(top_byte); }

  Bytes message_;
};

class Decoder final : public Interval {
 public:
  Decoder(ByteView message, Trace& trace);

  std::size_t code(Widths widths, std::size_t wanted) override;
  // Whether the message ends at the point just claimed.
  bool is_at_end() const;
  void finish(std::size_t text_size) const { report_ending(text_size, message_); }

 private:
  // `code_` is relative to `low_`, so a carry does not concern it.
  void carry() override {}
  void pass_byte(std::uint8_t top_byte) override;
  void read(std::size_t place);

  ByteView message_;
  std::uint64_t code_ = 0;
};

}  // namespace pmzip::reference::message_coder
