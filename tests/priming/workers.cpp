// The optimized engine's workers undo what a message has changed. Whatever one has been through, it
// must code as a new one does.

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>

#include "conformance/generators.hpp"
#include "optimized/ppmii/ppmii.hpp"
#include "optimized/priming.hpp"
#include "optimized/support/cpu.hpp"
#include "optimized/support/gates.hpp"

namespace pmzip::optimized {
namespace {

using conformance::generate_text;
using conformance::Random;
using conformance::TextKind;

std::unique_ptr<const PrimedModel> primed_with(const Codec& codec, ByteView sample) {
  Checkpoints unheard;
  return prime(codec, sample, primed_table_size(codec, sample.size(), 0), unheard);
}

Bytes message_from(PrimedWorker& worker, ByteView text) {
  Checkpoints unheard;
  return worker.encode(text, unheard);
}

Bytes text_from(PrimedWorker& worker, ByteView message, std::size_t limit) {
  Checkpoints unheard;
  return worker.decode(message, limit, unheard);
}

// A worker, and what it must give for a text that visits the whole model.
class UsedWorker {
 public:
  UsedWorker(const Codec& codec, ByteView sample, ByteView probe)
      : model_(primed_with(codec, sample)),
        worker_(model_->make_worker()),
        probe_(probe.begin(), probe.end()),
        expected_(message_from(*model_->make_worker(), probe)) {}

  PrimedWorker& operator*() const { return *worker_; }
  PrimedWorker* operator->() const { return worker_.get(); }
  bool is_as_new() const { return message_from(*worker_, probe_) == expected_; }

 private:
  std::unique_ptr<const PrimedModel> model_;
  std::unique_ptr<PrimedWorker> worker_;
  Bytes probe_;
  Bytes expected_;
};

// A piece of `text`, with a few bytes changed.
Bytes varied_piece(ByteView text, std::size_t size, Random& random) {
  const ByteView piece = text.subspan(random.below(text.size() - size), size);
  Bytes varied(piece.begin(), piece.end());
  for (std::uint8_t& byte : varied) {
    if (random.below(16) == 0) byte = static_cast<std::uint8_t>(random.next());
  }
  return varied;
}

std::optional<ErrorCode> block_error(PrimedWorker& worker, ByteView message, Bytes& text,
                                     Checkpoints& checkpoints) {
  try {
    worker.decode_block(message, text, checkpoints);
  } catch (const Error& error) {
    return error.code();
  }
  return std::nullopt;
}

// Returns the start of `text` that leaves a model with just the gap that priming asks for.
ByteView nearly_filling(const Codec& codec, ByteView text) {
  ppmii::Model model(settings::Ppmii(codec), text.size());
  carryless::Output output([](ByteView) {}, text.size());
  std::size_t size = 0;
  for (; model.arena.gap() >= model.arena.size() / 16; ++size) {
    ppmii::encode_piece(model, output, text.subspan(size, 1));
  }
  return text.first(size - 1);
}

TEST(PrimedWorkers, ShortMessagesAreUndoneWithoutCopyingTheModel) {
  Random random(1);
  for (const char* name : {"blend:effort=1,skip=9", "blend:effort=2,ceiling=2", "blend",
                           "ppmii:order=3,memory=1", "ppmii:order=16,memory=2"}) {
    const Bytes sample = generate_text(TextKind::prose, 6000, random);
    const UsedWorker worker(Codec::parse(name), sample, sample);
    forget_passed_gates();
    for (int i = 0; i < 200; ++i) {
      const Bytes text = varied_piece(sample, random.between(1, 3), random);
      ASSERT_EQ(text_from(*worker, message_from(*worker, text), text.size()), text) << name;
    }
    EXPECT_TRUE(has_passed(Gate::undo_by_log)) << name;
    EXPECT_FALSE(has_passed(Gate::undo_by_copy)) << name;
    EXPECT_TRUE(worker.is_as_new()) << name;
    for (int i = 0; i < 50; ++i) message_from(*worker, varied_piece(sample, 20, random));
    EXPECT_TRUE(worker.is_as_new()) << name;
    EXPECT_TRUE(has_passed(Gate::undo_by_copy)) << name;
  }
}

TEST(PrimedWorkers, BucketsBeyondThoseThatAreSavedAreUndoneToo) {
  Random random(7);
  const Bytes sample = generate_text(TextKind::prose, 1000, random);
  const Bytes text = varied_piece(sample, tuning::kSavedBuckets / 4, random);
  const UsedWorker worker(Codec::parse("blend"), sample, text);
  forget_passed_gates();
  message_from(*worker, text);
  EXPECT_TRUE(has_passed(Gate::blend_noted_buckets));
  EXPECT_TRUE(worker.is_as_new());
}

TEST(PrimedWorkers, AMessageThatFillsTheModelIsUndone) {
  Random random(2);
  const Bytes text = generate_text(TextKind::few_letters, 20'000, random);
  for (const std::string restore : {"restart", "cutoff"}) {
    const Codec codec = Codec::parse("ppmii:order=16,memory=80KiB,restore=" + restore);
    const ByteView sample = nearly_filling(codec, text);
    const UsedWorker worker(codec, sample, sample.last(100));
    forget_passed_gates();
    for (std::size_t size = 10; size < 600; size += 10) {
      const Bytes piece = varied_piece(sample, size, random);
      ASSERT_EQ(text_from(*worker, message_from(*worker, piece), size), piece);
      ASSERT_TRUE(worker.is_as_new()) << restore << size;
    }
    EXPECT_TRUE(has_passed(Gate::ppmii_full_message)) << restore;
  }
}

TEST(PrimedWorkers, ErrorsAndCancellingAreUndone) {
  Random random(3);
  const Bytes sample = generate_text(TextKind::prose, 3000, random);
  const Bytes text = varied_piece(sample, 60, random);
  for (const char* name : {"blend:effort=1", "ppmii:memory=1"}) {
    const UsedWorker worker(Codec::parse(name), sample, text);
    const Bytes message = message_from(*worker, text);
    const auto cancelling = [] {
      return Checkpoints([](std::size_t) { throw std::runtime_error("cancelled"); }, 5);
    };
    Checkpoints first = cancelling();
    EXPECT_THROW(worker->encode(text, first), std::runtime_error);
    EXPECT_TRUE(worker.is_as_new()) << name;
    Checkpoints second = cancelling();
    EXPECT_THROW(worker->decode(message, text.size(), second), std::runtime_error);
    EXPECT_TRUE(worker.is_as_new()) << name;
    EXPECT_THROW(text_from(*worker, message, text.size() - 1), Error);
    EXPECT_TRUE(worker.is_as_new()) << name;

    for (const auto& [size, error] : {std::pair{59, std::optional(ErrorCode::trailing_data)},
                                      {60, std::nullopt},
                                      {61, ErrorCode::truncated}}) {
      Checkpoints unheard;
      Bytes block(size);
      EXPECT_EQ(block_error(*worker, message, block, unheard), error) << name;
      EXPECT_TRUE(worker.is_as_new()) << name;
    }
  }
}

TEST(PrimedWorkers, ABlockThatIsCutShortPassesOnlyItsTrueText) {
  Random random(4);
  const Bytes text = generate_text(TextKind::prose, 100, random);
  for (const char* name : {"blend:effort=1", "ppmii:memory=1"}) {
    const UsedWorker worker(Codec::parse(name), {}, text);
    const Bytes message = message_from(*worker, text);
    std::size_t passed = 0;
    for (std::size_t size = 0; size < message.size(); ++size) {
      Checkpoints each_byte({}, 1);
      Bytes block(text.size());
      block_error(*worker, ByteView(message).first(size), block, each_byte);
      passed = each_byte.passed();
      ASSERT_TRUE(std::equal(text.data(), text.data() + passed, block.data())) << name << size;
    }
    EXPECT_GT(passed, text.size() / 2) << name;
  }
}

TEST(PrimedWorkers, ATextMayOutgrowTheRoomBehindThePrimer) {
  Random random(5);
  const Bytes sample = generate_text(TextKind::prose, 500, random);
  Bytes text;
  while (text.size() <= tuning::kLeastMessageRoom) sink_into(text)(sample);
  const UsedWorker worker(Codec::parse("blend:effort=1,memory=4KiB"), sample, sample);
  forget_passed_gates();
  EXPECT_EQ(text_from(*worker, message_from(*worker, text), text.size()), text);
  EXPECT_TRUE(has_passed(Gate::blend_long_message));
  EXPECT_TRUE(worker.is_as_new());
}

TEST(PrimedWorkersSlow, AShortMessageIsScoutedInALargeModel) {
  Random random(9);
  const Bytes sample = generate_text(TextKind::few_letters, 100'000, random);
  Bytes twice = generate_text(TextKind::random, 40'000, random);
  sink_into(twice)(Bytes(twice));
  sink_into(twice)(sample);
  const UsedWorker worker(Codec::parse("ppmii:order=16,memory=64"), twice, {});
  for (const std::size_t size : {15, 16, 17, 100, 129, 1023, 1024, 1100}) {
    const Bytes text = varied_piece(sample, size, random);
    forget_passed_gates();
    const Bytes message = message_from(*worker, text);
    EXPECT_EQ(has_passed(Gate::ppmii_scout), size >= 16) << size;
    EXPECT_EQ(text_from(*worker, message, size), text);
  }
}

// A word that is repeated makes its contexts rescale, drop their other entries and move their lists
// to blocks that were free.
TEST(PrimedWorkersSlow, ListsThatMoveLeaveNoTrace) {
  Random random(8);
  const Bytes text = generate_text(TextKind::prose, 60'000, random);
  for (const char* name : {"ppmii:order=3,memory=4", "ppmii:order=4,memory=4"}) {
    for (const std::size_t size : {30'000, 35'000, 40'000, 45'000, 50'000, 55'000}) {
      const UsedWorker worker(Codec::parse(name), ByteView(text).first(size),
                              generate_text(TextKind::prose, 10'000, random));
      for (int i = 0; i < 40; ++i) {
        const Bytes word = varied_piece(text, 5, random);
        Bytes repeats;
        while (repeats.size() < 160) sink_into(repeats)(word);
        message_from(*worker, repeats);
      }
      EXPECT_TRUE(worker.is_as_new()) << name << size;
    }
  }
}

// Rare writes need many messages to meet a log that has room.
TEST(PrimedWorkersSlow, ManyMessagesLeaveNoTraceOnEitherKindOfCpu) {
  Random random(6);
  for (const TextKind kind : conformance::kTextKinds) {
    const Bytes text = generate_text(kind, 40'000, random);
    for (const char* name : {"blend:effort=1,skip=8", "blend:ceiling=3", "ppmii:order=2,memory=4",
                             "ppmii:order=6,memory=4", "ppmii:order=16,memory=300KiB"}) {
      const UsedWorker worker(Codec::parse(name), text, text);
      for (int i = 0; i < 400; ++i) {
        std::optional<WithoutAvx2> plain;
        const Bytes piece = varied_piece(text, random.between(1, 24), random);
        const Bytes message = message_from(*worker, piece);
        if (i % 2 == 0) plain.emplace();
        ASSERT_EQ(text_from(*worker, message, piece.size()), piece) << name;
        ASSERT_EQ(message_from(*worker, piece), message) << name;
      }
      EXPECT_TRUE(worker.is_as_new()) << name;
    }
  }
}

}  // namespace
}  // namespace pmzip::optimized
