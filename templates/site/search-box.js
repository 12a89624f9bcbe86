// The search box and its list of results.
import { all, element, filled } from "../common/helpers.js";
import { search } from "./finding.js";
import { remember } from "./place.js";
import { describe } from "./terms.js";

const RESULTS_AT_A_TIME = 12;
const TYPING_PAUSE = 120; // milliseconds

function resultItem({ display, caption, lang, href, path }, { words, isInTitles }, phrases) {
  const details = [path];
  if (words.length) details.push(filled(isInTitles ? phrases.inTitles : phrases.matched, { words: words.join(", ") }));
  const small = element("small", {}, details.filter(Boolean).join(" · "));
  const number = element("span", { className: "sn-number" }, display);
  const text = element("span", lang ? { lang } : {}, caption, small);
  return element("li", {}, element("a", { href }, number, " ", text));
}

// The items for the first hits, then a button that brings the next.
async function resultItems(hits, withData, phrases, count = RESULTS_AT_A_TIME) {
  const shown = hits.slice(0, count);
  const rest = hits.slice(count);
  const classes = await withData((manifest) =>
    Promise.all(shown.map((hit) => describe(manifest, hit.position))));
  const items = shown.map((hit, index) => resultItem(classes[index], hit, phrases));
  if (!rest.length) return items;

  const more = element("li", {}, element("button", { type: "button" }, phrases.more));
  more.onclick = async () => {
    const next = await resultItems(rest, withData, phrases);
    more.before(...next);
    next[0].firstChild.focus();
    more.remove();
  };
  return [...items, more];
}

// How the classes were found, and how many they are.
function statusOf({ hits, isSlip, lang }, phrases, languageNames) {
  const pageLang = document.documentElement.lang;
  const sentences = [];
  if (isSlip) sentences.push(phrases.slip);
  if (hits.some((hit) => hit.isPartial)) sentences.push(phrases.partial);
  if (lang && lang !== pageLang) {
    sentences.push(filled(phrases.other, { language: languageNames[lang] }));
  }
  const count = hits.length.toLocaleString(pageLang);
  sentences.push(hits.length ? filled(phrases.found, { n: count }) : phrases.none);
  return sentences.join(" ");
}

function dismiss(panel) {
  if (!panel.hidden) remember({ search: null });
  panel.hidden = true;
}

// The arrows go round the box and its results. Escape closes them.
function takeKeys(form, input, panel) {
  form.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && input.value.trim()) {
      event.preventDefault();
      panel.hidden = false;
      const stops = [input, ...all("ol a, ol button", form)];
      const next = (stops.indexOf(document.activeElement) + step) % stops.length;
      stops.at(next).focus();
    } else if (event.key === "Escape" && !panel.hidden) {
      event.preventDefault();
      input.focus();
      dismiss(panel);
    }
  };
}

// The history keeps the search from which she chose a result, so that Back can open it again.
function closeWhenLeft(form, input, panel) {
  for (const type of ["click", "focusin"]) {
    addEventListener(type, ({ target }) => {
      const chosen = type === "click" ? all("ol a", form).indexOf(target.closest?.("a")) : -1;
      if (chosen >= 0) {
        remember({ search: { query: input.value, chosen } });
        panel.hidden = true;
      } else if (target.isConnected && !form.contains(target)) {
        dismiss(panel);
      }
    });
  }
}

export function searchBox(form, data, languageNames) {
  const input = form.querySelector("input");
  const panel = form.querySelector(".results");
  const status = form.querySelector("[role=status]");
  const list = form.querySelector("ol");
  const phrases = form.dataset;
  const [withData] = data.values();
  let latest = 0; // a slow search must not replace the results of a later one
  let pause;

  async function show({ preface = "", count } = {}) {
    const query = input.value.trim();
    const turn = ++latest;
    let items = [];
    let message;
    let answer;
    try {
      answer = query ? await search(data, query) : { hits: [] };
      if (turn !== latest) return;
      items = await resultItems(answer.hits, withData, phrases, count);
      message = preface + statusOf(answer, phrases, languageNames);
    } catch {
      message = phrases.failed;
    }
    if (turn !== latest) return;
    panel.hidden = !query;
    list.replaceChildren(...items);
    status.textContent = query ? message : "";
    return answer;
  }

  input.oninput = () => {
    clearTimeout(pause);
    pause = setTimeout(show, TYPING_PAUSE);
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    clearTimeout(pause);
    const answer = await show();
    const first = answer?.hits[0];
    const isGuess = answer?.isSlip || first?.isPartial || first?.isBySynonym; // she should see that it is one
    if (!isGuess) list.querySelector("a")?.click();
  };
  takeKeys(form, input, panel);
  closeWhenLeft(form, input, panel);

  return {
    sayMissing(number) {
      input.value = number;
      show({ preface: `${filled(phrases.missing, { number })} ` });
    },
    async reopen() {
      if (!history.state?.search) return;
      const { query, chosen } = history.state.search;
      input.value = query;
      await show({ count: RESULTS_AT_A_TIME * Math.ceil((chosen + 1) / RESULTS_AT_A_TIME) });
      all("ol a", form)[chosen]?.focus();
    },
  };
}
