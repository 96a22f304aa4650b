#ifndef PMZIP_ERROR_LIST_H
#define PMZIP_ERROR_LIST_H

/* Every error, for C and C++ alike: X(number, C++ name, C name, message).
   The specs and the vectors use the C++ name. Numbers are never reused. */
/* clang-format off */
#define PMZIP_ERROR_LIST(X) \
  /* The caller's mistakes, and limits. */ \
  X(1, bad_codec, BAD_CODEC, "the codec or one of its settings is not valid") \
  X(2, bad_argument, BAD_ARGUMENT, "an argument is not valid") \
  X(3, too_large, TOO_LARGE, "the data is larger than this format allows") \
  X(4, memory_limit, MEMORY_LIMIT, "more memory is needed than the limit allows") \
  X(5, out_of_memory, OUT_OF_MEMORY, "the system has no more memory") \
  X(6, output_too_small, OUTPUT_TOO_SMALL, "the output does not fit in the space given") \
  X(7, cancelled, CANCELLED, "the work was cancelled") \
  X(8, unexpected, UNEXPECTED, "an unexpected failure stopped the work") \
  /* Any stream. */ \
  X(10, truncated, TRUNCATED, "the data ends too soon") \
  X(11, trailing_data, TRAILING_DATA, "more data follows the end of the stream") \
  X(12, bad_padding, BAD_PADDING, "the bits that fill the last byte are not zero") \
  X(13, overshoot, OVERSHOOT, "a phrase runs past the size of the output") \
  /* Dictionary codecs. */ \
  X(20, bad_index, BAD_INDEX, "an index names no entry of its dictionary") \
  X(21, bad_length, BAD_LENGTH, "a match is longer than its place allows") \
  X(22, missing_node, MISSING_NODE, "a phrase names a node that its trie lacks") \
  X(23, missing_leaf, MISSING_LEAF, "a phrase names a leaf that its trie lacks") \
  X(24, beyond_arc, BEYOND_ARC, "a phrase ends beyond the end of its arc") \
  /* Range-coded codecs. */ \
  X(30, bad_interval, BAD_INTERVAL, "the coded value lies in no interval") \
  X(31, bad_ending, BAD_ENDING, "the last bytes are not those that end a range-coded stream") \
  X(32, bad_escape, BAD_ESCAPE, "an escape leaves no byte to choose") \
  X(33, impossible_match, IMPOSSIBLE_MATCH, "a match has a length that the settings rule out") \
  X(34, bad_properties, BAD_PROPERTIES, "the properties word is not valid") \
  /* The frame. */ \
  X(40, not_pmz, NOT_PMZ, "the data is not in the pmz format") \
  X(41, bad_header, BAD_HEADER, "the frame's header is corrupt") \
  X(42, bad_block, BAD_BLOCK, "a block's record is corrupt, or blocks are lost or out of order") \
  X(43, bad_checksum, BAD_CHECKSUM, "a block's content does not match its checksum") \
  X(44, bad_end_record, BAD_END_RECORD, "the end record does not match the frame") \
  X(45, missing_dictionary, MISSING_DICTIONARY, "the data needs a dictionary, and none was given") \
  X(46, wrong_dictionary, WRONG_DICTIONARY, "the data needs another dictionary than the one given") \
  /* Possibly valid, but beyond this release. */ \
  X(50, unsupported_version, UNSUPPORTED_VERSION, "the format version is not supported") \
  X(51, unsupported_codec, UNSUPPORTED_CODEC, "the codec is not supported") \
  X(52, unsupported_setting, UNSUPPORTED_SETTING, "a setting of the codec is not supported") \
  X(53, unsupported_feature, UNSUPPORTED_FEATURE, "the archive uses a feature that is not supported") \
  /* Archives of other formats. */ \
  X(60, not_archive, NOT_ARCHIVE, "the data is not an archive of that format") \
  X(61, bad_archive, BAD_ARCHIVE, "the archive's headers are corrupt") \
  X(62, missing_entry, MISSING_ENTRY, "the archive has no such entry")
/* clang-format on */

#endif
