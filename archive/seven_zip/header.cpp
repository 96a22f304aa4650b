#include "archive/seven_zip/header.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "archive/container.hpp"
#include "archive/names.hpp"
#include "archive/seven_zip/cursor.hpp"
#include "archive/seven_zip/layout.hpp"
#include "common/limits.hpp"

namespace pmzip::archive::seven_zip {
namespace {

[[noreturn]] void refuse_side_streams() {
  throw Error(ErrorCode::unsupported_feature,
              "the 7z header keeps data in additional streams, which is not supported");
}

void require_at_most(std::uint64_t limit, std::uint64_t count, const char* what) {
  if (count <= limit) return;
  throw Error(ErrorCode::too_large,
              "the 7z header lists more than " + std::to_string(limit) + " " + what);
}

// What a list of files says, before its files are matched with the folders' parts.
struct FileList {
  std::size_t count = 0;
  std::vector<bool> without_data;
  // A bit for each file without data: set for an empty file, and clear for a directory.
  std::vector<bool> empty_files;
  std::optional<Cursor> names;
};

class Parser {
 public:
  Parser(ByteView header, const Bounds& bounds)
      : in_(header), header_size_(header.size()), bounds_(bounds) {}

  Header plain_header() {
    in_.expect(kHeader, "its first tag");
    if (in_.accept(kArchiveProperties)) {
      while (in_.number() != kEnd) in_.take(in_.number());
    }
    if (in_.accept(kSideStreams)) refuse_side_streams();
    if (in_.accept(kStreams)) read_streams();
    FileList files = in_.accept(kFiles) ? read_files() : FileList{};
    in_.expect(kEnd, "its end");
    std::vector<Entry> entries = match(files);
    return {std::move(folders_), std::move(entries)};
  }

  Folder packed_header() {
    in_.expect(kPackedHeader, "its first tag");
    read_streams();
    if (folders_.size() != 1) corrupt("a packed header must be one folder");
    return std::move(folders_.front());
  }

 private:
  // Every count passes here before anything of that size is allocated.
  std::size_t admit(std::uint64_t count, const char* what) const {
    require_at_most(kMaxItems, count, what);
    require_memory(header_size_ + count * kMemoryPerEntry, bounds_.memory_limit);
    return count;
  }

  // For items that take at least a byte each.
  std::size_t read_count(const char* what) {
    const std::size_t count = admit(in_.number(), what);
    if (count > in_.left()) corrupt(std::string("it is too short for all its ") + what);
    return count;
  }

  std::vector<std::optional<std::uint32_t>> read_crcs(std::size_t count) {
    std::vector<std::optional<std::uint32_t>> crcs(count);
    if (!in_.accept(kCrcs)) return crcs;
    const std::vector<bool> given = in_.byte() != 0 ? std::vector(count, true) : in_.bitmap(count);
    for (std::size_t item = 0; item < count; ++item) {
      if (given[item]) crcs[item] = in_.fixed32();
    }
    return crcs;
  }

  void read_streams() {
    if (in_.accept(kPackedStreams)) read_packed_streams();
    if (in_.accept(kFolders)) read_folders();
    if (in_.accept(kParts)) {
      read_parts();
    } else {
      for (Folder& folder : folders_) folder.parts = {{folder.size, folder.crc}};
    }
    in_.expect(kEnd, "the end of the streams");
  }

  void read_packed_streams() {
    std::uint64_t position = 0;
    const auto advance = [&] {
      const std::uint64_t distance = in_.number();
      if (distance > bounds_.data_size - position) corrupt("a stream lies past the file's end");
      position += distance;
      borders_.push_back(position);
    };
    advance();
    const std::size_t count = read_count("packed streams");
    in_.expect(kSizes, "the list of packed sizes");
    for (std::size_t stream = 0; stream < count; ++stream) advance();
    read_crcs(count);
    in_.expect(kEnd, "the end of the packed streams");
  }

  // A folder's outputs, and which of them is its text.
  struct Outputs {
    std::size_t count = 0;
    std::size_t text = 0;
  };

  void read_folders() {
    in_.expect(kFolderList, "the list of folders");
    folders_.resize(read_count("folders"));
    if (in_.byte() != 0) refuse_side_streams();
    std::vector<Outputs> outputs;
    outputs.reserve(folders_.size());
    for (Folder& folder : folders_) {
      outputs.push_back(read_folder(folder));
      place(folder);
    }
    in_.expect(kOutputSizes, "the list of the folders' sizes");
    for (std::size_t index = 0; index < folders_.size(); ++index) {
      for (std::size_t output = 0; output < outputs[index].count; ++output) {
        const std::uint64_t size = in_.number();
        if (output == outputs[index].text) folders_[index].size = size;
      }
    }
    const auto crcs = read_crcs(folders_.size());
    for (std::size_t index = 0; index < crcs.size(); ++index) folders_[index].crc = crcs[index];
    in_.expect(kEnd, "the end of the folders");
  }

  // Adds a count in the header to `sum`.
  void add_in_folder(std::size_t& sum, const char* what) {
    sum += std::min(in_.number(), kMaxInFolder + 1);
    require_at_most(kMaxInFolder, sum, what);
  }

  Outputs read_folder(Folder& folder) {
    std::size_t coders = 0;
    add_in_folder(coders, "coders in a folder");
    coders_ = admit(coders_ + coders, "coders");
    std::size_t inputs = 0;
    std::size_t outputs = 0;
    while (coders-- > 0) folder.coders.push_back(read_coder(inputs, outputs));
    if (outputs == 0 || inputs < outputs) corrupt("a folder lacks an input or an output");

    // All outputs but one feed another coder. The inputs that nothing feeds are packed streams.
    std::vector<bool> fed(inputs);
    std::vector<bool> feeding(outputs);
    const auto take_one_of = [this](std::vector<bool>& taken) {
      const std::uint64_t index = in_.number();
      if (index >= taken.size() || taken[index]) corrupt("a folder's coders are joined wrongly");
      taken[index] = true;
    };
    for (std::size_t pair = 1; pair < outputs; ++pair) {
      take_one_of(fed);
      take_one_of(feeding);
    }
    folder.packed_streams = inputs - (outputs - 1);
    if (folder.packed_streams > 1) {
      for (std::size_t stream = 0; stream < folder.packed_streams; ++stream) take_one_of(fed);
    }
    const auto text = std::find(feeding.begin(), feeding.end(), false) - feeding.begin();
    return {outputs, static_cast<std::size_t>(text)};
  }

  Coder read_coder(std::size_t& inputs, std::size_t& outputs) {
    const std::uint8_t flags = in_.byte();
    const std::size_t length = flags & kMethodLength;
    if (length > 8 || (flags & ~(kMethodLength | kHasStreamCounts | kHasProperties)) != 0) {
      corrupt("a coder's first byte is not valid");
    }
    Coder coder;
    for (const std::uint8_t byte : in_.take(length)) coder.method = coder.method << 8 | byte;
    if ((flags & kHasStreamCounts) != 0) {
      add_in_folder(inputs, "inputs in a folder");
      add_in_folder(outputs, "outputs in a folder");
    } else {
      require_at_most(kMaxInFolder, std::max(++inputs, ++outputs), "streams in a folder");
    }
    if ((flags & kHasProperties) != 0) coder.properties = in_.take(in_.number());
    return coder;
  }

  // The folders use up the packed streams in order.
  void place(Folder& folder) {
    const std::size_t first = streams_used_;
    streams_used_ += folder.packed_streams;
    if (streams_used_ >= borders_.size()) corrupt("the folders need more streams than there are");
    folder.position = borders_[first];
    folder.packed_size = borders_[streams_used_] - folder.position;
  }

  void read_parts() {
    const bool counted = in_.accept(kPartCounts);
    std::size_t total = 0;
    for (Folder& folder : folders_) {
      const std::size_t count = counted ? admit(in_.number(), "files") : 1;
      total = admit(total + count, "files");
      folder.parts.resize(count);
    }
    const bool sized = in_.accept(kSizes);
    for (Folder& folder : folders_) {
      if (folder.parts.size() > 1 && !sized) corrupt("the list of the files' sizes is missing");
      std::uint64_t left = folder.size;
      for (Part& part : folder.parts) {
        part.size = &part == &folder.parts.back() ? left : in_.number();
        if (part.size > left) corrupt("the files of a folder are larger than the folder");
        left -= part.size;
      }
    }
    read_part_crcs();
    in_.expect(kEnd, "the end of the files' sizes");
  }

  // A file that is alone in its folder has the folder's CRC, if there is one.
  void read_part_crcs() {
    std::vector<Part*> lacking;
    for (Folder& folder : folders_) {
      for (Part& part : folder.parts) {
        if (folder.parts.size() == 1) part.crc = folder.crc;
        if (!part.crc) lacking.push_back(&part);
      }
    }
    const auto crcs = read_crcs(lacking.size());
    for (std::size_t index = 0; index < crcs.size(); ++index) lacking[index]->crc = crcs[index];
  }

  FileList read_files() {
    FileList files{admit(in_.number(), "files")};
    // Kept for later, so that repeating a record cannot multiply the work.
    std::optional<Cursor> without_data;
    std::optional<Cursor> empty_files;
    while (const std::uint64_t tag = in_.number()) {
      Cursor record(in_.take(in_.number()));
      if (tag == kWithoutData) without_data = record;
      if (tag == kEmptyFiles) empty_files = record;
      if (tag != kNames) continue;
      if (record.byte() != 0) refuse_side_streams();
      files.names = record;
    }
    const auto bits = [](std::optional<Cursor>& record, std::size_t count) {
      return record ? record->bitmap(count) : std::vector<bool>(count);
    };
    files.without_data = bits(without_data, files.count);
    files.empty_files = bits(empty_files, std::ranges::count(files.without_data, true));
    return files;
  }

  // The files that have data take the folders' parts in order.
  std::vector<Entry> match(FileList& files) const {
    std::size_t parts = 0;
    for (const Folder& folder : folders_) parts += folder.parts.size();
    if (parts + files.empty_files.size() != files.count) {
      corrupt("the folders and the list of files disagree on the number of files");
    }
    std::vector<Entry> entries(files.count);
    std::vector<Entry*> with_data;
    auto is_empty_file = files.empty_files.begin();
    for (std::size_t index = 0; index < files.count; ++index) {
      if (files.names) entries[index].name = read_name(*files.names);
      if (files.without_data[index]) {
        entries[index].is_directory = !*is_empty_file++;
      } else {
        with_data.push_back(&entries[index]);
      }
    }
    auto next = with_data.begin();
    for (std::size_t index = 0; index < folders_.size(); ++index) {
      std::uint64_t offset = 0;
      for (const Part& part : folders_[index].parts) {
        Entry& entry = **next++;
        entry.size = part.size;
        entry.crc = part.crc;
        if (part.size == 0) continue;
        entry.block = index;
        entry.offset = offset;
        offset += part.size;
      }
    }
    return entries;
  }

  Cursor in_;
  std::uint64_t header_size_;
  Bounds bounds_;
  // Where each packed stream starts, and where the last one ends.
  std::vector<std::uint64_t> borders_;
  std::size_t streams_used_ = 0;
  std::size_t coders_ = 0;
  std::vector<Folder> folders_;
};

}  // namespace

Header parse_header(ByteView header, const Bounds& bounds) {
  return Parser(header, bounds).plain_header();
}

Folder parse_packed_header(ByteView header, const Bounds& bounds) {
  return Parser(header, bounds).packed_header();
}

}  // namespace pmzip::archive::seven_zip
