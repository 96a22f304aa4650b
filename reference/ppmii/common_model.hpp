#pragma once

// The model of spec/ppmii.md, as far as PPMd's variants I and H agree. The virtual functions are
// the rules in which they differ: model.hpp has those of I, and reference/ppmdh/ those of H.

#include <cstdint>
#include <list>
#include <string_view>

#include "reference/coders/choice_coder.hpp"
#include "reference/ppmii/context.hpp"
#include "reference/ppmii/estimators.hpp"
#include "reference/ppmii/ledger.hpp"
#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmii {

// The symbol that no context has: coded, it is the end marker (§3.4).
inline constexpr int kEndMarker = 256;
// What a decoder passes for the symbol that it has yet to learn.
inline constexpr int kUnknown = -1;

class CommonModel {
 public:
  CommonModel(const CommonModel&) = delete;
  CommonModel& operator=(const CommonModel&) = delete;

  // Codes the symbol at `offset` of the text, learns from it, and returns it.
  int code(int symbol, std::size_t offset, ChoiceCoder& coder);

  // The context in which the next byte's first choice is made.
  const Context& current() const { return *current_; }
  std::uint64_t restarts() const { return restarts_; }
  // Whether an end marker here is an escape from another context than the root.
  bool ends_above_root() const;

  // spec/priming.md §3 asks how much room is left.
  bool has_been_full() const { return has_been_full_; }
  const Ledger& ledger() const { return ledger_; }
  std::size_t history_length() const { return history_.size(); }

 protected:
  // The constants of a variant.
  struct Variant {
    Ledger::Variant ledger;
    Tables first_tables;
    // §4.2, step 4: a new entry adds at least this much to its context's total.
    int least_gain;
    // What the steps of §3.1, §3.2 and §3.3 cite.
    std::array<std::string_view, 3> sections;
  };

  // The coding and learning of one symbol, as far as it has come.
  struct Turn {
    int symbol = kUnknown;
    std::size_t offset = 0;
    // Null if both sides know the symbol already, so that no choice is written or read.
    ChoiceCoder* coder = nullptr;
    // The context that is being tried, and in the end the one that had the symbol: the spec's F.
    Context* found = nullptr;
    int first_escape = 0;
    const Context* credited = nullptr;
    // The longest context that has yet to be taught the symbol.
    Context* pupil = nullptr;
    // The rule to report if memory fills now.
    const Rule* if_full = nullptr;
  };

  // `top_units` is the size of a top context's home, which PPMVC makes larger.
  CommonModel(const Variant& variant, int order, std::uint32_t memory, std::uint32_t top_units,
              Trace& trace);
  ~CommonModel() = default;

  int take_turn(Turn turn);
  Context* build(Turn& turn, Context& start);
  void nudge(Context& context, int symbol, const Boundary& binary, const Boundary& larger) const;
  void restart();

  Context& root() { return contexts_.front(); }
  bool is_top(const Context& context) const { return context.order == max_order_; }

  Trace& trace_;
  std::list<Context> contexts_;
  Context* current_ = nullptr;
  Bytes history_;
  Estimators estimators_;
  Ledger ledger_;

 private:
  // §3.1: the row of the binary table, and what the symbol does to the count.
  virtual int binary_row(int count) const = 0;
  virtual int raised_binary_count(int count) const = 0;
  // §3.2: whether the first entry has predicted its symbol well.
  virtual bool is_easy(int count, int total) const = 0;
  // §3.3: where the escape table has the cell for this context.
  virtual Place escape_place(const Context& context, int excluded) const = 0;
  // §3.5, step 6: the count of the only entry that rescaling has left.
  virtual int lone_count(int count, int escape) const = 0;
  // §4.2, steps 2 and 3: what a larger pupil's escape count gains, and the new entry's count.
  virtual int escape_rise(const Context& pupil, const Context& found) const = 0;
  virtual int taught_count(int weight, int rest) const = 0;
  // §5.1, step 1: what building does to a suffix that it searches.
  virtual void touch(const Turn& turn, Context& context) const = 0;
  // §5.2: the count that a new context inherits from a base that is not binary.
  virtual int inherited_count(const Context& base, int count) const = 0;
  // §5.3: the next context, when the entry in F has no successor.
  virtual Context* plant_bookmarks(Turn& turn) = 0;
  // §6: makes room when memory is full.
  virtual void restore(const Turn& turn) = 0;

  // coding.cpp. The three that return bool tell whether the context had the symbol.
  class Choice;
  bool code_binary(Turn& turn);
  bool code_first(Turn& turn);
  bool code_after_escape(Turn& turn, const Context& escaped);
  void rescale(Context& context, int symbol);

  // learning.cpp
  void start();
  void learn(Turn& turn);
  Context* update(Turn& turn);
  void credit(Context& context, int symbol) const;
  void teach(const Turn& turn, const Successor& successor);
  Context* create_chain(Turn& turn, Context* base, Bookmark bookmark);
  Context* create(Context& suffix, const Entry& entry, int newest_byte);
  void report_full(const Turn& turn) const;

  const Variant& variant_;
  int max_order_;
  std::uint32_t top_units_;
  // §5.1: the entries that wait for a context. A member only so that its memory is reused.
  std::vector<Entry*> waiting_;
  std::uint64_t restarts_ = 0;
  bool has_been_full_ = false;
};

}  // namespace pmzip::reference::ppmii
