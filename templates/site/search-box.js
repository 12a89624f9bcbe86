// The search box and its list of results.
import { all, element } from "../common/helpers.js";
import { search } from "./finding.js";
import { describe } from "./terms.js";

const PAGE = 12; // results shown at a time

// Returns a function that searches for a text, and says something first.
export function searchBox(form, data, names) {
  const [input, panel, status, list] = ["input", ".results", "[role=status]", "ol"].map((s) => form.querySelector(s));
  const phrases = form.dataset;
  const withData = data.values().next().value;

  function resultItem({ display, caption, lang, href, path }, matched) {
    const where = [path, matched.length ? phrases.matched.replace("{words}", () => matched.join(", ")) : ""];
    return element("li", {}, element("a", { href }, element("span", { className: "sn-number" }, display), " ",
      element("span", lang ? { lang } : {}, caption, element("small", {}, where.filter(Boolean).join(" · ")))));
  }

  async function resultItems(hits) {
    const items = await withData((manifest) => Promise.all(hits.slice(0, PAGE).map(
      async ({ position, words }) => resultItem(await describe(manifest, position), words))));
    if (hits.length > PAGE) {
      const more = element("li", {}, element("button", { type: "button" }, phrases.more));
      more.onclick = async () => {
        const next = await resultItems(hits.slice(PAGE));
        more.before(...next);
        next[0].firstChild.focus();
        more.remove();
      };
      items.push(more);
    }
    return items;
  }

  let latest = 0;
  async function show(preface = "") {
    const query = input.value.trim();
    const mine = ++latest;
    let items = [];
    let message;
    try {
      const { hits, isSlip, lang } = query ? await search(data, query) : { hits: [] };
      if (mine !== latest) return;
      items = await resultItems(hits);
      const own = document.documentElement.lang;
      const how = [isSlip && phrases.slip, lang && lang !== own && phrases.other.replace("{language}", names[lang])];
      const count = items.length ? phrases.found.replace("{n}", hits.length.toLocaleString(own)) : phrases.none;
      message = preface + [...how, count].filter(Boolean).join(" ");
    } catch {
      message = phrases.failed;
    }
    if (mine !== latest) return;
    panel.hidden = !query;
    list.replaceChildren(...items);
    status.textContent = query ? message : "";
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

  return (text, preface) => {
    input.value = text;
    show(preface);
  };
}
