#pragma once

// spec/ppmii.md

#include <cstdint>
#include <list>

#include "common/settings/ppmii.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/ppmii/context.hpp"
#include "reference/ppmii/estimators.hpp"
#include "reference/ppmii/ledger.hpp"

namespace pmzip::reference::ppmii {

// The symbol that no context has: coded, it is the end marker (§3.4).
inline constexpr int kEndMarker = 256;
// What a decoder passes for the symbol that it has yet to learn.
inline constexpr int kUnknown = -1;

class Model {
 public:
  // `top_units` is the size of the home of a context of the maximum order (§5.2).
  explicit Model(const settings::Ppmii& settings, std::uint32_t top_units = 1);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  // Codes the symbol at `offset` of the text, learns from it, and returns it.
  int code(int symbol, std::size_t offset, carryless::Coder& coder, Trace& trace);
  // The same for a decoder of a raw stream, in which the end marker has no place.
  std::uint8_t decode_byte(std::size_t offset, carryless::Coder& coder, Trace& trace);

  // For spec/ppmvc.md.
  const Context& current() const { return *current_; }
  std::uint64_t restarts() const { return restarts_; }
  void pass(int symbol);

 private:
  // The coding of one symbol, as far as it has come.
  struct Turn {
    int symbol = kUnknown;
    // The context that is being tried, and in the end the one that had the symbol.
    Context* found = nullptr;
    int first_escape = 0;
    const Context* credited = nullptr;
    // The longest context that has yet to be taught the symbol.
    Context* pupil = nullptr;
  };
  struct Channel;

  // coding.cpp. The three that return bool tell whether the context had the symbol.
  bool code_binary(Turn& turn, const Channel& channel);
  bool code_first(Turn& turn, const Channel& channel);
  bool code_after_escape(Turn& turn, const Context& escaped, const Channel& channel);
  void rescale_if_due(Context& context, int symbol);

  // update.cpp
  void move_on(Turn& turn);
  Context* update(Turn& turn);
  Context* build(const Turn& turn, Context& start);
  Context* create(Context& suffix, const Entry& entry, int last_byte);
  Context* plant_bookmarks(const Turn& turn);
  void teach(const Turn& turn, const Successor& successor);

  // restore.cpp
  void restart();
  void cut_off(const Turn& turn);
  void unteach(Context& context);
  void age(Context& context);
  void refit(Context& context, bool halve);
  void prune(Context& context);
  void prune_binary(Context& context);
  bool prune_through(Entry& entry, int order);
  void remove(Context& context);

  Context& root() { return contexts_.front(); }
  bool is_top(const Context& context) const { return context.order == settings_.order; }

  settings::Ppmii settings_;
  std::uint32_t top_units_;
  std::list<Context> contexts_;
  Context* current_ = nullptr;
  Bytes history_;
  Estimators estimators_;
  Ledger ledger_;
  std::uint64_t restarts_ = 0;
};

}  // namespace pmzip::reference::ppmii
