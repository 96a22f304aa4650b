#pragma once

#include <cstddef>
#include <cstdint>

#include "common/settings/ppmc.hpp"
#include "reference/ppmc/list.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::ppmc {

// §4: the bytes that have followed a context.
using Context = FrequencyList<std::uint8_t>;

// Tells the trace the steps of the context model, and the rules that they meet. It decides no bit.
// `before` is always the text before the byte that is being coded.
class Reporter {
 public:
  Reporter(const settings::Ppmc& settings, Trace& trace) : settings_(settings), trace_(trace) {}

  void begin_byte(ByteView before);
  void choice(ByteView before, int order, const Context& context, const Weights& weights,
              std::size_t option);
  void literal(std::size_t position, std::uint8_t byte, std::int64_t total);
  void count(int order, const Context& context, const Counted& counted) const;
  // The update has left the model with this many entries, and any restart is still to come.
  void end_byte(std::size_t entries);

  std::size_t restarts() const { return restarts_; }

 private:
  void found(ByteView before, int order) const;

  settings::Ppmc settings_;
  Trace& trace_;
  bool escaped_ = false;
  std::size_t entries_ = 0;
  std::size_t restarts_ = 0;
  // The longest context of the first byte after the last restart.
  Bytes restart_context_;
};

}  // namespace pmzip::reference::ppmc
