#pragma once

// spec/ppmii.md: the model of PPMd variant I. What variant H has too is in common_model.hpp.

#include <cstdint>

#include "common/settings/ppmii.hpp"
#include "reference/ppmii/common_model.hpp"

namespace pmzip::reference::ppmii {

class Model final : public CommonModel {
 public:
  // `top_units` is the size of the home of a context of the maximum order (§5.2).
  Model(const settings::Ppmii& settings, Trace& trace, std::uint32_t top_units = 1);

  // Like `code`, for a decoder of a raw stream, in which the end marker has no place.
  std::uint8_t decode_byte(std::size_t offset, ChoiceCoder& coder);

  // spec/ppmvc.md §4: two ways to take in a byte that both sides know already.
  void code_silently(int symbol);
  void pass(int symbol);

 private:
  static const Variant& variant();

  // model.cpp
  int binary_row(int count) const override;
  int raised_binary_count(int count) const override;
  bool is_easy(int count, int total) const override;
  Place escape_place(const Context& context, int excluded) const override;
  int lone_count(int count, int escape) const override;
  int escape_rise(const Context& pupil, const Context& found) const override;
  int taught_count(int weight, int rest) const override;
  void touch(const Turn& turn, Context& context) const override;
  int inherited_count(const Context& base, int count) const override;
  Context* plant_bookmarks(Turn& turn) override;
  void restore(const Turn& turn) override;

  // cutoff.cpp
  void cut_off(const Turn& turn);
  void unteach(Context& context);
  void age(Context& context);
  Block collapse(Context& context) const;
  void refit(Context& context, bool halve);
  void prune(Context& context);
  void prune_binary(Context& context);
  void prune_larger(Context& context);
  bool test(Entry& entry, const Context& context);
  void remove(Context& context);

  bool cuts_off_;
  // It decides nothing but a rule that is reported.
  bool was_cut_off_ = false;
};

// The rules of the model, of its ledger and of the carry-less coder, in a raw stream.
Rules model_rules();
// The same for a stream that ends with the end marker.
Rules marked_model_rules();

}  // namespace pmzip::reference::ppmii
