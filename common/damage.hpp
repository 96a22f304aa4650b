#pragma once

#include <string>

#include "pmzip/damage.hpp"

namespace pmzip {

// "the file is damaged in block 3, at offset 5120: ", and then the code's own message.
std::string damage_cause(ErrorCode code, const DamagePlace& place);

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
