// A class among its neighbours, from what renderer/outputs/opac/nearby.py wrote.

// The run of classes whose files hold this one, and its place among them.
export function runOf(manifest, found) {
  const start = manifest.parts.findLast((partStart) => partStart <= found.position);
  return { start, offset: found.position - start };
}

export async function shelfOf(manifest, found, lang) {
  const { start, offset } = runOf(manifest, found);
  const file = await manifest.load(`${lang}-nearby-${start}`);
  const classAt = (place) => {
    const [number, caption, page, shownNumber = number, captionLang = lang] = file.classes[place];
    return { number, caption, page: file.pages[page], shownNumber, captionLang };
  };
  const [itself, parent, narrower, neighbours, hasMore, colour] = file.rows[offset];
  return {
    ...classAt(itself),
    parent: parent < 0 ? null : classAt(parent),
    narrower: narrower.map(classAt),
    neighbours: neighbours.map(classAt),
    hasMore,
    colour,
  };
}
