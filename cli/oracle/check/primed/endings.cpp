#include "cli/oracle/check/primed/endings.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "conformance/generators.hpp"

namespace pmzip::oracle {
namespace {

using conformance::Random;

// After a few random bytes comes `count` times `byte`, and perhaps another random one.
struct MessageShape {
  std::uint8_t byte;
  std::size_t count;
  bool goes_on;
  const char* purpose;
};

// An encoder comes near to a run of zeros from below, so it writes FF bytes and then carries.
constexpr auto kMessageShapes = std::to_array<MessageShape>({
    {0x00, 1, false, "a message that ends with a zero"},
    {0x00, 3, false, "a message that ends with three zeros"},
    {0x00, 9, false, "a message whose last window is all zeros"},
    {0x00, 2, true, "a message that holds two zeros"},
    {0x00, 12, true, "a message that holds 12 zeros"},
    {0x00, 300, true, "a message that holds 300 zeros"},
    {0xFF, 2, false, "a message that ends with FF bytes"},
    {0xFF, 12, true, "a message that holds 12 FF bytes"},
});

class EndingSearch {
 public:
  explicit EndingSearch(const Coding& coding) : coding_(coding) {}

  // Unless it is `needed`, a message is kept only for a rule that few others have applied.
  void add_message(Bytes message, const char* purpose, bool needed) {
    constexpr int kEnough = 4;
    std::vector<const reference::Rule*> rules;
    const auto note = [&](const reference::Firing& firing) {
      const reference::Rule* rule = firing.rule;
      const bool is_ours = rule->section.starts_with("message_coder") ||
                           rule->kind == reference::RuleKind::rejection;
      if (is_ours && std::ranges::count(rules, rule) == 0) rules.push_back(rule);
    };
    Coding limited = coding_;
    limited.limit = kLongestEndingText;
    Reading reading = read_stream(limited, message, kLongestEndingText, {}, note);
    if (reading.fault && reading.fault->error == ErrorCode::too_large) return;
    if (!reading.fault) write_stream(coding_, reading.text, {}, note);
    const auto is_rare = [&](const reference::Rule* rule) { return times_[rule] < kEnough; };
    if (!needed && std::ranges::none_of(rules, is_rare)) return;
    for (const reference::Rule* rule : rules) ++times_[rule];
    Ending& ending = endings_.emplace_back(Ending{purpose, std::move(message)});
    if (!reading.fault) ending.text = std::move(reading.text);
  }

  void add_text(Bytes text, const char* purpose) {
    endings_.push_back({purpose, write_stream(coding_, text), std::move(text)});
  }

  std::vector<Ending> take() { return std::move(endings_); }

 private:
  const Coding& coding_;
  std::map<const reference::Rule*, int> times_;
  std::vector<Ending> endings_;
};

Bytes random_bytes(std::size_t most, Random& random) {
  const std::size_t size = random.between(1, most);
  return generate_text(conformance::TextKind::random, size, random);
}

}  // namespace

std::vector<Ending> find_endings(const Coding& coding, std::uint64_t longest_run) {
  EndingSearch search(coding);
  search.add_text({}, "the empty text");
  for (const std::uint8_t byte : Bytes{0x00, 0xFF}) {
    for (const std::size_t size : {1, 2, 8}) {
      search.add_message(Bytes(size, byte), "a message at one end of the interval", true);
    }
  }
  Random random(0);
  // The reference reads the sample anew for each try.
  const std::size_t tries =
      std::clamp<std::size_t>(256 * kKiB / (coding.sample->size() + 1), 8, 400);
  for (std::size_t turn = 0; turn < tries; ++turn) {
    search.add_message(random_bytes(3, random), "a message of a few bytes", false);
  }
  for (const MessageShape& shape : kMessageShapes) {
    for (int turn = 0; turn < 3; ++turn) {
      Bytes message = random_bytes(5, random);
      message.resize(message.size() + shape.count, shape.byte);
      if (shape.goes_on) message.push_back(static_cast<std::uint8_t>(random.between(1, 254)));
      search.add_message(std::move(message), shape.purpose, true);
    }
  }
  // A byte that costs next to nothing still claims a point, so the points grow long.
  for (const std::size_t size : {300, 3000, 20000}) {
    if (size <= longest_run) search.add_text(Bytes(size, 'a'), "a run, which claims many points");
  }
  return search.take();
}

}  // namespace pmzip::oracle
