// Messages: the optimized engine against the reference, and what a Dictionary promises.

#include <atomic>
#include <map>
#include <numeric>
#include <sstream>
#include <thread>

#include "conformance/priming/engines.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/vectors.hpp"
#include "library/dictionary/model_pool.hpp"
#include "pmzip/reference_dictionary.hpp"
#include "tests/library/samples.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

using test::fails_with;

constexpr std::array kPrimable{"blend", "ppmii"};

TEST(Messages, BothEnginesObeyTheVectors) {
  for (const PrimedVector& vector : primed_vectors()) {
    for (const Engine engine : kEngines) {
      const PrimedEngine primed(engine, vector.codec, vector.sample);
      const Verdict verdict = vector.is_frame() ? primed.decompress(vector.stream)
                                                : primed.decode_message(vector.stream, vector.size);
      EXPECT_TRUE(verdict == (Verdict{vector.text, vector.error}))
          << vector.name << ": " << verdict.describe();
      // The reference wrote them.
      if (!vector.canonical || engine == Engine::reference) continue;
      EXPECT_EQ(vector.is_frame() ? primed.compress(vector.text, kDefaultBlockSize)
                                  : primed.encode_message(vector.text),
                vector.stream)
          << vector.name;
    }
  }
}

// Text of any kind, or a piece of the sample with a change, which the model follows deeply.
Bytes text_for(ByteView sample, std::size_t max_size, Random& random) {
  if (sample.empty() || random.below(2) == 0) return generate_text(max_size, random);
  const ByteView rest = sample.subspan(random.below(sample.size()));
  return damage(
      test::joined({rest.first(std::min<std::size_t>(rest.size(), random.below(max_size)))}),
      random);
}

// One dictionary serves texts, damaged messages and limits in turn. The reference starts afresh
// each time, so anything that a call leaves behind in the optimized model shows.
void compare_engines(const Codec& codec, ByteView sample, std::size_t max_size, Random& random,
                     std::map<std::string, int>& seen) {
  const PrimedEngine reference(Engine::reference, codec, sample);
  const PrimedEngine optimized(Engine::optimized, codec, sample);
  const auto count = [&](const reference::Firing& firing) {
    if (firing.rule->kind == reference::RuleKind::event) ++seen[std::string(firing.rule->name)];
  };
  std::vector<std::pair<Bytes, Bytes>> pairs;
  for (int round = 0; round < 3; ++round) {
    const Bytes text = text_for(sample, max_size, random);
    const Bytes message = reference::encode_message({codec, sample}, text, {}, count);
    ASSERT_EQ(optimized.encode_message(text), message) << "round " << round;
    pairs.emplace_back(text, message);

    const Bytes damaged = damage(message, random);
    const std::size_t limit = random.below(2 * max_size);
    const Verdict verdict = optimized.decode_message(damaged, limit);
    ASSERT_TRUE(verdict == reference.decode_message(damaged, limit)) << verdict.describe();
    ++seen[verdict.error ? verdict.describe() : "another text"];
    // A text has one message, so no two strings decode alike.
    if (!verdict.error) {
      ASSERT_EQ(optimized.encode_message(verdict.text), damaged);
    }
  }
  for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) {
    ASSERT_TRUE(optimized.decode_message(pair->second, pair->first.size()) == Verdict{pair->first});
  }
}

std::map<std::string, int> compare_engines(const char* name, std::uint64_t first_seed, int cases,
                                           std::size_t sample_size, std::size_t text_size) {
  std::map<std::string, int> seen;
  for (std::uint64_t seed = first_seed; seed < first_seed + cases; ++seed) {
    Random random(seed);
    const Codec codec = generate_codec(Codec::parse(name).info(), random);
    const Bytes sample =
        seed % 3 == 0 ? log_text(random.below(sample_size)) : generate_text(sample_size, random);
    SCOPED_TRACE(codec.to_string() + ", seed " + std::to_string(seed));
    compare_engines(codec, sample, text_size, random, seen);
    if (testing::Test::HasFailure()) break;
  }
  return seen;
}

void expect_seen(std::map<std::string, int> seen, std::initializer_list<const char*> names) {
  for (const char* name : names) EXPECT_GT(seen[name], 0) << name;
}

TEST(Messages, TheEnginesAgreeOnBlend) {
  expect_seen(compare_engines("blend", 0, 12, 400, 200),
              {"blend.match_found", "too_large", "another text"});
}

TEST(Messages, TheEnginesAgreeOnPpmii) {
  expect_seen(
      compare_engines("ppmii", 0, 30, 400, 400),
      {"priming.memory_full", "ppmii.restart", "ppmii.cut_off", "too_large", "another text"});
}

TEST(SlowMessages, TheEnginesAgreeOnManyMoreCases) {
  expect_seen(compare_engines("blend", 100, 50, 1500, 600), {"blend.match_dropped"});
  expect_seen(compare_engines("ppmii", 100, 150, 1500, 1500), {"ppmii.cut_off"});
}

// Rejections are rare, so the fast engine looks for them, and the reference confirms each.
TEST(SlowMessages, TheEnginesRejectTheSameShortStrings) {
  const Bytes sample = log_text(100);
  std::map<std::string, int> seen;
  for (const char* name : {"blend:effort=1,memory=8KiB", "ppmii:memory=16KiB"}) {
    const PrimedEngine reference(Engine::reference, Codec::parse(name), sample);
    const PrimedEngine optimized(Engine::optimized, Codec::parse(name), sample);
    Random random(1);
    for (int count = 0; count < 4000; ++count) {
      const Bytes bytes = generate_text(TextKind::random, random.between(1, 4), random);
      const Verdict verdict = optimized.decode_message(bytes, 1000);
      if (verdict.error) {
        ASSERT_EQ(reference.decode_message(bytes, 1000).error, verdict.error) << name;
        ++seen[std::string(name, 5).append(" ").append(verdict.describe())];
      } else {
        ASSERT_EQ(optimized.encode_message(verdict.text), bytes) << name;
      }
    }
  }
  expect_seen(seen, {"blend truncated", "ppmii truncated", "ppmii bad_escape"});
}

// Sample by sample, the gap and the room for the history shrink past their bounds.
TEST(SlowMessages, TheEnginesHalveTheSamePrimers) {
  Bytes unlike(256);
  std::iota(unlike.begin(), unlike.end(), 0);
  const Bytes record = log_text(30);
  std::map<std::string, int> seen;
  const auto count = [&](const reference::Firing& firing) {
    if (firing.rule->section == "priming 3") ++seen[std::string(firing.rule->name)];
  };
  for (const Bytes& whole : {log_text(256), unlike}) {
    for (const std::uint64_t memory : {2048, 2115, 3072}) {
      const Codec codec(Codec::parse("ppmii").info(), std::array<std::uint64_t, 2>{2, memory});
      for (std::size_t size = 0; size <= whole.size(); ++size) {
        const ByteView sample = ByteView(whole).first(size);
        ASSERT_EQ(Dictionary(sample, codec).compress(record),
                  reference::encode_message({codec, sample}, record, {}, count))
            << memory << ", " << size;
      }
    }
  }
  expect_seen(seen, {"priming.small_gap", "priming.long_history", "priming.halved_again"});
}

// A long text changes more of the model than is worth undoing piece by piece.
TEST(SlowMessages, ALongTextThatFillsTheModelLeavesNothingBehind) {
  const Bytes sample = log_text(20'000);
  const Bytes record = log_text(100, 9000);
  const Bytes text = test::joined({test::prose(60'000), sample_text(TextKind::random, 20'000)});
  for (const auto& [name, event] : {std::pair{"blend:effort=1,memory=256KiB", "blend.match_found"},
                                    {"ppmii:memory=512KiB", "ppmii.restart"},
                                    {"ppmii:memory=512KiB,restore=cutoff", "ppmii.cut_off"}}) {
    const Dictionary dictionary(sample, Codec::parse(name));
    const Bytes before = dictionary.compress(record);
    bool happened = false;
    const auto note = [&, event = event](const reference::Firing& firing) {
      happened = happened || firing.rule->name == event;
    };
    const Bytes message = dictionary.compress(text);
    EXPECT_TRUE(message == reference::encode_message({dictionary.codec(), sample}, text, {}, note));
    EXPECT_TRUE(happened) << name;
    EXPECT_EQ(dictionary.compress(record), before) << name;
    EXPECT_TRUE(dictionary.decompress(message) == text) << name;
    EXPECT_EQ(dictionary.decompress(before), record) << name;
  }
}

TEST(Messages, TheLimitIsTheSizeOfTheText) {
  for (const char* name : kPrimable) {
    const Dictionary dictionary(bytes_of("aaaa"), Codec::parse(name));
    const Bytes text(100'000, 'a');
    const Bytes message = dictionary.compress(text);
    EXPECT_LT(message.size(), 200U);
    EXPECT_THAT([&] { dictionary.decompress(message, text.size() - 1); },
                fails_with("too_large: the text is larger than 99999B"));
    EXPECT_THAT([&] { dictionary.decompress(message, 0); }, fails_with("too_large"));
    EXPECT_TRUE(dictionary.decompress(message, text.size()) == text);
    EXPECT_TRUE(dictionary.decompress(message, kNoLimit) == text);
    EXPECT_EQ(dictionary.decompress({}, 0), Bytes());
  }
}

TEST(Messages, ADictionaryKeepsItsOwnSampleAndRefusesWhatItCannotUse) {
  Bytes sample = log_text(300);
  const Dictionary copy = [&] {
    const Dictionary first = Dictionary::deferred(sample, Codec::parse("ppmii"));
    Dictionary second(ByteView{}, Codec::parse("ppmii"));
    return second = first;
  }();
  std::ranges::fill(sample, 0);
  const Bytes record = log_text(40, 99);
  EXPECT_EQ(copy.compress(record),
            reference::encode_message({copy.codec(), log_text(300)}, record));
  EXPECT_EQ(copy.id().size, 300U);

  // Sizes are judged before a byte is read.
  EXPECT_THAT(
      [&] {
        Dictionary({sample.data(), kMaxSampleSize + 1}, copy.codec());
      },
      fails_with("too_large: a dictionary holds at most 64MiB"));
  EXPECT_THAT([&] { copy.compress({sample.data(), kMaxRawSize + 1}); }, fails_with("too_large"));
  for (const CodecInfo& info : codecs()) {
    if (can_be_primed(info)) continue;
    EXPECT_THAT([&] { Dictionary(sample, Codec(info)); }, fails_with("cannot use a dictionary"));
  }
  EXPECT_THAT([] { primed_level_codec(kMaxLevel + 1); }, fails_with("bad_argument"));
}

TEST(Messages, TheModelIsCopiedOnlyWhenNoCopyIsFree) {
  library::ModelPool pool(Codec::parse("ppmii:memory=8KiB"), std::make_shared<const Bytes>(), 0);
  optimized::Checkpoints unheard;
  const auto two_at_once = [&] {
    const auto first = pool.lend(unheard);
    EXPECT_NE(pool.lend(unheard).operator->(), first.operator->());
  };
  for (int round = 0; round < 3; ++round) pool.lend(unheard);
  EXPECT_EQ(pool.copies(), 1U);
  for (int round = 0; round < 3; ++round) two_at_once();
  EXPECT_EQ(pool.copies(), 2U);
}

Control cancelling_at_once() {
  Control control;
  control.set_listener([](const Progress&) { throw Error(ErrorCode::cancelled); });
  return control;
}

TEST(Messages, CancelledWorkLeavesTheDictionaryAsItWas) {
  const Bytes sample = log_text(40'000);
  const Bytes record = log_text(50, 9000);
  for (const char* name : {"blend:effort=1", "ppmii:order=3"}) {
    const Codec codec = Codec::parse(name);
    EXPECT_THAT([&] { Dictionary(sample, codec, cancelling_at_once()); }, fails_with("cancelled"));
    // Once while the sample is read, and once in each direction within a text.
    const Dictionary dictionary = Dictionary::deferred(sample, codec);
    EXPECT_THAT([&] { dictionary.compress(record, cancelling_at_once()); },
                fails_with("cancelled"));
    const Bytes message = dictionary.compress(record);
    EXPECT_THAT([&] { dictionary.compress(sample, cancelling_at_once()); },
                fails_with("cancelled"));
    const Control control;
    const Bytes longer = dictionary.compress(sample, control);
    EXPECT_EQ(control.progress().finished_output, longer.size());
    EXPECT_THAT([&] { dictionary.decompress(longer, kNoLimit, cancelling_at_once()); },
                fails_with("cancelled"));
    EXPECT_EQ(dictionary.compress(record), message);
    EXPECT_EQ(dictionary.decompress(message, kNoLimit, control), record);
    EXPECT_EQ(control.progress().finished_output, record.size());
  }
}

TEST(ThreadsSharingADictionary, GetTheMessagesOfOneThread) {
  const Bytes sample = log_text(2000);
  for (const char* name : kPrimable) {
    const Dictionary alone(sample, Codec::parse(name));
    std::vector<Bytes> messages(40);
    for (int number = 0; number < 40; ++number) {
      messages[number] = alone.compress(log_text(60, 1000 + number));
    }
    // Deferred, so that the threads also race to read the sample.
    const Dictionary shared = Dictionary::deferred(sample, alone.codec());
    std::atomic<int> right = 0;
    const auto work = [&](int first) {
      for (int step = 0; step < 40; ++step) {
        const int number = (first + 7 * step) % 40;
        const Bytes text = log_text(60, 1000 + number);
        const Verdict cut = verdict_of([&] { return shared.decompress(messages[number], 30); });
        right +=
            int{cut.error == ErrorCode::too_large && shared.compress(text) == messages[number] &&
                shared.decompress(messages[number]) == text};
      }
    };
    std::array<std::thread, 4> threads;
    for (int first = 0; first < 4; ++first) threads.at(first) = std::thread(work, first);
    for (std::thread& thread : threads) thread.join();
    EXPECT_EQ(right, 4 * 40) << name;
  }
}

TEST(ThreadsSharingADictionary, OneThatWaitsForTheSampleCanBeCancelled) {
  const Dictionary dictionary =
      Dictionary::deferred(log_text(40'000), Codec::parse("ppmii:order=3"));
  const Bytes record = log_text(50, 9000);
  Verdict waiter;
  Control control;
  // The reader stands still here until the waiter has given up.
  control.set_listener([&](const Progress&) {
    if (waiter.error) return;
    std::thread([&] {
      waiter = verdict_of([&] { return dictionary.compress(record, cancelling_at_once()); });
    }).join();
  });
  EXPECT_EQ(dictionary.decompress(dictionary.compress(record, control)), record);
  EXPECT_EQ(waiter.error, ErrorCode::cancelled);
}

// Each line of messages.txt has a codec or a level, and the message of text.txt in hexadecimal.
TEST(SlowReleasedPriming, BothEnginesReadAndWriteTheMessagesAndTheFrames) {
  const auto released = [](const char* name) {
    return test::read_file(test::source_path("tests/released/priming/") + name);
  };
  const Bytes sample = released("sample.txt");
  const Bytes text = released("text.txt");
  const Bytes list = released("messages.txt");
  std::istringstream lines(std::string(list.begin(), list.end()));
  int count = 0;
  for (std::string name, hex; lines >> name >> hex; ++count) {
    const Codec codec = name == "default" ? default_dictionary_codec()
                        : name[0] == '-'  ? primed_level_codec(name[1] - '0')
                                          : Codec::parse(name);
    Bytes message;
    for (std::size_t place = 0; place < hex.size(); place += 2) {
      message.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(place, 2), nullptr, 16)));
    }
    for (const Engine engine : kEngines) {
      const PrimedEngine primed(engine, codec, sample);
      EXPECT_EQ(primed.encode_message(text), message) << name;
      EXPECT_TRUE(primed.decode_message(message, text.size()) == Verdict{text}) << name;
    }
  }
  EXPECT_EQ(count, 14);

  const Bytes file = released("frames.pmz");
  ASSERT_EQ(list_frames(file).size(), 6U);
  for (const Engine engine : kEngines) {
    Bytes rewritten;
    for (const FrameInfo& frame : list_frames(file)) {
      const PrimedEngine primed(engine, frame.header.codec, sample);
      EXPECT_TRUE(primed.decompress(test::slice(file, rewritten.size(), frame.frame_size)) ==
                  Verdict{text});
      sink_into(rewritten)(primed.compress(text, frame.header.block_size));
    }
    EXPECT_TRUE(rewritten == file);
  }
}

}  // namespace
}  // namespace pmzip::conformance
