#pragma once

// spec/ppmdh.md: the model of PPMd variant H. Like the spec, this has only what differs from
// variant I. The rest is in reference/ppmii/common_model.hpp.

#include "common/settings/ppmdh.hpp"
#include "reference/ppmii/common_model.hpp"

namespace pmzip::reference::ppmdh {

class Model final : public ppmii::CommonModel {
 public:
  Model(const settings::Ppmdh& settings, Trace& trace);

 private:
  using Context = ppmii::Context;

  static const Variant& variant();

  int binary_row(int count) const override;
  int raised_binary_count(int count) const override;
  bool is_easy(int count, int total) const override;
  ppmii::Place escape_place(const Context& context, int excluded) const override;
  int lone_count(int count, int escape) const override;
  int escape_rise(const Context& pupil, const Context& found) const override;
  int taught_count(int weight, int rest) const override;
  void touch(const Turn& turn, Context& context) const override;
  int inherited_count(const Context& base, int count) const override;
  Context* plant_bookmarks(Turn& turn) override;
  void restore(const Turn& turn) override;
};

}  // namespace pmzip::reference::ppmdh
