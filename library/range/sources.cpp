#include <algorithm>
#include <utility>

#include "pmzip/range.hpp"

namespace pmzip {

SourceAt source_at(ByteView bytes) {
  return [bytes](std::uint64_t offset, std::span<std::uint8_t> space) {
    const ByteView rest = bytes.subspan(std::min<std::uint64_t>(offset, bytes.size()));
    const std::size_t count = std::min(rest.size(), space.size());
    std::copy_n(rest.begin(), count, space.begin());
    return count;
  };
}

SourceAt forward_only(Source source) {
  return [source = std::move(source), position = std::uint64_t{0}](
             std::uint64_t offset, std::span<std::uint8_t> space) mutable -> std::size_t {
    if (offset < position) {
      throw Error(ErrorCode::bad_argument, "the source cannot go back to an earlier offset");
    }
    for (Bytes scrap; position < offset;) {
      scrap.resize(std::min(offset - position, 64 * kKiB));
      const std::size_t passed = source(scrap);
      if (passed == 0) return 0;
      position += passed;
    }
    const std::size_t count = source(space);
    position += count;
    return count;
  };
}

}  // namespace pmzip
