// Search, stable links and small comforts. The pages work without this file.
// The data that it reads is described in renderer/outputs/site/search.py.
(() => {
  "use strict";
  const PAGE = 12; // results shown at a time
  const SHARDS = 3; // files read for one prefix
  const NOTE = 3; // the weakest place for a word, after captions and index terms

  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const element = (name, properties, ...children) => {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  };

  const doors = all(".doorway a");
  if (doors.length) {
    const wanted = navigator.languages.map((tag) => tag.split("-")[0]);
    const door = wanted.map((code) => doors.find((a) => a.hreflang === code)).find(Boolean);
    location.replace((door || doors[0]).href + location.search + location.hash);
    return;
  }

  // The language switch stays on the class in the address or, if that is off screen, in view.
  for (const link of all(".languages a")) {
    const follow = () => {
      const inView = (each) => {
        const box = each.getBoundingClientRect();
        return box.bottom > 80 && box.top < innerHeight;
      };
      const target = document.querySelector(".class:target");
      const isAtTop = scrollY < 100;
      const here = target && (isAtTop || inView(target)) ? target : !isAtTop && all(".class").find(inView);
      link.hash = here ? here.id : "";
    };
    for (const type of ["click", "focus", "pointerenter"]) link.addEventListener(type, follow);
  }

  addEventListener("keydown", (event) => document.body.classList.toggle("dismissed", event.key === "Escape"));
  addEventListener("pointerover", () => document.body.classList.remove("dismissed"));

  for (const box of all(".kinds input")) {
    const key = `scopenote-hide-${box.value}`;
    try {
      box.checked = !localStorage.getItem(key);
      if (!box.checked) box.closest("details").open = true;
      box.onchange = () => (box.checked ? localStorage.removeItem(key) : localStorage.setItem(key, "1"));
    } catch {
      // Storage is off: the choice lasts for this page only.
    }
  }

  const form = document.querySelector(".search");
  if (!form) return;
  const [input, panel, status, list] = ["input", ".results", "[role=status]", "ol"].map((s) => form.querySelector(s));
  const phrases = form.dataset;

  const loaded = new Map();
  function load(name) {
    if (!loaded.has(name)) {
      const script = element("script", { src: `search/${name}.js?v=${phrases.version}` });
      loaded.set(name, new Promise((resolve, reject) => {
        script.onload = script.onerror = () => {
          const [version, data] = script.scopenote || [];
          script.remove();
          if (version === phrases.version) return resolve(data);
          loaded.delete(name);
          reject(new Error(name));
        };
      }));
      document.head.append(script);
    }
    return loaded.get(name);
  }

  const rewrite = (text, rules) =>
    rules.reduce((done, [old, by]) => done.replace(new RegExp(old, "g"), by), text.toUpperCase());
  const words = (text, ligatures) =>
    text.normalize("NFKD").replace(/[\u0300-\u036f\u00ad]/g, "").toLowerCase()
      .replace(/[^\0-~]/g, (letter) => ligatures[letter] || letter).match(/[\p{L}\p{N}]+/gu) || [];

  // The classes that have a term starting with `prefix`: position -> [place, is the whole term].
  async function postings(manifest, prefix) {
    const first = Math.max(manifest.firsts.findLastIndex((term) => term < prefix), 0);
    const wanted = manifest.firsts.slice(first, first + SHARDS)
      .map((term, i) => (i === 0 || term.startsWith(prefix) ? load(`terms-${first + i}`) : []));
    const found = new Map();
    for (const [term, pages] of (await Promise.all(wanted)).flat()) {
      if (!term.startsWith(prefix)) continue;
      for (const [, start, codes] of pages.matchAll(/ (\w+):(\w+)/g)) {
        for (const digits of codes.match(/.../g)) {
          const code = parseInt(digits, 16);
          const position = parseInt(start, 16) + (code >> 2);
          const [place, whole] = found.get(position) || [NOTE, false];
          found.set(position, [Math.min(place, code & 3), whole || term === prefix]);
        }
      }
    }
    return found;
  }

  async function byNumber(manifest, query, scheme) {
    const text = rewrite(query, manifest.tidy);
    const forms = [text, ...(/^\(.+\)$/.test(text) ? [text.slice(1, -1)] : [])];
    const found = await Promise.all(manifest.schemes.flatMap(([code, rules], index) =>
      [...new Set(forms.map((form) => rewrite(form, rules)))]
        .filter((form) => form && (!scheme || scheme === code))
        .map((form) => postings(manifest, `#${index} ${form}`))));
    return found.flatMap((each) => [...each].map(([position, [, whole]]) => ({ position, whole })));
  }

  async function describe(manifest, position) {
    const start = manifest.parts.findLast((each) => each <= position);
    const [page, rows] = await load(`classes-${start}`);
    const [number, display, caption, anchor, lang] = rows[position - start];
    return { number, display, caption, lang, href: `${page}#${anchor}` };
  }

  // Exact numbers, then numbers by their start, then captions, index terms and notes.
  async function search(query) {
    const manifest = await load("manifest");
    const terms = [...new Set(words(query, manifest.ligatures))].slice(0, 8);
    const [numbers, ...lists] = await Promise.all([byNumber(manifest, query), ...terms.map((term) => postings(manifest, term))]);
    const ranked = numbers.map(({ position, whole }) => [whole ? -2 : -1, position]);
    for (const position of lists[0]?.keys() || []) {
      const hits = lists.map((each) => each.get(position));
      if (hits.every(Boolean)) {
        ranked.push([2 * Math.max(...hits.map(([place]) => place)) + hits.some(([, whole]) => !whole), position]);
      }
    }
    ranked.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return [manifest, [...new Set(ranked.map(([, position]) => position))]];
  }

  async function resultItems(manifest, positions) {
    const classes = await Promise.all(positions.slice(0, PAGE).map((each) => describe(manifest, each)));
    const items = classes.map(({ display, caption, lang, href }) => element("li", {}, element("a", { href },
      element("span", { className: "sn-number" }, display), " ", element("span", { lang }, caption))));
    if (positions.length > PAGE) {
      const more = element("li", {}, element("button", { type: "button" }, phrases.more));
      more.onclick = async () => {
        const next = await resultItems(manifest, positions.slice(PAGE));
        more.before(...next);
        next[0].firstChild.focus();
        more.remove();
      };
      items.push(more);
    }
    return items;
  }

  let latest;
  function show(preface = "") {
    const query = input.value.trim();
    const mine = (latest = (async () => {
      let items = [];
      let message;
      try {
        const [manifest, positions] = await (query ? search(query) : [null, []]);
        if (mine !== latest) return;
        items = await resultItems(manifest, positions);
        const count = positions.length.toLocaleString(document.documentElement.lang);
        message = preface + (items.length ? phrases.found.replace("{n}", count) : phrases.none);
      } catch {
        message = phrases.failed;
      }
      if (mine !== latest) return;
      panel.hidden = !query;
      list.replaceChildren(...items);
      status.textContent = query ? message : "";
    })());
    return mine;
  }

  let pause;
  input.oninput = () => {
    clearTimeout(pause);
    pause = setTimeout(show, 120);
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    clearTimeout(pause);
    await show();
    list.querySelector("a")?.click();
  };
  form.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && input.value.trim()) {
      event.preventDefault();
      panel.hidden = false;
      const stops = [input, ...all("a, button", list)];
      stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    } else if (event.key === "Escape" && !panel.hidden) {
      event.preventDefault();
      input.focus();
      panel.hidden = true;
    }
  };
  for (const type of ["click", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const isChosen = type === "click" && target.closest?.(".results a");
      if (isChosen || (target.isConnected && !form.contains(target))) panel.hidden = true;
    });
  }

  // index.html?n=NUMBER leads to a class wherever a rebuild has put it.
  async function followStableLink(number, scheme) {
    const manifest = await load("manifest");
    const exact = (await byNumber(manifest, number, scheme)).filter(({ whole }) => whole);
    const classes = await Promise.all(exact.map(({ position }) => describe(manifest, position)));
    const found = classes.find((each) => each.number === number) || classes[0];
    if (!found) throw new Error(number);
    location.replace(found.href);
  }
  const asked = new URLSearchParams(location.search);
  if (asked.get("n")) {
    followStableLink(asked.get("n"), asked.get("s")).catch(() => {
      input.value = asked.get("n");
      show(`${phrases.missing.replace("{number}", () => input.value)} `);
    });
  }
})();
