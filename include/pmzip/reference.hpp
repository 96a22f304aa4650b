#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"
#include "pmzip/rules.hpp"
#include "pmzip/trace.hpp"

/// The reference engine: the specs as code. Slow, and able to report every step.
/// Its decoders append to an empty `text`, which keeps what was decoded before a `Violation`.
namespace pmzip::reference {

PMZIP_API Bytes encode_raw(const Codec& codec, ByteView text, const StepListener& listener = {});
PMZIP_API void decode_raw(const Codec& codec, ByteView stream, std::uint64_t size, Bytes& text,
                          const StepListener& listener = {});

/// The data of a ZIP entry of method 98. `codec` is `ppmii` with 1 to 256 whole MiB.
PMZIP_API Bytes encode_zip98(const Codec& codec, ByteView text, const StepListener& listener = {});
/// Throws `too_large` rather than decode more than `max_size` bytes.
PMZIP_API void decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                            const StepListener& listener = {});

/// The same four, which also report each rule as it is applied. Either listener may be empty.
namespace with_rules {

PMZIP_API Bytes encode_raw(const Codec& codec, ByteView text, const StepListener& on_step,
                           const RuleListener& on_rule);
PMZIP_API void decode_raw(const Codec& codec, ByteView stream, std::uint64_t size, Bytes& text,
                          const StepListener& on_step, const RuleListener& on_rule);
PMZIP_API Bytes encode_zip98(const Codec& codec, ByteView text, const StepListener& on_step,
                             const RuleListener& on_rule);
PMZIP_API void decode_zip98(ByteView stream, std::uint64_t max_size, Bytes& text,
                            const StepListener& on_step, const RuleListener& on_rule);

}  // namespace with_rules
}  // namespace pmzip::reference
