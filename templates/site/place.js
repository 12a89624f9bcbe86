// A reader's place: an address that outlives a rebuild, and what Back brings back.
//
// A page is named for its first class, so a rebuild may rename it. The address bar therefore shows
// "go.html#ddc-641.5", and that page sends her on. A fragment survives any host's redirects.
import { all, fromAnchor } from "../common/helpers.js";
import { classNumbered } from "./terms.js";

const FORWARDER = "go.html";
const HANDOVER = "scopenote-place"; // takes a history entry's state past the forwarder
const PLACES = ".class, .place";
const SCROLLING_PAUSE = 400; // milliseconds
const BELOW_THE_BAR = 40; // pixels

// In this entry of the history. A browser refuses some addresses, such as any other file on disk.
export function remember(values, address) {
  try {
    history.replaceState({ ...history.state, ...values }, "", address);
  } catch {
    // The page works without it.
  }
}

function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null; // storage is off, so Back leads to the class and no further
  }
}

// The class or the letter in the address or, if that is off screen, the one under the bar.
export function placeInView() {
  const bar = document.querySelector(".toolbar")?.getBoundingClientRect().bottom ?? 0;
  const target = document.querySelector(`:is(${PLACES}):target`);
  const box = target?.getBoundingClientRect();
  if (box && box.bottom > bar && box.top < innerHeight) return target;
  const places = all(PLACES);
  return places.findLast((place) => place.getBoundingClientRect().top < bar + BELOW_THE_BAR) ?? places[0];
}

function showStableAddress() {
  const place = document.querySelector(`:is(${PLACES}):target`) ?? placeInView();
  const isFramed = top !== self; // the address bar is then another page's
  if (place && !isFramed) remember({}, `${FORWARDER}#${place.id}`);
}

// She may have pasted the address of a class on another page, which differs only by its fragment.
function followHash() {
  const isElsewhere = location.hash && !document.getElementById(location.hash.slice(1));
  if (isElsewhere) location.reload();
  else showStableAddress();
}

function rememberScrolling(page) {
  const save = () => remember({ page, scrolled: scrollY });
  let pause;
  addEventListener("scroll", () => {
    clearTimeout(pause);
    pause = setTimeout(save, SCROLLING_PAUSE);
  });
  addEventListener("click", save, { capture: true });
}

function takeHandover(page) {
  const state = JSON.parse(withStorage((storage) => storage.getItem(HANDOVER)));
  withStorage((storage) => storage.removeItem(HANDOVER));
  if (state?.page !== page) return;
  remember(state);
  scrollTo(0, state.scrolled);
}

// Once the page has loaded, and the browser has scrolled to its class.
export function keepPlace() {
  const page = document.querySelector("[data-page]")?.dataset.page;
  if (!page) return;
  for (const link of all(`a[href^="${page}#"]`)) link.setAttribute("href", link.hash);
  takeHandover(page);
  showStableAddress();
  rememberScrolling(page);
  addEventListener("hashchange", followHash);
}

// A letter that this index lacks gives way to the next.
function letterAddress(id, places) {
  const ids = Object.keys(places).sort();
  const [letter] = id.split("_");
  return places[id] ?? places[ids.find((known) => known >= letter) ?? ids.at(-1)] ?? "index.html";
}

// On the forwarder. If the class is gone, it returns its number.
export async function forward(forwarder, withData) {
  const id = location.hash.slice(1);
  const named = fromAnchor(id);
  let address = "index.html";
  if (id.startsWith("letter-")) {
    address = letterAddress(id, JSON.parse(forwarder.dataset.places));
  } else if (named) {
    const finding = withData((manifest) => classNumbered(manifest, named.number, named.scheme));
    address = (await finding.catch(() => null))?.href;
    if (!address) return named.number;
  }
  withStorage((storage) => storage.setItem(HANDOVER, JSON.stringify(history.state)));
  location.replace(address);
  return null;
}
