#include <tuple>

#include "optimized/algorithms.hpp"
#include "optimized/coders/primitives.hpp"
#include "optimized/lz77/copy.hpp"
#include "optimized/lz77_variants/dictionaries.hpp"
#include "optimized/lz77_variants/finder.hpp"

namespace pmzip::optimized {
namespace lz77_variants {
namespace {

using lz77::kLengthBits;

// Orders 1 and 2, for one direction.
template <template <std::size_t> class Growing>
struct Orders {
  Orders(const Settings& settings, std::size_t size)
      : first(settings.window, positions_at(1, settings, size)),
        second(settings.window, positions_at(2, settings, size)) {}
  static std::uint64_t footprint(const Settings& settings, std::uint64_t size) {
    return Sliding<Growing, 1>::footprint(positions_at(1, settings, size)) +
           Sliding<Growing, 2>::footprint(positions_at(2, settings, size));
  }

  template <std::size_t Order>
  Sliding<Growing, Order>& at() {
    return std::get<Order - 1>(std::tie(first, second));
  }

  Sliding<Growing, 1> first;
  Sliding<Growing, 2> second;
};

class Encoder {
 public:
  Encoder(const Settings& settings, std::size_t size)
      : settings_(settings),
        finder_(settings, Stretch::largest(settings, size)),
        orders_(settings, size) {}

  Bytes encode(ByteView text, Checkpoints& checkpoints) {
    Bytes stream;
    stream.reserve(kNoiseExpansion * text.size());
    BitWriter bits(stream);
    for (std::size_t done = 0; done < text.size();) {
      const Stretch stretch(settings_, done, text.size());
      buffer_ = text.subspan(stretch.origin, stretch.room);
      finder_.index(buffer_.data(), stretch, checkpoints);
      start<1>(stretch);
      start<2>(stretch);
      for (const std::size_t end = stretch.origin + stretch.size; done < end;
           checkpoints.pass(done)) {
        const std::size_t stop = checkpoints.next_stop(end);
        while (done < stop) done += write_phrase(bits, done - stretch.origin);
      }
    }
    bits.finish();
    return stream;
  }

 private:
  template <int Order>
  void start(const Stretch& stretch) {
    if (Order > settings_.order) return;
    orders_.at<Order>().grown.index(buffer_.first(stretch.size));
    orders_.at<Order>().departures.start(buffer_.data());
  }

  // Returns the phrase's length.
  std::size_t write_phrase(BitWriter& bits, std::size_t p) {
    if (const std::size_t length = write_order<2>(bits, p)) return length;
    if (const std::size_t length = write_order<1>(bits, p)) return length;
    if (const std::size_t length = write_order<0>(bits, p)) return length;
    bits.write(buffer_[p], 8);
    return 1;
  }

  // The index that a position would have if none had left the window.
  template <int Order>
  std::size_t rank_of(std::size_t position) {
    if constexpr (Order == 0) {
      return position;
    } else {
      return orders_.at<Order>().grown[position];
    }
  }

  template <int Order>
  std::size_t departed_at(std::size_t p) {
    if constexpr (Order == 0) {
      return p - std::min<std::size_t>(p, settings_.window);
    } else {
      return orders_.at<Order>().departures.at(p);
    }
  }

  // §5. The length is 0 if the order escapes or is not used.
  template <int Order>
  std::size_t write_order(BitWriter& bits, std::size_t p) {
    if (Order > settings_.order || p <= Order) return 0;
    const std::size_t departed = departed_at<Order>(p);
    const std::size_t count = rank_of<Order>(p) - departed;
    if (count < settings_.threshold[Order]) return 0;

    const Shape shape(settings_, Order);
    const std::size_t limit = std::min(shape.longest, buffer_.size() - p);
    const Match match = finder_.find(p - Order, Order + limit);
    if (match.length < Order + shape.shortest) {
      write_escape(bits, shape.form, count);
      return 0;
    }
    const std::size_t length = match.length - Order;
    write_match(bits, shape.form, count, rank_of<Order>(match.position + Order) - departed,
                length - shape.shortest + 1);
    return length;
  }

  static void write_escape(BitWriter& bits, Form form, std::size_t count) {
    if (form == Form::index) return bits.write_flat(0, count + 1);
    bits.write(0, form == Form::flag ? 1 : kLengthBits);
  }

  static void write_match(BitWriter& bits, Form form, std::size_t count, std::size_t index,
                          std::size_t length_field) {
    if (form == Form::index) bits.write_flat(index + 1, count + 1);
    if (form == Form::flag) bits.write(1, 1);
    bits.write(length_field, kLengthBits);
    if (form != Form::index) bits.write_flat(index, count);
  }

  Settings settings_;
  WindowFinder finder_;
  Orders<lz77::Indices> orders_;
  // From the stretch's origin on.
  ByteView buffer_;
};

class Decoder {
 public:
  Decoder(const Settings& settings, ByteView stream, std::span<std::uint8_t> text)
      : settings_(settings), bits_(stream), text_(text), orders_(settings, text.size()) {}

  void decode(Checkpoints& checkpoints) {
    for (std::size_t done = 0; done < text_.size();) {
      const Stretch stretch(settings_, done, text_.size());
      buffer_ = text_.subspan(stretch.origin, stretch.room);
      start<1>();
      start<2>();
      for (const std::size_t end = stretch.origin + stretch.size; done < end;
           checkpoints.pass(done)) {
        const std::size_t stop = checkpoints.next_stop(end);
        while (done < stop) done += read_phrase(done - stretch.origin);
        bits_.require_no_overrun();
      }
    }
    bits_.finish();
  }

 private:
  struct Fields {
    bool is_match = false;
    std::size_t index = 0;
    std::size_t length = 0;
  };

  template <int Order>
  void start() {
    if (Order > settings_.order) return;
    orders_.at<Order>().grown.start(buffer_.data());
    orders_.at<Order>().departures.start(buffer_.data());
  }

  // Returns the phrase's length.
  std::size_t read_phrase(std::size_t p) {
    if (const std::size_t length = read_in_context<2>(p)) return length;
    if (const std::size_t length = read_in_context<1>(p)) return length;
    const std::size_t count = std::min<std::size_t>(p, settings_.window);
    const auto position_of = [&](std::size_t index) { return p - count + index; };
    if (const std::size_t length = read_order(0, p, count, position_of)) return length;
    buffer_[p] = static_cast<std::uint8_t>(bits_.read(8));
    return 1;
  }

  template <int Order>
  std::size_t read_in_context(std::size_t p) {
    if (Order > settings_.order || p <= Order) return 0;
    lz77::Dictionaries<Order>& all = orders_.at<Order>().grown;
    all.catch_up(p);
    const auto& list = all.list_of(&buffer_[p]);
    const std::size_t departed = orders_.at<Order>().departures.at(p);
    return read_order(Order, p, list.size() - departed,
                      [&](std::size_t index) { return all.position(list, departed + index); });
  }

  // §4.4 and §6.2. The length is 0 if the order escapes or is not used.
  std::size_t read_order(std::size_t order, std::size_t p, std::size_t count, auto position_of) {
    if (count < settings_.threshold[order]) return 0;
    const Shape shape(settings_, order);
    const Fields fields = read_fields(shape.form, count);
    if (!fields.is_match) return 0;
    if (fields.index >= count) bits_.reject(ErrorCode::bad_index);
    if (fields.length == 0) bits_.reject(ErrorCode::bad_length);
    const std::size_t length = fields.length - 1 + shape.shortest;
    std::uint8_t* const to = &buffer_[p];
    if (p + length > buffer_.size() || length > shape.longest) {
      const bool overshoots = to + length > text_.data() + text_.size();
      bits_.reject(overshoots ? ErrorCode::overshoot : ErrorCode::bad_length);
    }
    lz77::copy_match<kLongestMatch>(to, &buffer_[position_of(fields.index)], length);
    return length;
  }

  Fields read_fields(Form form, std::size_t count) {
    if (form == Form::index) {
      const std::size_t index = bits_.read_flat(count + 1);
      if (index == 0) return {};
      return {true, index - 1, bits_.read(kLengthBits)};
    }
    if (form == Form::flag && bits_.read(1) == 0) return {};
    const std::size_t length = bits_.read(kLengthBits);
    if (form == Form::length && length == 0) return {};
    return {true, bits_.read_flat(count), length};
  }

  static constexpr std::size_t kLongestMatch = 18;

  Settings settings_;
  BitReader bits_;
  std::span<std::uint8_t> text_;
  Orders<lz77::Dictionaries> orders_;
  // From the stretch's origin on.
  std::span<std::uint8_t> buffer_;
};

}  // namespace
}  // namespace lz77_variants

Bytes encode_lz77_variants(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return lz77_variants::Encoder(settings::Lz77Variants(codec), text.size())
      .encode(text, checkpoints);
}

void decode_lz77_variants(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                          Checkpoints& checkpoints) {
  lz77_variants::Decoder(settings::Lz77Variants(codec), stream, text).decode(checkpoints);
}

std::uint64_t lz77_variants_memory(const Codec& codec, std::uint64_t size) {
  using namespace lz77_variants;
  const Settings settings(codec);
  return std::max(WindowFinder::footprint(Stretch::largest(settings, size)) +
                      Orders<lz77::Indices>::footprint(settings, size),
                  Orders<lz77::Dictionaries>::footprint(settings, size));
}

}  // namespace pmzip::optimized
