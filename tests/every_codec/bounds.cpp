// The optimized engine loads whole words and vectors. It must not load a byte beyond its input,
// even one that it would ignore, since the input may lie at the edge of a mapping.

#include <sys/mman.h>
#include <unistd.h>

#include "conformance/sample_text.hpp"
#include "pmzip/raw.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::conformance {
namespace {

enum class Edge { start, end };

// A page between two that cannot be read.
class FencedPage {
 public:
  FencedPage() { EXPECT_EQ(mprotect(pages_ + size_, size_, PROT_READ | PROT_WRITE), 0); }
  FencedPage(const FencedPage&) = delete;
  FencedPage& operator=(const FencedPage&) = delete;
  ~FencedPage() { munmap(pages_, 3 * size_); }

  ByteView place(ByteView bytes, Edge edge) {
    std::uint8_t* const start = pages_ + (edge == Edge::start ? size_ : 2 * size_ - bytes.size());
    std::ranges::copy(bytes, start);
    return {start, bytes.size()};
  }

 private:
  std::size_t size_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::uint8_t* pages_ = static_cast<std::uint8_t*>(
      mmap(nullptr, 3 * size_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
};

void expect_round_trip_at_both_edges(const Codec& codec, const Bytes& text) {
  FencedPage page;
  for (const Edge edge : {Edge::start, Edge::end}) {
    const Bytes stream = encode_raw(codec, page.place(text, edge));
    EXPECT_EQ(decode_raw(codec, page.place(stream, edge), text.size()), text);
  }
}

PMZIP_FOR_EACH_CODEC(Bounds);

TEST_P(Bounds, NothingOutsideTheInputIsRead) {
  for (const Codec& codec : {Codec(info()), tiny_codec(info())}) {
    for (const std::size_t size : {1, 7, 17, 100, 1000}) {
      expect_round_trip_at_both_edges(codec, sample_text(TextKind::prose, size));
      expect_round_trip_at_both_edges(codec, sample_text(TextKind::repetitive, size));
    }
  }
}

}  // namespace
}  // namespace pmzip::conformance
