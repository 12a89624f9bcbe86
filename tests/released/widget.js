// Scopenote's catalogue widget: puts a note display beside each call number on the page.
//   <script src="https://example.org/schedule/widget.js" data-preset="koha" defer></script>
// Keep this file ASCII: some catalogues' pages are not UTF-8.
(() => {
  "use strict";
  const tag = document.currentScript;
  if (!tag) return;
  const base = new URL(".", tag.src);
  const HOST = "scopenote-note";

  // For each catalogue: where call numbers are, and what to cut from their text.
  const PRESETS = {
    koha: [
      [".results_summary.ddc li", /\u00a0+\d{1,2}\S*\s*$/], // the edition
      [".results_summary.loc li"],
      [".results_summary.dewey", /,\s.*|,\s*$/],
      ["td.call_no", /\([^\d]*\)\s*$/], // "Browse shelf"
    ],
    vufind: [[".callnumber"]],
    evergreen: [['.copyTable [property="sku"]']],
    blacklight: [["dd.blacklight-lc_callnum_ssim"]],
    primo: [[".best-location-delivery"]],
    pmb: [["tr.record_indexint"], ["td.expl_cote"]],
  };
  const names = (tag.dataset.preset || "").toLowerCase().split(/[\s,]+/).filter(Boolean);
  const places = names.flatMap((name) => PRESETS[name] || []);
  if (tag.dataset.selector) places.push([tag.dataset.selector]);
  if (!places.length) console.warn("Scopenote: give data-preset or data-selector.", Object.keys(PRESETS));

  const element = (name, properties, ...children) => {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  };

  // Data comes as scripts, which need no CORS headers on the site's host.
  const loaded = new Map();
  function load(name, version) {
    if (!loaded.has(name)) {
      const src = new URL(`widget/${name}.js${version ? `?v=${version}` : ""}`, base);
      const script = element("script", { src, nonce: tag.nonce });
      loaded.set(name, new Promise((resolve, reject) => {
        script.onload = script.onerror = () => {
          const [own, data] = script.scopenote || [];
          script.remove();
          // Files of two builds, one of them from a cache, could give a wrong note.
          if (!data || (version && own !== version)) reject(new Error(`cannot load ${src}`));
          else resolve(version ? data : { ...data, version: own });
        };
      }));
      document.head.append(script);
    }
    return loaded.get(name);
  }

  // The lookup takes the steps of renderer/schedule/lookup.py, with the patterns that it uses.
  const rewrite = (text, rules) =>
    rules.reduce((done, [old, by]) => done.replace(new RegExp(old, "g"), by), text.toUpperCase());
  const isAlike = (...keys) => {
    const [[, letters, digits], [, ownLetters, ownDigits]] = keys.map((key) => /^([A-Z]*)(\d*)/.exec(key));
    return letters === ownLetters && (letters || 2 * ownDigits.length >= digits.length);
  };

  async function contain(manifest, index, read, isGuess, written) {
    const scheme = manifest.schemes[index];
    const low = rewrite(read[1], scheme.key);
    const end = read[2] ? rewrite(read[2], scheme.key) : "";
    const shard = scheme.firsts.findLastIndex((first) => first <= low);
    if (shard < 0) return null;
    const rows = (await load(`shelf-${index}-${shard}`, manifest.version))
      .map(([low, high, end, container, number, position]) => ({ low, high, end, container, number, position }));
    const around = [];
    for (let row = rows.findLast((each) => each.low <= low); row; row = rows[row.container]) {
      if (row.high >= low && row.high >= end) around.push(row);
    }
    const node = around[0];
    if (!node || (isGuess && !isAlike(low, node.low))) return null;
    if (end) {
      const same = around.find((each) => each.low === low && each.end === end);
      return { ...(same || node), exact: Boolean(same) };
    }
    const twin = around.find((each) =>
      each.number.toUpperCase() === node.number.toUpperCase() && written.startsWith(each.number));
    const isItemMark = new RegExp(`^(?:${scheme.itemMark})$`).test(low.slice(node.low.length));
    return { ...(twin || node), exact: !node.end && low.startsWith(node.low) && isItemMark };
  }

  async function lookup(manifest, written) {
    if (written.length > manifest.longest) return null;
    const text = rewrite(written.normalize("NFC"), manifest.tidy);
    let [best, bestRank] = [null, -1];
    for (const [index, scheme] of manifest.schemes.entries()) {
      for (const [pattern, confidence] of scheme.readings) {
        const read = new RegExp(`^(?:${pattern})`).exec(text);
        if (!read) continue;
        const found = await contain(manifest, index, read, !confidence, written);
        const exact = found?.exact ? 1 : 0;
        const rank = 4 * (confidence || exact * manifest.certain) + (found ? 2 : 0) + exact;
        if (rank > bestRank) [best, bestRank] = [found, rank];
        break;
      }
    }
    return best;
  }

  let sheet;
  async function disclosure(manifest, found, lang) {
    const start = manifest.parts.findLast((each) => each <= found.position);
    const [caption, captionLang, markup] = (await load(`${lang}-${start}`, manifest.version))[found.position - start];
    const phrases = manifest.phrases[lang];
    // The markup was escaped by the template that built the site.
    const panel = element("div", { id: "panel", className: "panel", hidden: true, lang, innerHTML: markup });
    for (const link of panel.querySelectorAll("a[href]")) link.href = new URL(link.getAttribute("href"), base);
    if (!found.exact) panel.prepend(element("p", { className: "sn-status" }, phrases.broader));
    const button = element("button", { type: "button", lang },
      element("span", { className: "about" }, phrases.about), element("span", { lang: captionLang }, caption));
    button.setAttribute("aria-controls", "panel");
    const open = (isOpen) => {
      panel.hidden = !isOpen;
      button.setAttribute("aria-expanded", isOpen);
    };
    open(false);
    button.onclick = () => open(panel.hidden);

    const host = element(HOST, {
      onclick: (event) => event.stopPropagation(), // a result row may be one big link
      onkeydown: (event) => {
        if (event.key !== "Escape" || panel.hidden) return;
        event.stopPropagation();
        open(false);
        button.focus();
      },
    });
    Object.assign(host.dataset, { number: found.number, match: found.exact ? "exact" : "broader" });
    const root = host.attachShadow({ mode: "open" });
    if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(manifest.style); // allowed under any CSP
    root.adoptedStyleSheets = [sheet];
    root.append(button, panel);
    return host;
  }

  // The call numbers in an element, one for each line, without labels or brackets around them.
  function callNumbers(cell, cut) {
    const text = (node) => {
      if (node.nodeType === Node.TEXT_NODE) return node.data.replace(/[\t\n\r ]+/g, " ");
      if (node.nodeType !== Node.ELEMENT_NODE) return "";
      if (node !== cell && node.matches(`${HOST}, .label, .sr-only, .visually-hidden, script, style`)) return "";
      const inner = [...node.childNodes].map(text).join("");
      return node.matches("br, div, p, li") ? `\n${inner}\n` : inner;
    };
    return text(cell).split("\n")
      .map((line) => (cut ? line.replace(cut, "") : line).replace(/^[^\d:]*:/, "").trim().replace(/^\(([^()]*)\)$/, "$1").trim())
      .filter(Boolean);
  }

  const states = new WeakMap();
  async function annotate(cell, cut) {
    const texts = callNumbers(cell, cut);
    const pageLang = (tag.dataset.lang || cell.closest("[lang]")?.lang || "").toLowerCase();
    const key = JSON.stringify([pageLang, texts]);
    const earlier = states.get(cell);
    if (earlier?.key === key && earlier.hosts.every((host) => host.isConnected)) return;
    earlier?.hosts.forEach((host) => host.remove());
    const state = { key, hosts: [], cell };
    states.set(cell, state);
    if (!texts.length) return;

    const manifest = await load("manifest");
    const known = Object.keys(manifest.phrases);
    const lang = known.find((code) => pageLang.startsWith(code)) || known[0];
    const found = (await Promise.all(texts.map((text) => lookup(manifest, text)))).filter(Boolean);
    const distinct = new Map(found.map((each) => [each.position, each]));
    const hosts = await Promise.all([...distinct.values()].map((each) => disclosure(manifest, each, lang)));
    if (states.get(cell) !== state || !cell.isConnected) return;
    state.hosts = hosts;
    const control = cell.closest("a, button"); // one control cannot stand inside another
    if (!control) return cell.append(...hosts);
    control.after(...hosts);
    outside.add(state);
  }

  const outside = new Set();
  let isWaiting = false;
  function scan() {
    isWaiting = false;
    for (const state of outside) {
      if (state.cell.isConnected && states.get(state.cell) === state) continue;
      state.hosts.forEach((host) => host.remove());
      outside.delete(state);
    }
    const seen = new Set();
    for (const [selector, cut] of places) {
      for (const match of document.querySelectorAll(selector)) {
        const cell = match.matches("tr") ? match.lastElementChild : match;
        if (!cell || seen.has(cell) || match.querySelector(selector)) continue;
        seen.add(cell);
        annotate(cell, cut).catch((error) => console.warn("Scopenote:", error.message));
      }
    }
  }

  new MutationObserver(() => {
    if (!isWaiting) setTimeout(scan, 50);
    isWaiting = true;
  }).observe(document.documentElement, { childList: true, characterData: true, subtree: true, attributeFilter: ["lang", "class"] });
  scan();
})();
