/** Filters the packages of the freshness page. The page reads without it. */
export const FILTER_SCRIPT = `
const form = document.querySelector('form.filter');
const choices = [...form.querySelectorAll('select')];
const rows = [...document.querySelectorAll('[data-facets]')].map((cell) => ({
  element: cell.closest('tr'),
  facets: JSON.parse(cell.dataset.facets),
  words: [cell.firstChild, ...cell.querySelectorAll('.place')].map((node) => node.textContent).join(' ').toLowerCase(),
}));

function update() {
  const wanted = form.elements.text.value.trim().toLowerCase();
  for (const { element, facets, words } of rows) {
    const isChosen = choices.every(({ name, value }) => value === '' || facets[name].includes(value));
    element.hidden = !isChosen || !words.includes(wanted);
  }
  const shown = rows.filter(({ element }) => !element.hidden).length;
  document.querySelector('#shown').textContent = shown < rows.length ? shown + ' of ' + rows.length : shown;
  document.querySelector('#no-match').hidden = shown > 0;
}

for (const link of document.querySelectorAll('[data-field]')) {
  link.addEventListener('click', () => {
    form.reset();
    form.elements[link.dataset.field].value = link.textContent;
    update();
  });
}
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', update);
update();
`;
