// Frames that name a dictionary: both engines, and each way in which the library reads one.

#include "conformance/priming/engines.hpp"
#include "conformance/priming/records.hpp"
#include "pmzip/damage.hpp"
#include "pmzip/dictionary.h"
#include "pmzip/range.h"
#include "pmzip/range.hpp"
#include "pmzip/reference_dictionary.hpp"
#include "tests/library/samples.hpp"
#include "tests/support/engines.hpp"

namespace pmzip::conformance {
namespace {

using test::fails_with;
using test::joined;

struct PrimedFrames : testing::Test {
  static constexpr std::size_t kBlock = 200;

  const Codec codec = Codec::parse("ppmii:order=4,memory=64KiB");
  const Bytes sample = log_text(600);
  const Bytes text = log_text(500, 1000);
  const Dictionary dictionary{sample, codec};
  const Dictionary other{log_text(600, 1), codec};
  const Bytes frame = with_dictionary::compress(text, dictionary, {.block_size = kBlock});
};

TEST_F(PrimedFrames, TheEnginesAgreeOnEveryCutAndOnEachChangedByte) {
  const PrimedEngine reference(Engine::reference, codec, sample);
  const PrimedEngine optimized(Engine::optimized, codec, sample);
  ASSERT_EQ(reference.compress(text, kBlock), frame);
  ASSERT_EQ(optimized.decompress(frame).text, text);
  for (std::size_t place = 0; place < frame.size(); ++place) {
    ASSERT_EQ(optimized.decompress(ByteView(frame).first(place)).error, ErrorCode::truncated);
    Bytes changed = frame;
    // At the version, this gives the other one.
    changed[place] ^= 3;
    const Verdict verdict = optimized.decompress(changed);
    ASSERT_TRUE(verdict.error) << place;
    ASSERT_EQ(verdict.error, reference.decompress(changed).error) << place;
  }
}

TEST_F(PrimedFrames, TheReferenceCanStopAfterTheFirst) {
  Bytes file = frame;
  file.push_back('!');
  Bytes first;
  reference::with_dictionary::decompress_first_frame(source_of(file), sink_into(first), sample);
  EXPECT_EQ(first, text);
}

TEST_F(PrimedFrames, AMissingOrWrongDictionaryIsNamedAndIsNoDamage) {
  const Sink no_text = [](ByteView) { FAIL() << "text came out"; };
  const auto is_no_damage = testing::Throws<Error>(testing::ResultOf(damage_place, nullptr));
  const auto without = [&] { pmzip::decompress(source_of(frame), no_text); };
  const auto with_other = [&] { with_dictionary::decompress(source_of(frame), no_text, other); };
  EXPECT_THAT(without, fails_with("missing_dictionary: the data needs a dictionary of 600 bytes"));
  EXPECT_THAT(with_other, fails_with("wrong_dictionary"));
  EXPECT_THAT(without, is_no_damage);
  EXPECT_THAT(with_other, is_no_damage);
  EXPECT_THAT([&] { decompress_range(frame, 0, 1); }, fails_with("missing_dictionary"));
  EXPECT_THAT([&] { RangeReader(source_at(frame), {}, {}, other).read(0, 1, no_text); },
              fails_with("wrong_dictionary"));
}

TEST_F(PrimedFrames, OneSampleServesFramesOfEveryCodecAndOfNone) {
  Bytes file = pmzip::compress(text, test::small_blocks());
  Bytes whole = text;
  for (int level = kMinLevel; level <= kMaxLevel; level += 2) {
    const Dictionary at_level = Dictionary::deferred(sample, primed_level_codec(level));
    file = joined({file, with_dictionary::compress(text, at_level), frame});
    whole = joined({whole, text, text});
  }
  EXPECT_EQ(with_dictionary::decompress(file, dictionary), whole);
  Bytes part;
  RangeReader(source_at(file), {}, {}, dictionary).read(450, 900, sink_into(part));
  EXPECT_EQ(part, test::slice(whole, 450, 900));
}

TEST_F(PrimedFrames, ListingNamesTheDictionaryAndAnyBlockDecodesAlone) {
  const Bytes file = joined({frame, pmzip::compress({})});
  std::vector<std::optional<DictionaryId>> needed;
  Bytes whole;
  const auto on_block = [&](const FrameHeader& header, const BlockInfo& block) {
    const Bytes payload = test::slice(file, block.payload_offset, block.payload_size);
    const auto decode_with = [&](const Dictionary& given) {
      return with_dictionary::decompress_block(header, needed.back().value_or(DictionaryId()),
                                               block, payload, given);
    };
    sink_into(whole)(decode_with(dictionary));
    EXPECT_THAT([&] { decode_with(other); }, fails_with("wrong_dictionary"));
    EXPECT_THROW(decompress_block(header, block, payload), Error);
  };
  with_dictionary::list_frames(source_of(file), {.on_block = on_block},
                               [&](const auto& id) { needed.push_back(id); });
  EXPECT_TRUE(needed == (std::vector<std::optional<DictionaryId>>{dictionary.id(), {}}));
  EXPECT_EQ(whole, text);
}

TEST_F(PrimedFrames, TheMemoryLimitCountsTheSampleAndBothModels) {
  const FrameHeader header{codec, kBlock};
  const std::uint64_t to_write = with_dictionary::compression_memory(header, sample.size());
  const std::uint64_t to_read = with_dictionary::decompression_memory(header, sample.size());
  EXPECT_GT(to_read, 2 * codec.get("memory"));
  EXPECT_GE(with_dictionary::decompression_memory(header, kMiB), to_read + kMiB - sample.size());
  const auto write = [&](std::uint64_t limit) {
    return with_dictionary::compress(text, dictionary,
                                     {.block_size = kBlock, .memory_limit = limit});
  };
  const auto read = [&](std::uint64_t limit) {
    return with_dictionary::decompress(frame, dictionary, {.memory_limit = limit});
  };
  EXPECT_EQ(write(to_write), frame);
  EXPECT_EQ(read(to_read), text);
  EXPECT_THAT([&] { write(to_write - 1); }, fails_with("memory_limit"));
  EXPECT_THAT([&] { read(to_read - 1); }, fails_with("memory_limit"));
}

using ThreadsOnPrimedFrames = PrimedFrames;

TEST_F(ThreadsOnPrimedFrames, GiveTheBytesOfOneThread) {
  const Bytes longer = log_text(5000, 1000);
  for (const char* name : {"blend:effort=1,memory=64KiB", "ppmii:memory=64KiB"}) {
    const auto fresh = [&] { return Dictionary::deferred(sample, Codec::parse(name)); };
    const Bytes alone = with_dictionary::compress(longer, fresh(), {.block_size = kBlock});
    Bytes together;
    with_dictionary::compress(source_of(longer), sink_into(together), fresh(),
                              {.block_size = kBlock, .threads = 4});
    EXPECT_EQ(together, alone);
    EXPECT_EQ(with_dictionary::decompress(alone, fresh(), {.threads = 4}), longer);
  }
}

struct Saved {
  Bytes text;
  std::vector<Loss> losses;
};

Saved saved_from(ByteView file, const Dictionary& dictionary) {
  Saved saved;
  with_dictionary::salvage(
      source_of(file), sink_into(saved.text),
      [&](const Loss& loss) { saved.losses.push_back(loss); }, dictionary);
  return saved;
}

TEST_F(PrimedFrames, SalvageLosesAtMostTheBlockWithTheBadByte) {
  EXPECT_TRUE(saved_from(frame, dictionary).losses.empty());
  const std::vector<BlockInfo> blocks = test::blocks_of(frame);
  for (std::size_t place = 0; place < frame.size(); ++place) {
    Bytes changed = frame;
    changed[place] ^= 3;
    Bytes without_block = text;
    for (const BlockInfo& block : blocks) {
      if (place - block.payload_offset >= block.payload_size) continue;
      const ByteView all = text;
      without_block =
          joined({all.first(block.text_offset), all.subspan(block.text_offset + block.text_size)});
    }
    const Saved saved = saved_from(changed, dictionary);
    ASSERT_TRUE(saved.text == without_block || saved.text == text) << place;
    ASSERT_EQ(saved.losses.size(), 1U) << place;
  }
}

void expect_every_cut_saves_a_true_start(const Bytes& text, const Dictionary& dictionary) {
  const Bytes whole = with_dictionary::compress(text, dictionary);
  const BlockInfo block = test::blocks_of(whole).front();
  std::size_t most = 0;
  for (std::size_t size = 0; size < block.payload_size; ++size) {
    const ByteView cut = ByteView(whole).first(block.payload_offset + size);
    const Bytes start = saved_from(cut, dictionary).text;
    ASSERT_EQ(start, test::slice(text, 0, start.size())) << size;
    ASSERT_GE(start.size(), most) << size;
    most = start.size();
  }
  EXPECT_GT(most, text.size() / 4);
}

// A cut message mostly ends too soon. It takes several texts to meet one that runs on instead.
TEST_F(PrimedFrames, SalvageGivesOnlyTrueTextOfACutBlock) {
  for (const char* name : {"blend:effort=1,memory=8KiB", "ppmii:memory=64KiB"}) {
    const Dictionary given(sample, Codec::parse(name));
    for (std::size_t size = 300; size < 320; ++size) {
      SCOPED_TRACE(std::string(name) + ", " + std::to_string(size));
      expect_every_cut_saves_a_true_start(test::slice(text, 0, size), given);
    }
  }
}

TEST_F(PrimedFrames, SalvageGuessesTheCodecOfADestroyedHeader) {
  const Dictionary at_level = Dictionary::deferred(sample, primed_level_codec(kDefaultLevel));
  Bytes file = with_dictionary::compress(text, at_level, {.block_size = kBlock});
  std::fill_n(file.begin(), 20, 0xEE);
  EXPECT_EQ(saved_from(file, dictionary).text, text);
}

TEST_F(PrimedFrames, SalvageReportsAFrameOfAnotherDictionaryAndGoesOn) {
  const Bytes file = joined({with_dictionary::compress(text, other), frame});
  const Saved saved = saved_from(file, dictionary);
  EXPECT_EQ(saved.text, text);
  ASSERT_EQ(saved.losses.size(), 1U);
  EXPECT_EQ(saved.losses[0].error.code(), ErrorCode::wrong_dictionary);
  EXPECT_EQ(saved.losses[0].kind, Loss::Kind::lost);

  Bytes none;
  const auto expect_missing = [](const Loss& loss) {
    EXPECT_EQ(loss.error.code(), ErrorCode::missing_dictionary);
  };
  EXPECT_EQ(salvage(source_of(frame), sink_into(none), expect_missing), 1U);
  EXPECT_EQ(none, Bytes());
}

struct PrimedC : PrimedFrames {
  PrimedC() {
    pmzip_options_set_codec(options, codec.to_string().c_str());
    pmzip_options_set_block_size(options, kBlock);
    EXPECT_EQ(pmzip_dictionary_new(options, sample.data(), sample.size(), &handle), PMZIP_OK);
  }
  ~PrimedC() override {
    pmzip_dictionary_free(handle);
    pmzip_options_free(options);
  }

  // Calls a function whose last arguments are an input, its size, the room and its size.
  template <class Call, class First>
  pmzip_status call(Call function, First first, ByteView input, std::size_t room = 1000) {
    output.resize(room);
    const pmzip_status status = function(first, input.data(), input.size(), output.data(), &room);
    output.resize(room);
    return status;
  }

  pmzip_options* options = pmzip_options_new();
  pmzip_dictionary* handle = nullptr;
  Bytes output;
};

TEST_F(PrimedC, Messages) {
  const Bytes message = dictionary.compress(text);
  EXPECT_EQ(call(pmzip_compress_message, handle, text, 3), PMZIP_ERROR_OUTPUT_TOO_SMALL);
  ASSERT_EQ(output.size(), message.size());
  EXPECT_EQ(call(pmzip_compress_message, handle, text, message.size()), PMZIP_OK);
  EXPECT_EQ(output, message);
  EXPECT_EQ(call(pmzip_decompress_message, handle, message, text.size() - 1),
            PMZIP_ERROR_OUTPUT_TOO_SMALL);
  EXPECT_EQ(call(pmzip_decompress_message, handle, message), PMZIP_OK);
  EXPECT_EQ(output, text);
  EXPECT_EQ(call(pmzip_compress_message, nullptr, text), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_decompress_message(handle, nullptr, 0, nullptr, nullptr),
            PMZIP_ERROR_BAD_ARGUMENT);
}

TEST_F(PrimedC, TheOptionsChooseTheCodecOfANewDictionary) {
  const auto message_with = [&](const pmzip_options* chosen) {
    pmzip_dictionary* made = handle;
    const pmzip_status status = pmzip_dictionary_new(chosen, sample.data(), sample.size(), &made);
    EXPECT_EQ(made == nullptr, status != PMZIP_OK);
    if (status != PMZIP_OK) return Verdict{{}, static_cast<ErrorCode>(status)};
    call(pmzip_compress_message, made, text);
    pmzip_dictionary_free(made);
    return Verdict{output};
  };
  EXPECT_EQ(message_with(nullptr).text, Dictionary(sample).compress(text));
  pmzip_options_set_level(options, 1);
  EXPECT_EQ(message_with(options).text, Dictionary(sample, primed_level_codec(1)).compress(text));
  pmzip_options_set_memory_limit(options, kKiB);
  EXPECT_EQ(message_with(options).error, ErrorCode::memory_limit);
  pmzip_options_set_codec(options, "lzw");
  EXPECT_EQ(message_with(options).error, ErrorCode::bad_codec);
}

TEST_F(PrimedC, FramesStreamsAndRanges) {
  EXPECT_EQ(pmzip_options_set_dictionary(nullptr, handle), PMZIP_ERROR_BAD_ARGUMENT);
  ASSERT_EQ(pmzip_options_set_dictionary(options, handle), PMZIP_OK);
  pmzip_dictionary_free(std::exchange(handle, nullptr));
  EXPECT_EQ(call(pmzip_compress, options, text), PMZIP_OK);
  EXPECT_EQ(output, frame);
  EXPECT_EQ(call(pmzip_decompress, options, frame), PMZIP_OK);
  EXPECT_EQ(output, text);
  EXPECT_EQ(call(pmzip_encode_raw, options, text), PMZIP_ERROR_BAD_ARGUMENT);

  std::size_t size = 10;
  EXPECT_EQ(pmzip_decompress_range(options, frame.data(), frame.size(), 300, output.data(), &size),
            PMZIP_OK);
  EXPECT_EQ(test::slice(output, 0, size), test::slice(text, 300, 10));

  const auto streamed = [&](auto make, ByteView input) {
    pmzip_stream* stream = nullptr;
    EXPECT_EQ(make(options, &stream), PMZIP_OK);
    Bytes room(1000);
    pmzip_buffers buffers{input.data(), input.size(), room.data(), room.size()};
    int done = 0;
    while (pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done) == PMZIP_OK && done == 0) {
    }
    pmzip_stream_free(stream);
    return test::slice(room, 0, room.size() - buffers.output_size);
  };
  EXPECT_EQ(streamed(pmzip_compressor_new, text), frame);
  EXPECT_EQ(streamed(pmzip_decompressor_new, frame), text);

  pmzip_options_set_dictionary(options, nullptr);
  EXPECT_EQ(call(pmzip_decompress, options, frame), PMZIP_ERROR_MISSING_DICTIONARY);
}

}  // namespace
}  // namespace pmzip::conformance
