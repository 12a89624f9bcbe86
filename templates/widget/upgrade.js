// Runs at the end of the files that the widget loads first. A browser may keep the `widget.js`
// of any release for weeks. If such a script asked for this file, today's takes over its tag.
/* global CODE */

function upgrade(file) {
  const widgetAddress = new URL("../widget.js", file.src).href;
  const tags = [...document.scripts].filter((tag) => tag.src.split(/[?#]/)[0] === widgetAddress);
  if (!tags.length) return;

  // The old script waits for this file for ever, and so does nothing more.
  file.onload = file.onerror = null;
  file.remove();
  for (const tag of tags) {
    if (tag.scopenoteCode === CODE) continue;
    tag.scopenoteCode = CODE;
    for (const box of document.querySelectorAll("scopenote-debug")) box.style.display = "none";
    for (const note of document.querySelectorAll("scopenote-note")) note.remove();
    const current = document.createElement("script");
    current.src = new URL(`current.js?v=${CODE}`, file.src);
    current.nonce = tag.nonce;
    current.scopenoteTag = tag;
    document.head.append(current);
  }
}

// The site's search and the app load these files too, and are no old widget.
const { scopenoteCode, skipsUpgrade } = document.currentScript;
if (scopenoteCode !== CODE && !skipsUpgrade) upgrade(document.currentScript);
