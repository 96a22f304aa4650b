#include "conformance/ppmc/crafter.hpp"

namespace pmzip::conformance {
namespace {

Vector words(std::string_view codec, std::string_view label, std::string_view text,
             std::string_view recipe) {
  return encoded(codec, label, bytes_of(text), recipe);
}

Vectors word_vectors() {
  return {
      words("vlppm", "ends-at-prefix", "window win", "The text ends before the look-up."),
      words("vlppm", "ends-in-suffix", "window wind", "The text ends after an escape, in S2."),
      words("vlppm", "ends-with-hit", "window window", "A hit reaches the end of the text."),
      words("vlppm", "longer-word", "wind window wind window",
            "An entry that only begins the suffix is no hit."),
      words("vlppm", "letters",
            "AZaz@AZaz[AZaz`AZaz{AZaz\xC1"
            "AZaz\xFA"
            "azAZ AZaZ",
            "The bytes next to the letters, and letters plus 128, end a word. Case matters."),
      words("vlppm", "word-order", "cona conb conc cond cond conc conb cona cond",
            "A counted suffix swaps with the first entry of its count."),
      words("vlppm", "blacklist", "lettuce let lettuce lettuce let.",
            "'let' pays one escape. After that its prefix has no look-up and learns nothing."),
      words("vlppm", "short-word-first", "let lettuce lettuce",
            "A prefix with no dictionary does not go on the blacklist."),
      words("vlppm:blacklist=off", "empty-suffix", "let lettuce let lettuce let.",
            "The empty suffix is an entry, and its hit gives no bytes."),
      words("vlppm:prefix=1", "shortest-prefix", "an at an a an", "S0 leads straight to S2."),
      words("vlppm:prefix=8", "longest-prefix", "dictionary Dictionary dictionary",
            "Two prefixes of 8 letters that differ only in the first."),
      words("vlppm:suffix=3", "suffix-limit", "windows windows window windows window",
            "A suffix of 3 letters is learnt. One of 4 is not, and makes no dictionary."),
      words("vlppm:dictionary=2", "full-dictionary", "cona conb conb conc cona conb conc",
            "A new suffix takes the place of the last entry."),
      words("vlppm:ceiling=4", "word-halving", "cona cona cona conb conb cona conb",
            "A dictionary's counts halve as their sum reaches 4."),
      words("vlppm:words=3,dictionary=1", "word-restart", "lets let cona conb conb lets lets",
            "A replacement is the third word learnt, and empties dictionaries and blacklist."),
      words("vlppm:entries=8", "context-restart", "window window window",
            "The dictionaries outlive restarts of the context model."),
  };
}

Vectors crafted_vectors() {
  return {
      accepted(
          "vlppm", "needless-escape",
          PpmcCrafter("vlppm")
              .spell("window win")
              .choose({1, 1}, 1)
              .spell("dow win")
              .choose({2, 1}, 0, "dow")
              .finish(),
          bytes_of("window window window"),
          "The second word escapes and is spelt. That counts its entry, so the third has 2/3."),
      accepted("vlppm", "letter-after-hit",
               PpmcCrafter("vlppm")
                   .spell("window win")
                   .choose({1, 1}, 0, "dow")
                   .spell("win")
                   .choose({2, 1}, 0, "dow")
                   .finish(),
               bytes_of("window windowwindow"),
               "Letters follow a hit. They begin a new prefix, which has its own look-up."),
      accepted("vlppm:blacklist=off", "letter-after-empty-hit",
               PpmcCrafter("vlppm")
                   .spell("let let")
                   .choose({1, 1}, 0)
                   .spell("let")
                   .choose({2, 1}, 0)
                   .spell(".")
                   .finish(),
               bytes_of("let letlet."), "Letters follow a hit on the empty suffix."),
      rejected("vlppm", "overshoot",
               PpmcCrafter("vlppm").spell("window win").choose({1, 1}, 0).finish(), 12,
               ErrorCode::overshoot, "vlppm 4.3",
               "The stream of 'window window', with a size one short of the hit's end."),
      rejected("vlppm", "far-overshoot",
               PpmcCrafter("vlppm").spell("window win").choose({1, 1}, 0).finish(), 11,
               ErrorCode::overshoot, "vlppm 4.3",
               "The stream of 'window window', with a size two short of the hit's end."),
  };
}

}  // namespace

Vectors vlppm_vectors() {
  Vectors vectors = context_model_vectors("vlppm");
  for (const Vectors& more : {word_vectors(), crafted_vectors()}) {
    vectors.insert(vectors.end(), more.begin(), more.end());
  }
  return vectors;
}

}  // namespace pmzip::conformance
