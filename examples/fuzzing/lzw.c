#include "lzw.h"

/* §3.2: an entry is a piece of the text. The encoder also keeps the entries as a trie. */
typedef struct Entry {
  size_t start, length;
  size_t first_child, next_sibling;
} Entry;

/* Entry 0 is the empty string, and `count` are behind it. */
static Entry dictionary[kLzwMostEntries + 1];
static size_t count;

static void clear(void) {
  count = 0;
  dictionary[0].first_child = 0;
}

/* §3.3, and then §3.4. */
static void grow(size_t parent, size_t start, size_t entries) {
  const Entry entry = {start, dictionary[parent].length + 1, 0, dictionary[parent].first_child};
  dictionary[++count] = entry;
  dictionary[parent].first_child = count;
#ifdef PLANTED_FAULT
  /* One phrase late. Both directions agree on it, so a round trip finds nothing. */
  if (count > entries || count == kLzwMostEntries) clear();
#else
  if (count >= entries) clear();
#endif
}

/* The flat code of an index (primitives §3). */
static int index_width(void) {
  int width = 0;
  while (count >> width != 0) ++width;
  return width;
}

static bool put_bits(uint8_t* stream, size_t room, size_t* bit, size_t value, int width) {
  for (; width > 0; --width, ++*bit) {
    if (*bit / 8 == room) return false;
    if (*bit % 8 == 0) stream[*bit / 8] = 0;
    stream[*bit / 8] |= (uint8_t)((value >> (width - 1) & 1) << (7 - *bit % 8));
  }
  return true;
}

static bool get_bits(const uint8_t* stream, size_t size, size_t* bit, size_t* value, int width) {
  for (*value = 0; width > 0; --width, ++*bit) {
    if (*bit / 8 == size) return false;
    *value = *value << 1 | (stream[*bit / 8] >> (7 - *bit % 8) & 1);
  }
  return true;
}

/* §5 */
static size_t longest_entry(const uint8_t* text, size_t position, size_t size) {
  size_t index = 0;
  for (size_t length = 0; position + length < size; ++length) {
    size_t child = dictionary[index].first_child;
    while (child != 0 && text[dictionary[child].start + length] != text[position + length]) {
      child = dictionary[child].next_sibling;
    }
    if (child == 0) break;
    index = child;
  }
  return index;
}

bool lzw_encode(size_t entries, const uint8_t* text, size_t size, uint8_t* stream,
                size_t* stream_size) {
  size_t bit = 0;
  clear();
  for (size_t position = 0; position < size;) {
    const size_t start = position;
    const size_t index = longest_entry(text, position, size);
    if (!put_bits(stream, *stream_size, &bit, index, index_width())) return false;
    if (index == 0 && !put_bits(stream, *stream_size, &bit, text[position++], 8)) return false;
    position += dictionary[index].length;
    grow(index, start, entries);
  }
  *stream_size = (bit + 7) / 8;
  return true;
}

/* §6 */
bool lzw_decode(size_t entries, const uint8_t* stream, size_t stream_size, uint8_t* text,
                size_t size) {
  size_t bit = 0;
  size_t value = 0;
  clear();
  for (size_t position = 0; position < size;) {
    const size_t start = position;
    size_t index = 0;
    if (!get_bits(stream, stream_size, &bit, &index, index_width()) || index > count) return false;
    if (index == 0) {
      if (!get_bits(stream, stream_size, &bit, &value, 8)) return false;
      text[position++] = (uint8_t)value;
    }
    const Entry entry = dictionary[index];
    if (entry.length > size - position) return false;
    for (size_t offset = 0; offset < entry.length; ++offset) {
      text[position++] = text[entry.start + offset];
    }
    grow(index, start, entries);
  }
  return (bit + 7) / 8 == stream_size &&
         get_bits(stream, stream_size, &bit, &value, (int)(-bit % 8)) && value == 0;
}
