#include "optimized/ppmii/undoable_model.hpp"

#include "optimized/support/gates.hpp"

namespace pmzip::optimized::ppmii {

UndoableModel::UndoableModel(const settings::Ppmii& settings, const Model& original)
    : Model(settings, kMaxRawSize), original_(original), log_(arena.log_against(original.arena)) {
  arena.log = &log_;
  log_.note_everything();
  undo();
}

void UndoableModel::undo() {
  if (!log_.undo()) arena.copy_contents(original_.arena);
  arena.copy_accounts(original_.arena);
  situation = original_.situation;
  estimates = original_.estimates;
}

// Priming leaves a sixteenth of the arena free. A message that has used that up has taken longer
// than a copy of the model does.
void UndoableModel::restore(Context start, Context untaught, Context found) {
  note_passed(Gate::ppmii_full_message);
  log_.note_everything();
  Model::restore(start, untaught, found);
}

}  // namespace pmzip::optimized::ppmii
