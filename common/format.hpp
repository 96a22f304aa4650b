#pragma once

namespace pmzip::conformance {

enum class Format { raw, zip98, pmz };

}  // namespace pmzip::conformance
