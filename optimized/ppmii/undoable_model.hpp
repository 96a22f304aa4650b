#pragma once

#include "optimized/ppmii/model.hpp"
#include "optimized/support/change_log.hpp"

namespace pmzip::optimized::ppmii {

// A copy of a model, which notes what coding changes so that it can be undone. The loops are
// templates, so they call these members in place of those that they hide.
class UndoableModel : public Model {
 public:
  // `original` has these settings, outlives this and does not change.
  UndoableModel(const settings::Ppmii& settings, const Model& original);
  UndoableModel(const UndoableModel&) = delete;
  UndoableModel& operator=(const UndoableModel&) = delete;
  ~UndoableModel() = default;

  void undo();

  void note_change(Context context) { log_.note(context.unit(), kUnit); }
  void note_change(Context context, List list, unsigned last) {
    note_change(context);
    log_.note(list.link(last), 6 * (last + 1));
  }

  void restore(Context start, Context untaught, Context found);

 private:
  const Model& original_;
  ChangeLog log_;
};

}  // namespace pmzip::optimized::ppmii
