#include "pmzip/damage.hpp"

namespace pmzip {

const DamagePlace* damage_place(const Error& error) {
  return dynamic_cast<const DamagePlace*>(&error);
}

}  // namespace pmzip
