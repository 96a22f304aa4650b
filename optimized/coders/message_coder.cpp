#include "optimized/coders/message_coder.hpp"

namespace pmzip::optimized::message_coder {

[[gnu::noinline]] bool Decoder::code(std::uint32_t chance) {
  const std::uint64_t share = share_of_yes(chance);
  const bool yes = Math::means_yes(code_, share);
  answer(share, yes);
  return yes;
}

void Decoder::reject_as_truncated() { throw Error(ErrorCode::truncated); }

}  // namespace pmzip::optimized::message_coder
