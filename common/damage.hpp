#pragma once

#include <string>

#include "pmzip/damage.hpp"

namespace pmzip {

// These two are inline, since both shared libraries need them and neither exports them.
inline std::string part_in_words(const DamagePlace& place) {
  using enum DamagePlace::Part;
  const std::string frame = "frame " + std::to_string(place.frame);
  const std::string block = "block " + std::to_string(place.block);
  if (place.part == header) return "in the header of " + frame;
  if (place.part == record) return "where " + block + " or the end of " + frame + " is due";
  if (place.part == end_record) return "in the end record of " + frame;
  return place.part == payload ? "in " + block : "after " + frame;
}

// "the file is damaged in block 3, at offset 5120: ", and then the code's own message.
inline std::string damage_cause(ErrorCode code, const DamagePlace& place) {
  return "the file is damaged " + part_in_words(place) + ", at offset " +
         std::to_string(place.offset) + ": " + std::string(error_message(code));
}

// An error in which `damage_place` finds a place. `Base` is Error or a class derived from it, and
// takes `details` between the code and the cause.
template <class Base = Error>
class Damaged final : public Base, public DamagePlace {
 public:
  template <class... Details>
  Damaged(ErrorCode error, const DamagePlace& place, Details... details)
      : Base(error, details..., damage_cause(error, place)), DamagePlace(place) {}
};

}  // namespace pmzip
