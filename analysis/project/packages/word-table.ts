/** Reads lines of the form `key key: word word`, and gives each key those words. */
export function wordTable(text: string): ReadonlyMap<string, string[]> {
  const table = new Map<string, string[]>();
  for (const line of text.trim().split('\n')) {
    const [keys = [], words = []] = line.split(':').map((part) => part.match(/\S+/g) ?? []);
    for (const key of keys) table.set(key, [...(table.get(key) ?? []), ...words]);
  }
  return table;
}
