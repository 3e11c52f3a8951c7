/** Filters the rows of a report, and dims the tiles that have none left. The page reads without it. */
export const REPORT_SCRIPT = `
const form = document.querySelector('form.filter');
const { text, rule, severity } = form.elements;
const tiles = [...document.querySelectorAll('.treemap a')];
const rows = [...document.querySelectorAll('#findings [data-rule]')].map((cell) => ({
  ...cell.dataset,
  element: cell.closest('tr'),
  words: cell.textContent.toLowerCase(),
  path: cell.querySelector('.place').textContent.replace(/:\\d+$/, ''),
}));

function update() {
  const wanted = text.value.trim();
  // What a tile puts in the box is a path from the root, not a word to look for.
  const isPath = wanted !== '' && tiles.some((tile) => tile.dataset.path === wanted);
  const hasText = (row) =>
    isPath ? row.places.includes(wanted) : row.words.includes(wanted.toLowerCase());
  const lit = new Set();
  let shown = 0;
  for (const row of rows) {
    const fits =
      ['', row.rule].includes(rule.value) && ['', row.severity].includes(severity.value) && hasText(row);
    row.element.hidden = !fits;
    if (fits) for (const place of row.places) lit.add(place);
    shown += fits;
  }
  for (const tile of tiles) tile.classList.toggle('dimmed', !lit.has(tile.dataset.path));
  const [some, all] = [shown, rows.length].map((count) => count.toLocaleString('en-US'));
  document.querySelector('#shown').textContent = shown < rows.length ? some + ' of ' + all : all;
  document.querySelector('#no-match').hidden = shown > 0;
}

function toggle(event, field, value) {
  event.preventDefault();
  field.value = field.value === value ? '' : value;
  update();
}

for (const row of rows) {
  const folders = [...row.path.matchAll(/\\//g)].map(({ index }) => row.path.slice(0, index + 1));
  row.places = ['', ...folders, row.path];
}
for (const tile of tiles) tile.addEventListener('click', (event) => toggle(event, text, tile.dataset.path));
for (const bar of document.querySelectorAll('.bars a')) {
  bar.addEventListener('click', (event) => toggle(event, rule, bar.hash.slice(1)));
}
form.querySelector('button').hidden = true;
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', update);
update();
`;
