// The reference engine, in the formats "pmz", "raw", "zip98" and "message".

#include <algorithm>
#include <array>
#include <optional>

#include "pmzip/reference_dictionary.hpp"
#include "python/native/module.hpp"

namespace pmzip::python {
namespace {

using reference::Priming;

py::dict fields_of(std::span<const reference::RuleField> fields) {
  py::dict named;
  for (const auto& [key, value] : fields) named[py::str(key)] = value;
  return named;
}

py::tuple values_of(const reference::Rule& rule) {
  static constexpr std::array kKinds{"ordinary", "event", "rejection"};
  static constexpr std::array kSides{"both", "encoder", "decoder"};
  return py::make_tuple(rule.name, rule.section, rule.summary,
                        kKinds.at(static_cast<std::size_t>(rule.kind)),
                        kSides.at(static_cast<std::size_t>(rule.side)));
}

// Passes what the reference reports on to Python. The reference has no Control, so its steps are
// also where signals are polled.
class Listeners {
 public:
  Listeners(py::handle on_step, py::handle on_rule) : on_step_(on_step), on_rule_(on_rule) {}

  // Taking the GIL back for each step would make tracing a thousand times slower beside a busy
  // thread. So it is kept if Python listens, and the listeners give other threads their turn.
  template <class Work>
  void run(Work work) const {
    if (is_heard()) return work();
    without_gil(work);
  }

  // `start` is where the stream's text starts in the whole text.
  reference::StepListener steps(std::uint64_t start = 0) const {
    return [this, start](const reference::Step& step) {
      poll_signals();
      if (on_step_.is_none()) return;
      const py::object order =
          step.order == reference::Step::kNoOrder ? py::object(py::none()) : py::int_(step.order);
      call(on_step_,
           py::make_tuple(step.section, step.choice, start + step.offset, step.length, order,
                          step.source, fields_of(step.fields), step.position, step.bits));
    };
  }

  reference::RuleListener rules(std::uint64_t start = 0) const {
    if (on_rule_.is_none()) return {};
    return [this, start](const reference::Firing& firing) {
      call(on_rule_, py::make_tuple(values_of(*firing.rule), start + firing.offset, firing.position,
                                    fields_of(firing.fields)));
    };
  }

  // No listener is called while a sample is read.
  Priming pausing(Priming priming) const {
    priming.pause = [this, bytes = std::uint64_t{0}]() mutable {
      if (is_heard() && ++bytes % (4 * kKiB) == 0) without_gil([] {});
      poll_signals();
    };
    return priming;
  }

 private:
  bool is_heard() const { return !on_step_.is_none() || !on_rule_.is_none(); }

  py::handle on_step_;
  py::handle on_rule_;
};

using Sample = std::optional<ByteView>;

// `sample` is a bytes object or None.
Sample sample_in(py::handle sample) {
  if (sample.is_none()) return std::nullopt;
  return bytes_of(py::cast<std::string_view>(sample));
}

Bytes write_frame(const Codec& codec, ByteView text, std::uint64_t block_size, Sample sample,
                  const Listeners& listeners) {
  std::uint64_t done = 0;
  const auto encode_block = [&](const FrameHeader& header, ByteView block) {
    const auto on_step = listeners.steps(done);
    const auto on_rule = listeners.rules(done);
    done += block.size();
    if (!sample) return reference::with_rules::encode_raw(codec, block, on_step, on_rule);
    return reference::encode_message(listeners.pausing({codec, *sample, header.block_size}), block,
                                     on_step, on_rule);
  };
  Bytes frame;
  reference::with_hook::compress(polling_source(text), sink_into(frame), sample, codec, block_size,
                                 encode_block, listeners.rules());
  return frame;
}

void read_frames(ByteView frames, std::uint64_t max_size, Sample sample, Bytes& text,
                 const Listeners& listeners) {
  const auto judge = [&](std::uint64_t more) {
    if (more <= max_size - text.size()) return;
    throw Error(ErrorCode::too_large, "the text is larger than " + format_size(max_size));
  };
  const auto keep = [&](ByteView piece) {
    judge(piece.size());
    text.insert(text.end(), piece.begin(), piece.end());
  };
  reference::with_dictionary::Hooks hooks;
  hooks.frame.decode_block = [&](const Codec& codec, const BlockInfo& block, ByteView payload,
                                 Bytes& piece) {
    judge(block.text_size);
    reference::with_rules::decode_raw(codec, payload, block.text_size, piece,
                                      listeners.steps(text.size()), listeners.rules(text.size()));
  };
  hooks.decode_block = [&](const Priming& priming, const BlockInfo& block, ByteView payload,
                           Bytes& piece) {
    judge(block.text_size);
    reference::decode_message(listeners.pausing(priming), payload, block.text_size, piece,
                              listeners.steps(text.size()), listeners.rules(text.size()));
  };
  const Source source = polling_source(frames);
  if (!sample)
    return reference::with_rules::decompress(source, keep, hooks.frame, listeners.rules());
  reference::with_dictionary::decompress(source, keep, *sample, hooks, listeners.rules());
}

py::bytes encode_by_reference(const std::string& format, const std::string& name,
                              const py::buffer& data, std::uint64_t block_size,
                              const py::object& sample_object, const py::object& on_step,
                              const py::object& on_rule) {
  const Input input(data);
  const Sample sample = sample_in(sample_object);
  const Codec codec = Codec::parse(name);
  const Listeners listeners(on_step, on_rule);
  Bytes stream;
  listeners.run([&] {
    const ByteView text = input.bytes();
    if (format == "pmz") {
      stream = write_frame(codec, text, block_size, sample, listeners);
    } else if (sample) {
      stream = reference::encode_message(listeners.pausing({codec, *sample}), text,
                                         listeners.steps(), listeners.rules());
    } else {
      const auto encode =
          format == "raw" ? reference::with_rules::encode_raw : reference::with_rules::encode_zip98;
      stream = encode(codec, text, listeners.steps(), listeners.rules());
    }
  });
  return copy_of(stream);
}

// `size` is that of a raw stream's text, and a limit for the other formats.
py::bytes decode_by_reference(const std::string& format, const std::string& name,
                              const py::buffer& data, std::uint64_t size,
                              const py::object& sample_object, const py::object& on_step,
                              const py::object& on_rule) {
  const Input input(data);
  const Sample sample = sample_in(sample_object);
  const Listeners listeners(on_step, on_rule);
  Bytes text;
  try {
    listeners.run([&] {
      const ByteView stream = input.bytes();
      if (format == "pmz") {
        read_frames(stream, size, sample, text, listeners);
      } else if (sample) {
        reference::decode_message(listeners.pausing({Codec::parse(name), *sample}), stream, size,
                                  text, listeners.steps(), listeners.rules());
      } else if (format == "raw") {
        reference::with_rules::decode_raw(Codec::parse(name), stream, size, text, listeners.steps(),
                                          listeners.rules());
      } else {
        reference::with_rules::decode_zip98(stream, size, text, listeners.steps(),
                                            listeners.rules());
      }
    });
  } catch (const Error& error) {
    set_exception(error, text);
    throw py::error_already_set();
  }
  return copy_of(text);
}

py::list possible_rules(const std::string& format, const std::string& name) {
  const Codec codec = Codec::parse(name);
  reference::Rules rules = format == "zip98"     ? reference::zip98_rules()
                           : format == "message" ? reference::message_rules(codec.info())
                                                 : reference::rules_of(codec.info());
  if (format == "zip98") reference::encode_zip98(codec, {});  // which refuses any other codec
  if (format == "pmz") std::ranges::copy(reference::frame_rules(), std::back_inserter(rules));
  py::list possible;
  for (const reference::Rule* rule : rules) {
    if (rule->is_possible(codec)) possible.append(values_of(*rule));
  }
  return possible;
}

}  // namespace

void bind_reference(py::module_& module) {
  module.def("reference_encode", encode_by_reference, py::arg("format"), py::arg("codec"),
             py::arg("text"), py::arg("block_size"), py::arg("sample"), py::arg("on_step"),
             py::arg("on_rule"));
  module.def("reference_decode", decode_by_reference, py::arg("format"), py::arg("codec"),
             py::arg("stream"), py::arg("size"), py::arg("sample"), py::arg("on_step"),
             py::arg("on_rule"));
  module.def("reference_rules", possible_rules, py::arg("format"), py::arg("codec"));
}

}  // namespace pmzip::python
