#include <xxhash.h>

// For builds that do not ask pkg-config. Frames made with an earlier XXH3 would open nowhere else.
static_assert(XXH_VERSION_NUMBER >= 800, "pmzip needs xxHash 0.8.0 or later, where XXH3 is final");
