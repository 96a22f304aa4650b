#include "conformance/phrase/streams.hpp"

#include <algorithm>

#include "reference/phrase/rounds.hpp"

namespace pmzip::conformance::phrase {
namespace {

using namespace reference::phrase;

class Script : public Author {
 public:
  Script(std::string_view literals, std::vector<Naming> matches)
      : literals_(literals), matches_(std::move(matches)) {}

  std::uint8_t literal(const Window&, const Lane&) override {
    return next_literal_ < literals_.size() ? literals_[next_literal_++] : '-';
  }
  Naming match(const Window&, const Lane&, const Dictionary&) override {
    return next_match_ < matches_.size() ? matches_[next_match_++] : Naming();
  }

 private:
  std::string_view literals_;
  std::vector<Naming> matches_;
  std::size_t next_literal_ = 0;
  std::size_t next_match_ = 0;
};

class Whim : public Author {
 public:
  explicit Whim(Random& random) : random_(random) {}

  std::uint8_t literal(const Window&, const Lane&) override {
    return static_cast<std::uint8_t>(random_.below(8) == 0 ? random_.below(256)
                                                           : 62 + random_.below(3));
  }

  Naming match(const Window& window, const Lane& lane, const Dictionary& dictionary) override {
    Naming naming{.match_class = static_cast<int>(random_.below(kClasses))};
    const Kind kind = kind_of(naming.match_class);
    if (kind == Kind::none) return naming;
    Vertex vertex{.source = lane.position - lane.first_distance, .base = 2};
    if (kind == Kind::second_repeat) vertex.source = lane.position - lane.second_distance;
    if (kind == Kind::node || kind == Kind::leaf) {
      const std::vector<Vertex>& list = dictionary.list(kind);
      const Ranks ranks(naming.match_class, list.size());
      if (ranks.span == 0) return {};
      naming.offset = random_.below(ranks.span);
      vertex = list[list.size() - 1 - ranks.first - naming.offset];
    }
    Position longest = window.room(lane, vertex.source);
    if (kind == Kind::node) longest = std::min(longest, vertex.depth);
    if (random_.below(30) != 0) longest = std::min(longest, vertex.base + 6);
    if (longest <= vertex.base) return {};
    naming.value = static_cast<Position>(random_.below(longest - vertex.base));
    if (kind == Kind::node) naming.value = (naming.value + 1) % (vertex.depth - vertex.base);
    return naming;
  }

 private:
  Random& random_;
};

Written written_by(Author& author, const Codec& codec, std::size_t size) {
  reference::Trace trace;
  reference::AnsEncoder encoder(trace);
  Written written;
  try {
    Rounds(Settings(codec), size, author, encoder, trace).code(written.text);
  } catch (const reference::Violation&) {
    encoder.end_segment(0);
  }
  written.stream = encoder.finish();
  return written;
}

}  // namespace

Written scripted(const Codec& codec, std::size_t size, std::string_view literals,
                 std::vector<Naming> matches) {
  Script script(literals, std::move(matches));
  return written_by(script, codec, size);
}

Written with_random_choices(const Codec& codec, std::size_t size, Random& random) {
  Whim whim(random);
  return written_by(whim, codec, size);
}

}  // namespace pmzip::conformance::phrase
