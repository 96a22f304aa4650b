// The C interface.

#include <memory>

#include "library/c_api/guard.hpp"
#include "pmzip/pmzip.h"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

TEST(CApi, OptionsTakeEffectOrExplainTheirRefusal) {
  const Bytes text = prose(2000);
  pmzip_options* options = pmzip_options_new();
  EXPECT_EQ(pmzip_options_set_level(options, 2), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_threads(options, 2), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_block_size(options, 700), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_block_size(options, 0), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_options_set_codec(options, "zip"), PMZIP_ERROR_BAD_CODEC);
  EXPECT_THAT(pmzip_options_error(options), HasSubstr("lzw-pm"));

  Bytes output(pmzip_compress_bound(options, text.size()));
  std::size_t size = output.size();
  ASSERT_EQ(pmzip_encode_raw(options, text.data(), text.size(), output.data(), &size), PMZIP_OK);
  EXPECT_EQ(Bytes(output.data(), output.data() + size), encode_raw(Codec::parse("lzw-pm"), text));

  size = output.size();
  ASSERT_EQ(pmzip_compress(options, text.data(), text.size(), output.data(), &size), PMZIP_OK);
  EXPECT_EQ(slice(output, 0, size), compress(text, {level_codec(2), 700}));

  EXPECT_EQ(pmzip_options_set_memory_limit(options, 1), PMZIP_OK);
  EXPECT_STREQ(pmzip_options_error(options), "");
  EXPECT_EQ(pmzip_compress(options, text.data(), text.size(), output.data(), &size),
            PMZIP_ERROR_MEMORY_LIMIT);
  pmzip_options_free(options);
}

TEST(CApi, AStreamWritesWhatTheOneCallFunctionsRead) {
  const Bytes text = prose(2000);
  Bytes frame(3000);
  pmzip_stream* stream = nullptr;
  ASSERT_EQ(pmzip_compressor_new(nullptr, &stream), PMZIP_OK);
  pmzip_buffers buffers{text.data(), text.size(), frame.data(), frame.size()};
  int done = 0;
  EXPECT_EQ(pmzip_stream_process(stream, &buffers, 3, &done), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done), PMZIP_OK);
  EXPECT_EQ(done, 1);
  pmzip_stream_free(stream);
  frame.resize(frame.size() - buffers.output_size);
  EXPECT_EQ(frame, compress(text));

  std::uint64_t text_size = 0;
  ASSERT_EQ(pmzip_decompressed_size(frame.data(), frame.size(), &text_size), PMZIP_OK);
  Bytes output(text_size);
  std::size_t size = output.size();
  EXPECT_EQ(pmzip_decompress(nullptr, frame.data(), frame.size(), output.data(), &size), PMZIP_OK);
  EXPECT_EQ(output, text);
}

TEST(CApi, NullPointersAreErrorsAndEveryStatusHasAName) {
  std::size_t size = 1;
  EXPECT_EQ(pmzip_compress(nullptr, nullptr, 1, &size, &size), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress(nullptr, "", 0, nullptr, &size), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress(nullptr, "", 0, &size, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_options_set_level(nullptr, 1), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compressor_new(nullptr, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_stream_process(nullptr, nullptr, PMZIP_RUN, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress_bound(nullptr, SIZE_MAX), 0U);
  EXPECT_STREQ(pmzip_status_name(PMZIP_OK), "ok");
  EXPECT_STREQ(pmzip_status_name(PMZIP_ERROR_TRUNCATED), "truncated");
  EXPECT_STREQ(pmzip_status_name(-5), "unknown");
  EXPECT_THAT(pmzip_status_message(PMZIP_ERROR_TRUNCATED), HasSubstr("too soon"));
  EXPECT_EQ(pmzip_version(), version());
}

class CApiCalls : public testing::Test {
 protected:
  using Call = pmzip_status(const pmzip_options*, const void*, size_t, void*, size_t*);

  // Leaves what the call wrote in `output`.
  pmzip_status run(Call* call, ByteView input, std::size_t room = 200'000) {
    output.resize(room);
    const pmzip_status status = call(options, input.data(), input.size(), output.data(), &room);
    output.resize(room);
    return status;
  }

  static pmzip_status decode_raw_filling(const pmzip_options* chosen, const void* stream,
                                         size_t stream_size, void* room, size_t* size) {
    return pmzip_decode_raw(chosen, stream, stream_size, room, *size);
  }

  static Bytes zip98_of(const char* codec, ByteView input) {
    Bytes stream;
    encode_zip98(Codec::parse(codec), source_of(input), sink_into(stream));
    return stream;
  }

  // All six calls, each on input that is right for it.
  std::vector<pmzip_status> run_each(ByteView input) {
    const char* const name = "ppmii:memory=1";
    EXPECT_EQ(pmzip_options_set_codec(options, name), PMZIP_OK);
    const Codec codec = Codec::parse(name);
    return {run(pmzip_compress, input),
            run(pmzip_encode_raw, input),
            run(pmzip_encode_zip98, input),
            run(pmzip_decompress, compress(input, {codec})),
            run(decode_raw_filling, encode_raw(codec, input), input.size()),
            run(pmzip_decode_zip98, zip98_of(name, input))};
  }

  const std::unique_ptr<pmzip_options, void (*)(pmzip_options*)> owner{pmzip_options_new(),
                                                                       pmzip_options_free};
  pmzip_options* const options = owner.get();
  const Bytes text = prose(2000);
  Bytes output;
};

TEST_F(CApiCalls, EveryCallObeysTheMemoryLimit) {
  pmzip_options_set_memory_limit(options, 4 * kMiB);
  EXPECT_THAT(run_each(text), testing::Each(PMZIP_OK));
  pmzip_options_set_memory_limit(options, 500 * kKiB);
  EXPECT_THAT(run_each(text), testing::Each(PMZIP_ERROR_MEMORY_LIMIT));
}

TEST_F(CApiCalls, EveryDecoderObeysMaxSize) {
  pmzip_options_set_max_size(options, text.size());
  EXPECT_THAT(run_each(text), testing::Each(PMZIP_OK));
  EXPECT_EQ(run(pmzip_decompress, compress(text), text.size() - 1), PMZIP_ERROR_OUTPUT_TOO_SMALL);
  pmzip_options_set_max_size(options, text.size() - 1);
  EXPECT_THAT(run_each(text),
              testing::ElementsAre(PMZIP_OK, PMZIP_OK, PMZIP_OK, PMZIP_ERROR_TOO_LARGE,
                                   PMZIP_ERROR_TOO_LARGE, PMZIP_ERROR_TOO_LARGE));

  const Bytes frame = compress(text);
  pmzip_stream* stream = nullptr;
  ASSERT_EQ(pmzip_decompressor_new(options, &stream), PMZIP_OK);
  pmzip_buffers buffers{frame.data(), frame.size(), output.data(), output.size()};
  int done = 0;
  EXPECT_EQ(pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done), PMZIP_ERROR_TOO_LARGE);
  EXPECT_THAT(pmzip_stream_error(stream), HasSubstr("larger than 1999B"));
  pmzip_stream_free(stream);
}

TEST_F(CApiCalls, TheProgressFunctionSeesTheTotalsAndCancelsEveryCall) {
  using Totals = std::pair<std::uint64_t, std::uint64_t>;
  Totals last;
  const auto note = [](void* context, uint64_t input, uint64_t written) {
    *static_cast<Totals*>(context) = {input, written};
    return 0;
  };
  pmzip_options_set_progress(options, note, &last);
  ASSERT_EQ(run(pmzip_compress, text), PMZIP_OK);
  EXPECT_EQ(last, Totals(text.size(), output.size()));

  pmzip_options_set_progress(
      options, [](void*, uint64_t, uint64_t) { return 1; }, nullptr);
  EXPECT_THAT(run_each(text), testing::Each(PMZIP_ERROR_CANCELLED));
  pmzip_options_set_progress(options, nullptr, nullptr);
  EXPECT_THAT(run_each(text), testing::Each(PMZIP_OK));
}

TEST_F(CApiCalls, Zip98IsWhatTheOtherInterfaceWrites) {
  ASSERT_EQ(run(pmzip_encode_zip98, text), PMZIP_OK);
  const Bytes stream = output;
  EXPECT_EQ(stream, zip98_of("ppmii", text));
  EXPECT_EQ(run(pmzip_decode_zip98, stream), PMZIP_OK);
  EXPECT_EQ(output, text);
  EXPECT_EQ(run(pmzip_decode_zip98, stream, text.size() - 1), PMZIP_ERROR_OUTPUT_TOO_SMALL);
  EXPECT_EQ(run(pmzip_decode_zip98, slice(stream, 0, 100)), PMZIP_ERROR_TRUNCATED);
  pmzip_options_set_level(options, 1);
  EXPECT_EQ(run(pmzip_encode_zip98, text), PMZIP_ERROR_BAD_CODEC);
}

TEST(CApi, TheListOfCodecsIsTheTable) {
  ASSERT_EQ(pmzip_codec_count(), codecs().size());
  pmzip_codec_info codec{};
  pmzip_setting_info setting{};
  for (std::size_t row = 0; row < codecs().size(); ++row) {
    const CodecInfo& info = codecs()[row];
    ASSERT_EQ(pmzip_codec_at(row, &codec), PMZIP_OK);
    EXPECT_TRUE(codec.name == info.name && codec.summary == info.summary &&
                codec.number == info.number && codec.setting_count == info.settings.size());
    for (std::size_t place = 0; place < info.settings.size(); ++place) {
      const SettingInfo& expected = info.settings[place];
      ASSERT_EQ(pmzip_setting_at(row, place, &setting), PMZIP_OK);
      EXPECT_TRUE(setting.key == expected.key && setting.summary == expected.summary &&
                  setting.min == expected.min && setting.max == expected.max &&
                  setting.default_value == Codec(info).get(expected.key));
      EXPECT_EQ(setting.kind == PMZIP_SETTING_CHOICE, !expected.choices.empty());
      for (std::size_t value = 0; value < expected.choices.size(); ++value) {
        EXPECT_EQ(pmzip_setting_choice(row, place, value), expected.choices[value]);
      }
      EXPECT_EQ(pmzip_setting_choice(row, place, expected.choices.size()), nullptr);
    }
    EXPECT_EQ(pmzip_setting_at(row, info.settings.size(), &setting), PMZIP_ERROR_BAD_ARGUMENT);
  }
  EXPECT_EQ(pmzip_codec_at(codecs().size(), &codec), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_codec_at(0, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
}

TEST(CApi, OnlyALackOfMemoryIsCalledThat) {
  c_api::Message message{};
  EXPECT_EQ(c_api::guard([] { throw std::bad_alloc(); }), PMZIP_ERROR_OUT_OF_MEMORY);
  EXPECT_EQ(c_api::guard([] { throw 1; }), PMZIP_ERROR_UNEXPECTED);
  EXPECT_EQ(c_api::guard([] { throw std::logic_error(std::string(600, 'x')); }, &message),
            PMZIP_ERROR_UNEXPECTED);
  EXPECT_EQ(message.data(), std::string(511, 'x'));
}

}  // namespace
}  // namespace pmzip::test
