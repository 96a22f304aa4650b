// The text as characters and lines, and what each of its bytes cost. Offsets count in the file.

const LONGEST_LINE = 400;
const PAGE_BYTES = 6000;

const UTF8 = new TextDecoder('utf-8', {fatal: true, ignoreBOM: true});
const MARKS = {9: '→', 10: '¶', 13: '\\r'};

// The character at `index`. One that is invisible, turns the text around or is not UTF-8 is shown
// as a mark for each byte.
function characterAt(bytes, index) {
  const first = bytes[index];
  const length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  try {
    const shown = UTF8.decode(bytes.subarray(index, index + length));
    if (!/[\p{C}\p{Zl}\p{Zp}]/u.test(shown)) return {length, shown, isMark: false};
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  const shown = MARKS[first] ?? `\\x${first.toString(16).padStart(2, '0')}`;
  return {length: 1, shown, isMark: true};
}

class ShownText {
  constructor(data) {
    this.from = data.from;
    this.bytes = Uint8Array.from(data.text.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }

  // The characters from `begin` to `end`, each with its offset.
  characters(begin, end) {
    const bytes = this.bytes.subarray(0, end - this.from);
    const characters = [];
    for (let offset = Math.max(begin, this.from); offset - this.from < bytes.length;) {
      const character = {offset, ...characterAt(bytes, offset - this.from)};
      characters.push(character);
      offset += character.length;
    }
    return characters;
  }

  quoted(begin, end) {
    if (begin >= end) return '';
    const stop = Math.min(end, begin + 24);
    const shown = this.characters(begin, stop).map((character) => character.shown).join('');
    return `${begin < this.from ? '…' : ''}"${shown}"${stop < end ? '…' : ''}`;
  }

  // Pages are lists of lines, and a line is [begin, end].
  pages() {
    const pages = [[]];
    for (let begin = 0; begin < this.bytes.length;) {
      let end = begin + 1;
      for (; end < this.bytes.length && this.bytes[end - 1] !== 10; ++end) {
        const withinCharacter = (this.bytes[end] & 0xc0) === 0x80;
        if (end - begin >= LONGEST_LINE + (withinCharacter ? 3 : 0)) break;
      }
      const pageBegin = pages.at(-1)[0]?.[0] ?? this.from;
      if (this.from + begin - pageBegin >= PAGE_BYTES) pages.push([]);
      pages.at(-1).push([this.from + begin, this.from + end]);
      begin = end;
    }
    return pages;
  }
}

// For each shown byte, its phrase: the step that codes it, after any that code no byte.
function phrasesOf(codec, text) {
  const phrases = new Array(text.bytes.length);
  let steps = [];
  // Lanes take their steps out of the text's order.
  const sorted = [...codec.steps].sort((one, other) => one[0] - other[0]);
  for (const [offset, length, order, bits, shape, ...values] of sorted) {
    steps.push({offset, length, order, bits, values, shape: codec.shapes[shape]});
    if (length === 0) continue;
    const total = steps.reduce((sum, step) => sum + step.bits, 0);
    const start = offset - text.from;
    phrases.fill({offset, length, steps, bits: total}, Math.max(start, 0), start + length);
    steps = [];
  }
  return phrases;
}
