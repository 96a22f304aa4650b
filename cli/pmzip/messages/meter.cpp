#include "cli/pmzip/messages/meter.hpp"

#include <algorithm>

#include "optimized/engine.hpp"

namespace pmzip::cli {

using optimized::RecordParser;

Meter::Meter(Mode mode, Format format)
    : compresses_(mode == Mode::compress),
      parser_(format == Format::pmz ? std::make_unique<RecordParser>() : nullptr) {}

Meter::~Meter() = default;

void Meter::count_read(ByteView data) {
  moved_.in += data.size();
  if (!compresses_) follow_frame(data);
}

void Meter::count_written(ByteView data) {
  moved_.out += data.size();
  if (compresses_) follow_frame(data);
  if (!parser_) done_ = moved_;
  for (; !block_ends_.empty() && block_ends_.front().out <= moved_.out; block_ends_.pop_front()) {
    if (parser_) done_ = block_ends_.front();
  }
}

void Meter::follow_frame(ByteView data) {
  while (parser_ && !data.empty()) {
    const std::uint64_t wanted = payload_left_ != 0 ? payload_left_ : parser_->wanted();
    const ByteView part = data.first(std::min<std::uint64_t>(wanted, data.size()));
    data = data.subspan(part.size());
    if (payload_left_ != 0) {
      payload_left_ -= part.size();
      continue;
    }
    try {
      if (parser_->feed(part) != RecordParser::Event::block) continue;
    } catch (const Error&) {
      // The decoder will report it, in its turn.
      return parser_.reset();
    }
    const BlockInfo& block = parser_->block();
    const std::uint64_t text_end = block.text_offset + block.text_size;
    const std::uint64_t frame_end = block.payload_offset + block.payload_size;
    block_ends_.push_back(compresses_ ? Amounts{text_end, frame_end}
                                      : Amounts{frame_end, text_end});
    payload_left_ = block.payload_size;
  }
}

}  // namespace pmzip::cli
