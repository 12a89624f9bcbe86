// Ask the server what has changed, and draw it.
import { showRefusal, words } from "./messages.js";
import { morph } from "./morph.js";

const PAUSE_AFTER_FAILURE = 2000;

const awaited = new Set(); // the ids of links to click once they appear
let lastAsked = 0;
let isStopped = false;
let pendingPost = null;

export const awaitLink = (id) => awaited.add(id);
export const stopFollowing = () => (isStopped = true);

// Its reply may lead to another page, which a drawing of this one must not get ahead of.
export const drawAfter = (post) => (pendingPost = post);

export async function refresh() {
  const asked = ++lastAsked;
  const response = await fetch(location.href).catch(() => null);
  const html = response?.ok && (await response.text());
  await pendingPost;
  if (asked !== lastAsked || isStopped) return;
  if (response?.redirected) return location.assign(response.url);
  if (html) draw(new DOMParser().parseFromString(html, "text/html"));
}

function draw(page) {
  const region = document.activeElement.closest("[data-refocus]");
  document.title = page.title;
  document.documentElement.lang = page.documentElement.lang;
  morph(document.body, page.body);
  document.dispatchEvent(new Event("drawn"));
  if (region && document.activeElement === document.body) refocus(region);
  for (const link of [...awaited].map((id) => document.getElementById(id))) {
    if (!link) continue;
    awaited.delete(link.id);
    link.click();
  }
}

// What she was on has gone, as a question does once it is answered.
function refocus(region) {
  const first = region.isConnected && region.querySelector("[tabindex='-1'], summary, button, input");
  (first || document.querySelector("main")).focus({ preventScroll: true });
}

export async function follow() {
  let isGone = false;
  while (!isStopped) {
    await inView();
    const state = await changes();
    if (isStopped) return;
    if (!state) {
      showRefusal([words.gone]);
      isGone = true;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_FAILURE));
      continue;
    }
    if (isGone) showRefusal([]);
    isGone = false;
    for (const text of document.querySelectorAll("[data-progress]")) {
      text.textContent = state.progress[text.dataset.progress] ?? "";
    }
    if (String(state.revision) !== words.revision) {
      words.revision = state.revision;
      await refresh();
    }
  }
}

// The server holds its answer back until there is a change, or for a second.
function changes() {
  return fetch(`${words.changes}?after=${words.revision}`).then((response) => response.json()).catch(() => null);
}

// A browser has few connections for one server, so a hidden tab holds none.
async function inView() {
  if (!document.hidden || awaited.size) return;
  await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
}
