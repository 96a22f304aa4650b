// Draws the codecs side by side, and shows the steps behind the chosen character.

const data = JSON.parse(byId('data').textContent);
const text = new ShownText(data);
const pages = text.pages();
const phrases = data.codecs.map((codec) => phrasesOf(codec, text));

// For each codec, the page's characters in order: {column, place, character, node}.
let cells = [];
const cellOfNode = new WeakMap();
let chosen = null;

function phrasesUnder(column, character) {
  const start = character.offset - text.from;
  return phrases[column].slice(start, start + character.length);
}

function bitsOf(column, character) {
  return phrasesUnder(column, character).reduce((sum, each) => sum + each.bits / each.length, 0);
}

function heading(codec, column) {
  const rate = data.text_bytes ? `${(8 * codec.stream_bytes / data.text_bytes).toFixed(3)}` : 'no';
  return html('h2', {title: codec.codec, style: `border-color: ${codecColour(column)}`}, codec.name,
              html('small', {}, `${grouped(codec.stream_bytes)} bytes, ${rate} bits per byte`));
}

function characterNode(column, character) {
  const node = html('span', character.isMark ? {class: 'mark'} : {}, character.shown);
  node.style.background = costColour(bitsOf(column, character) / character.length);
  const cell = {column, place: cells[column].length, character, node};
  cells[column].push(cell);
  cellOfNode.set(node, cell);
  return node;
}

function showPage(number) {
  choose(null);
  cells = data.codecs.map(() => []);
  byId('text').replaceChildren(...data.codecs.map(heading));
  for (const [begin, end] of pages[number]) {
    const characters = text.characters(begin, end);
    data.codecs.forEach((_, column) => {
      const nodes = characters.map((character) => characterNode(column, character));
      byId('text').append(html('div', {class: 'line'}, ...nodes));
    });
  }
  byId('pages').selectedIndex = number;
  byId('previous').disabled = number === 0;
  byId('next').disabled = number === pages.length - 1;
}

function stepRow({offset, length, order, bits, values, shape}) {
  return [
    order < 0 ? '' : order,
    text.quoted(Math.max(offset - order, 0), offset),
    shape.choice,
    text.quoted(offset, offset + length),
    bits.toFixed(2),
    shape.section,
    shape.fields.map((field, index) => `${field}=${values[index]}`).join(' '),
  ];
}

function showTip({column, character, node}, under) {
  const row = (tag, values) => html('tr', {}, ...values.map((value) => html(tag, {}, value)));
  const bits = bitsOf(column, character).toFixed(2);
  const tip = byId('tip');
  tip.replaceChildren(
      html('b', {}, `${data.codecs[column].name}, byte ${grouped(character.offset)}: ${bits} bits`),
      html('table', {},
           row('th', ['order', 'context', 'choice', 'text', 'bits', 'spec', 'details']),
           ...under.flatMap((phrase) => phrase.steps).map((step) => row('td', stepRow(step)))));
  tip.hidden = false;
  tip.style.left = '0';
  const box = node.getBoundingClientRect();
  const left = Math.min(box.left, document.documentElement.clientWidth - tip.offsetWidth - 12);
  const fitsBelow = box.bottom + tip.offsetHeight + 8 < innerHeight;
  tip.style.left = `${scrollX + Math.max(left, 0)}px`;
  tip.style.top = `${scrollY + (fitsBelow ? box.bottom + 6 : box.top - tip.offsetHeight - 6)}px`;
}

// Marks the character and its phrase in every column.
function choose(cell) {
  chosen = cell;
  for (const node of document.querySelectorAll('.chosen, .phrase')) {
    node.classList.remove('chosen', 'phrase');
  }
  byId('tip').hidden = true;
  if (!cell) return;
  cells.forEach((line, column) => {
    const [{offset, length}] = phrasesUnder(column, cell.character);
    for (const {character, node} of line) {
      const within = character.offset >= offset && character.offset < offset + length;
      if (within) node.classList.add('phrase');
    }
    line[cell.place].node.classList.add('chosen');
  });
  showTip(cell, [...new Set(phrasesUnder(cell.column, cell.character))]);
}

// Left and right go along the text; up and down go from codec to codec.
function move(event) {
  if (event.key === 'Escape') choose(null);
  const steps = {ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0]};
  const [across, along] = steps[event.key] ?? [];
  if (across === undefined || (!chosen && across !== 0)) return;
  event.preventDefault();
  const cell = chosen ? cells[chosen.column + across]?.[chosen.place + along] : cells[0][0];
  cell?.node.scrollIntoView({block: 'nearest'});
  if (cell) choose(cell);
}

// An address that ends in #120 opens at that byte, and #120,2 in the second codec.
function followAddress() {
  const [, digits, column = 1] = /^#(\d+)(?:,(\d+))?$/.exec(location.hash) ?? [];
  const offset = Number(digits);
  const number = pages.findIndex((lines) => offset < lines.at(-1)?.[1]);
  showPage(Math.max(number, 0));
  const cell = cells[column - 1]?.findLast(({character}) => character.offset <= offset);
  if (number < 0 || !cell) return;
  cell.node.scrollIntoView({block: 'nearest'});
  choose(cell);
}

function describeFile() {
  const name = data.file === '-' ? 'standard input' : data.file;
  document.title = `${name}: pmzip-oracle explain`;
  byId('file').textContent = name;
  const end = text.from + text.bytes.length;
  const part = `; bytes ${grouped(text.from)} to ${grouped(end)} are shown, and the plots cover all`;
  byId('size').textContent =
      `${grouped(data.text_bytes)} bytes${text.bytes.length < data.text_bytes ? part : ''}`;
  byId('legend').append(...data.codecs.map((codec, column) =>
    html('span', {}, html('b', {style: `color: ${codecColour(column)}`}, '■ '), codec.name)));
  for (const bits of [0, 1, 2, 4, 6, 8, 10, 12]) {
    const label = bits === 12 ? '12+' : bits;
    byId('scale').append(html('span', {style: `background: ${costColour(bits)}`}, label));
  }
}

function connectControls() {
  const list = byId('pages');
  byId('pager').hidden = pages.length === 1;
  for (const lines of pages.filter((page) => page.length > 0)) {
    list.append(html('option', {}, `bytes ${grouped(lines[0][0])} to ${grouped(lines.at(-1)[1])}`));
  }
  list.onchange = () => showPage(list.selectedIndex);
  byId('previous').onclick = () => showPage(list.selectedIndex - 1);
  byId('next').onclick = () => showPage(list.selectedIndex + 1);

  const area = byId('text');
  area.style.gridTemplateColumns = `repeat(${data.codecs.length}, minmax(16em, 1fr))`;
  area.onmouseover = (event) => choose(cellOfNode.get(event.target));
  area.onmouseleave = () => choose(null);
  area.onkeydown = move;
  addEventListener('hashchange', followAddress);
}

describeFile();
byId('by-source').append(sourcePlot(data));
byId('by-word').append(wordPlot(data));
byId('profile').append(profilePlot(data));
connectControls();
followAddress();
