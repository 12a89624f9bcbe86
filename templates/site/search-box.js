// The search box and its list of results.
import { all, element } from "../common/helpers.js";
import { describe, search } from "./finding.js";

const PAGE = 12; // results shown at a time

// Returns a function that searches for a text, and says something first.
export function searchBox(form, withData) {
  const [input, panel, status, list] = ["input", ".results", "[role=status]", "ol"].map((s) => form.querySelector(s));
  const phrases = form.dataset;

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

  let latest = 0;
  async function show(preface = "") {
    const query = input.value.trim();
    const mine = ++latest;
    let items = [];
    let message;
    try {
      const positions = !query ? [] : await withData(async (manifest) => {
        const found = await search(manifest, query);
        items = await resultItems(manifest, found);
        return found;
      });
      const count = positions.length.toLocaleString(document.documentElement.lang);
      message = preface + (items.length ? phrases.found.replace("{n}", count) : phrases.none);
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
