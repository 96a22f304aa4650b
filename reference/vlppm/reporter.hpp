#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "common/settings/vlppm.hpp"
#include "reference/ppmc/model.hpp"
#include "reference/trace.hpp"
#include "reference/vlppm/dictionaries.hpp"

namespace pmzip::reference::vlppm {

// Tells the trace the look-ups of a text, and the rules that they meet. It decides no bit.
class Reporter {
 public:
  Reporter(const settings::Vlppm& settings, const ContextModel& contexts,
           const Dictionaries& dictionaries, std::size_t size, Trace& trace)
      : settings_(settings),
        contexts_(contexts),
        dictionaries_(dictionaries),
        size_(size),
        trace_(trace) {}

  // An encoder is about to look up `suffix`.
  void search(const Dictionary& dictionary, const std::string& suffix) const;
  void look_up(std::size_t position, const std::string& prefix, const Dictionary& dictionary,
               const Weights& weights, std::size_t option);
  void spelt(std::uint8_t byte);
  // A word is about to be learnt. `dictionary` is that of its look-up, or null if there was none.
  void word_end(const Dictionary* dictionary, const std::string& suffix);

 private:
  void hit(std::size_t position, const std::string& prefix, const std::string& suffix) const;

  settings::Vlppm settings_;
  const ContextModel& contexts_;
  const Dictionaries& dictionaries_;
  std::size_t size_;
  Trace& trace_;
  bool after_hit_ = false;
  // The restarts of the context model up to the end of the last word.
  std::size_t context_restarts_ = 0;
};

}  // namespace pmzip::reference::vlppm
