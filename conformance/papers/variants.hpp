#pragma once

#include <array>
#include <string_view>
#include <vector>

// The variants of LZ77-PM that Hoang, Long and Vitter remark on without printing figures. The
// figures here were counted by a separate program, which shares no code with either engine.
namespace pmzip::conformance {

struct FileSet {
  std::string_view label;
  std::vector<std::string_view> files;
};

// The 14 classic Calgary files, bible.txt and dickens.
const std::array<FileSet, 3>& variant_sets();

struct VariantRow {
  static constexpr double kTolerance = 0.02;

  std::string_view codec;
  // The mean bits per byte of each set.
  std::array<double, 3> counted;
};

// 1995, §2.2. Each window has order 0 and then order 1.
inline constexpr auto kWindowVariants = std::to_array<VariantRow>({
    {"lz77-variants:order=0,mode=restart", {3.357, 2.508, 3.172}},
    {"lz77-variants:mode=restart", {3.289, 2.336, 3.044}},
    {"lz77-variants:order=0,window=64KiB", {3.343, 2.485, 3.168}},
    {"lz77-variants:window=64KiB", {3.307, 2.362, 3.111}},
    {"lz77-variants:order=0", {3.319, 2.324, 2.884}},
    {"lz77-variants", {3.254, 2.169, 2.780}},
});

// 1999, §3.2, after the form that the paper kept.
inline constexpr auto kEscapeVariants = std::to_array<VariantRow>({
    kWindowVariants[1],
    {"lz77-variants:mode=restart,escape=index", {3.479, 2.368, 3.093}},
    {"lz77-variants:mode=restart,escape=flag", {3.311, 2.444, 3.181}},
    {"lz77-variants:mode=restart,least=1", {3.357, 2.373, 3.074}},
});

}  // namespace pmzip::conformance
