// Hu, Zhang, Khan and Li: "Improving PPM Algorithm Using Dictionaries" (2011).

#include "conformance/papers/tables.hpp"

namespace pmzip::conformance {
namespace {

// The paper's files are all longer than ours by about the same few dozen bytes, as by a header.
constexpr Tolerance kWithHeader{.below = 0.024, .above = 0.012, .header_bits = 400};

}  // namespace

const PaperTable& vlppm_table() {
  static const PaperTable kTable{
      "vlppm-2011:I",
      "Hu, Zhang, Khan and Li 2011, Table I: Calgary and Canterbury texts",
      2,
      {
          {"PPMC 2", "ppmc:order=2", kWithHeader},
          {"VLPPM 2", "vlppm:order=2", kWithHeader},
          {"PPMC 3", "ppmc:order=3", kWithHeader},
          {"VLPPM 3", "vlppm:order=3", kWithHeader},
      },
      {
          {"calgary/bib", {2.66, 2.25, 2.12, 1.99}},
          {"calgary/book1", {2.92, 2.57, 2.48, 2.36}},
          {"calgary/book2", {2.89, 2.34, 2.27, 2.07}},
          {"calgary/news", {3.26, 2.87, 2.65, 2.52}},
          {"calgary/paper1", {2.94, 2.60, 2.50, 2.40}},
          {"calgary/paper2", {2.89, 2.52, 2.47, 2.36}},
          {"calgary/progc", {2.91, 2.71, 2.52, 2.47}},
          {"calgary/progl", {2.40, 2.13, 1.92, 1.86}},
          {"calgary/progp", {2.29, 2.05, 1.86, 1.81}},
          {"calgary/trans", {2.38, 2.08, 1.78, 1.69}},
          {"canterbury/alice29.txt", {2.72, 2.41, 2.31, 2.23}},
          {"canterbury/asyoulik.txt", {2.81, 2.58, 2.53, 2.47}},
          {"canterbury/lcet10.txt", {2.76, 2.15, 2.19, 1.97}},
          {"canterbury/plrabn12.txt", {2.83, 2.51, 2.44, 2.33}},
          {"canterbury/cp.html", {2.73, 2.55, 2.38, 2.34}},
          {"canterbury/fields.c", {2.44, 2.33, 2.18, 2.15}},
          {"canterbury/grammar.lsp", {2.72, 2.60, 2.51, 2.47}},
          {"canterbury/xargs.1", {3.31, 3.17, 3.08, 3.05}},
      },
      {
          {"mean by size", true, {2.86, 2.46, 2.36, 2.22}},
      }};
  return kTable;
}

}  // namespace pmzip::conformance
