#include "conformance/blend/steering.hpp"

#include <cstdlib>
#include <optional>

#include "conformance/generators.hpp"
#include "reference/blend/watched.hpp"

namespace pmzip::conformance {
namespace {

class Steerer {
 public:
  Steerer(const Steering& steering, const Bytes& text) : steering_(steering), text_(text) {}

  bool answer(int first, int last, int input) {
    if (position_ != text_.size()) {
      position_ = text_.size();
      later_ = false;
      spelled_.reset();
    }
    // Spelling starts with a question about many bytes at once.
    if (first != last && !spelled_)
      spelled_ = 'a' + static_cast<int>(random_.below(steering_.letters));
    if (spelled_) return *spelled_ <= last;
    const bool yes = answer_vote(input);
    later_ = true;
    return yes;
  }

 private:
  bool answer_vote(int input) {
    const bool has_opinion = std::abs(input) >= steering_.least_input;
    if (steering_.lesson == Steering::Lesson::wrong_at_rank_0) {
      return (input > 0) == (later_ || !has_opinion);
    }
    return has_opinion ? (input > 0) == (text_.back() != 'a') : random_.below(2) == 1;
  }

  Steering steering_;
  const Bytes& text_;
  Random random_{1};
  std::size_t position_ = 0;
  bool later_ = false;
  std::optional<int> spelled_;
};

}  // namespace

Bytes steered_text(const Codec& codec, std::size_t size, const Steering& steering) {
  Bytes text;
  Steerer steerer(steering, text);
  reference::blend::decode_answers(
      codec, size, text, [&](int first, int last, int, const reference::blend::Vote& vote) {
        return steerer.answer(first, last, vote.input(steering.voter));
      });
  return text;
}

}  // namespace pmzip::conformance
