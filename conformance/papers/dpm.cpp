// Hoang, Long and Vitter: "Multiple-Dictionary Compression Using Partial Matching" (1995) and
// "Dictionary Selection using Partial Matching" (1999).

#include "conformance/papers/tables.hpp"

namespace pmzip::conformance {
namespace {

// The paper's rounding, and a little more.
constexpr Tolerance kSameCoder{.below = 0.007, .above = 0.007};
// The papers' LZFG and CSD are programs that they only outline. Ours may do better, within reason.
constexpr Tolerance kLzfg{.below = 0.35, .above = 0.08};
constexpr Tolerance kLzfgPm{.below = 0.35, .above = 0.01};
constexpr Tolerance kCsd{.below = 0.5, .above = 0.01};

}  // namespace

const PaperTable& dpm_1995_table() {
  static const PaperTable kTable{
      "dpm-1995:1",
      "Hoang, Long and Vitter 1995, Table 1: the Calgary texts",
      2,
      {
          {"LZ77", "lz77", kSameCoder},
          {"LZ77-PM", "lz77-pm:threshold1=70", kSameCoder},
          {"LZFG", "lzfg", kLzfg},
          {"LZFG-PM", "lzfg-pm", kLzfgPm},
          {"LZW", "lzw:code=flat", kSameCoder},
          {"CSD", "csd", kCsd},
          {"LZW-PM", "lzw-pm:code=flat", kSameCoder},
      },
      {
          {"calgary/bib", {2.85, 2.68, 2.69, 2.44, 3.34, 3.22, 2.82}},
          {"calgary/book1", {3.44, 3.32, 3.57, 3.26, 3.27, 3.59, 2.91}},
          {"calgary/book2", {2.98, 2.84, 3.05, 2.78, 3.14, 3.37, 2.70}},
          {"calgary/news", {3.51, 3.43, 3.42, 3.26, 3.75, 4.13, 3.42}},
          {"calgary/paper1", {3.24, 3.14, 2.94, 2.75, 3.76, 3.43, 3.35}},
          {"calgary/paper2", {3.20, 3.05, 3.02, 2.81, 3.51, 3.28, 3.18}},
          {"calgary/progc", {3.28, 3.24, 2.89, 2.74, 3.85, 3.42, 3.45}},
          {"calgary/progl", {2.44, 2.30, 1.95, 1.80, 3.03, 2.70, 2.54}},
          {"calgary/progp", {2.42, 2.32, 1.91, 1.82, 3.10, 2.66, 2.58}},
          {"calgary/trans", {2.31, 2.11, 1.79, 1.67, 3.26, 2.91, 2.48}},
      },
      {
          {"mean by size", true, {3.18, 3.06, 3.15, 2.91, 3.34, 3.51, 2.93}},
          {"mean by file", false, {2.97, 2.84, 2.72, 2.53, 3.40, 3.27, 2.94}},
      }};
  return kTable;
}

const PaperTable& dpm_1999_table() {
  static const PaperTable kTable{
      "dpm-1999:2",
      "Hoang, Long and Vitter 1999, Table 2: the Calgary corpus",
      2,
      {
          {"LZ77", "lz77", kSameCoder},
          {"LZ77-PM", "lz77-pm", kSameCoder},
          {"LZFG", "lzfg", kLzfg},
          {"LZFG-PM", "lzfg-pm", kLzfgPm},
          {"LZW", "lzw", kSameCoder},
          {"LZW-PM", "lzw-pm", kSameCoder},
          {"CSD", "csd", kCsd},
      },
      {
          {"calgary/bib", {2.85, 2.68, 2.69, 2.44, 3.22, 2.61, 3.22}},
          {"calgary/book1", {3.44, 3.32, 3.57, 3.28, 3.17, 2.74, 3.59}},
          {"calgary/book2", {2.98, 2.84, 3.05, 2.78, 3.06, 2.55, 3.37}},
          {"calgary/geo", {6.71, 6.96, 5.65, 5.63, 5.79, 6.51, 6.74}},
          {"calgary/news", {3.51, 3.42, 3.42, 3.25, 3.62, 3.18, 4.13}},
          {"calgary/obj1", {5.11, 5.24, 4.06, 4.32, 5.05, 5.14, 5.12}},
          {"calgary/obj2", {3.51, 3.40, 3.10, 3.04, 4.08, 3.42, 3.80}},
          {"calgary/paper1", {3.24, 3.14, 2.94, 2.74, 3.62, 3.08, 3.43}},
          {"calgary/paper2", {3.20, 3.05, 3.02, 2.80, 3.38, 2.94, 3.28}},
          {"calgary/paper3", {3.52, 3.43, 3.27, 3.05, 3.65, 3.30, std::nullopt}},
          {"calgary/paper4", {3.94, 3.89, 3.55, 3.41, 3.98, 3.69, std::nullopt}},
          {"calgary/paper5", {4.02, 3.98, 3.61, 3.49, 4.20, 3.86, std::nullopt}},
          {"calgary/paper6", {3.34, 3.25, 3.00, 2.80, 3.77, 3.19, std::nullopt}},
          {"calgary/pic", {2.01, 2.01, 0.92, 0.93, 0.94, 0.98, 1.00}},
          {"calgary/progc", {3.28, 3.22, 2.89, 2.74, 3.72, 3.18, 3.42}},
          {"calgary/progl", {2.44, 2.31, 1.95, 1.80, 2.95, 2.37, 2.70}},
          {"calgary/progp", {2.42, 2.34, 1.91, 1.81, 3.00, 2.40, 2.66}},
          {"calgary/trans", {2.31, 2.12, 1.79, 1.67, 3.16, 2.31, 2.91}},
      },
      {
          {"mean by file", false, {3.44, 3.37, 3.02, 2.89, 3.58, 3.19, std::nullopt}},
      }};
  return kTable;
}

const std::vector<ThresholdRow>& threshold_rows() {
  static const std::vector<ThresholdRow> kRows{
      {"lz77", {5744, 257099, 0, 0}, 262843},
      {"lz77-pm:threshold1=1", {5864, 39639, 208335, 0}, 253838},
      {"lz77-pm:threshold1=50", {5848, 42310, 203126, 0}, 251284},
      {"lz77-pm:threshold1=100", {5872, 45379, 199363, 0}, 250614},
      {"lz77-pm:threshold1=150", {5864, 48510, 196226, 0}, 250600},
      {"lz77-pm:threshold1=200", {5880, 51403, 193176, 0}, 250459},
      {"lz77-pm:threshold1=250", {5872, 54297, 190202, 0}, 250371},
      {"lz77-pm:threshold1=300", {5864, 57215, 187244, 0}, 250323},
      {"lz77-pm:threshold1=350", {5840, 59948, 184541, 0}, 250329},
      {"lz77-pm:threshold1=400", {5816, 63143, 181435, 0}, 250394},
      {"lz77-pm:threshold1=450", {5808, 65921, 178865, 0}, 250594},
      {"lz77-pm:threshold1=500", {5816, 68730, 176297, 0}, 250843},
      {"lz77-pm:order=2,threshold2=1", {6040, 49279, 51009, 166785}, 273113},
      {"lz77-pm:order=2,threshold2=200", {5920, 59124, 101287, 94204}, 260535},
      {"lz77-pm:order=2,threshold2=400", {5864, 58500, 135435, 57034}, 256833},
      {"lz77-pm:order=2,threshold2=600", {5872, 57882, 155486, 35040}, 254280},
      {"lz77-pm:order=2,threshold2=800", {5864, 57613, 167182, 22083}, 252742},
      {"lz77-pm:order=2,threshold2=1000", {5872, 57399, 173406, 15271}, 251948},
      {"lz77-pm:order=2,threshold2=1200", {5872, 57342, 178608, 9598}, 251420},
      {"lz77-pm:order=2,threshold2=1400", {5864, 57382, 181428, 6391}, 251065},
      {"lz77-pm:order=2,threshold2=1600", {5856, 57277, 183037, 4588}, 250758},
      {"lz77-pm:order=2,threshold2=1800", {5864, 57339, 184155, 3384}, 250742},
      {"lz77-pm:order=2,threshold2=2000", {5864, 57299, 185195, 2231}, 250589},
  };
  return kRows;
}

}  // namespace pmzip::conformance
