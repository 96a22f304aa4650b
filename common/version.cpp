#include "pmzip/pmzip.hpp"

namespace pmzip {

std::string_view version() { return PMZIP_VERSION; }

}  // namespace pmzip
