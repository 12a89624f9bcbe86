// A panel floats over the page by its button, so that it moves nothing and no table squeezes it.
import { element } from "../common/helpers.js";

const MARGIN = 8; // pixels between a panel and the window's edge
const GAP = 4; // and between a panel and its button
const LINE = 40; // by which an arrow key scrolls
const LEAST_HEIGHT = 240; // with less room than this by its button, a panel may cover it

// Under the button, or above it if there is more room there, and always within the window.
function position(panel, button) {
  const box = button.getBoundingClientRect();
  const width = document.documentElement.clientWidth;
  const roomBelow = innerHeight - box.bottom - GAP - MARGIN;
  const roomAbove = box.top - GAP - MARGIN;
  const isBelow = roomBelow >= Math.min(panel.scrollHeight, roomAbove);
  const room = Math.max(isBelow ? roomBelow : roomAbove, LEAST_HEIGHT);
  panel.style.maxWidth = `${width - 2 * MARGIN}px`;
  panel.style.maxHeight = `${Math.min(room, innerHeight - 2 * MARGIN)}px`;
  const within = (wanted, most) => `${Math.max(MARGIN, Math.min(wanted, most - MARGIN))}px`;
  const top = isBelow ? box.bottom + GAP : box.top - GAP - panel.offsetHeight;
  panel.style.top = within(top, innerHeight - panel.offsetHeight);
  panel.style.left = within(box.left, width - panel.offsetWidth);
}

// Returns a function that moves the panel as far as its button has moved since now.
function tether(panel, button) {
  const panelBox = panel.getBoundingClientRect();
  const buttonBox = button.getBoundingClientRect();
  return () => {
    const { top, left } = button.getBoundingClientRect();
    panel.style.top = `${panelBox.top + top - buttonBox.top}px`;
    panel.style.left = `${panelBox.left + left - buttonBox.left}px`;
  };
}

// Keeps an open panel by its button. Closes it when the reader goes elsewhere, or scrolls the
// button out of sight. All this stops at the `signal`.
function follow(host, panel, button, close, signal) {
  const options = { capture: true, signal };
  let moveWithButton;
  const place = () => {
    position(panel, button);
    moveWithButton = tether(panel, button);
  };
  place();
  addEventListener("scroll", () => moveWithButton(), options);
  addEventListener("resize", place, options);
  panel.addEventListener("toggle", place, options); // the inherited notes were unfolded

  const closeIfOutside = (event) => event.composedPath().includes(host) || close();
  addEventListener("pointerdown", closeIfOutside, options);
  addEventListener("focusin", closeIfOutside, options);

  let wasInSight = false;
  const sight = new IntersectionObserver((changes) => {
    for (const { isIntersecting } of changes) {
      if (wasInSight && !isIntersecting) close();
      wasInSight = isIntersecting;
    }
  });
  sight.observe(button);
  signal.onabort = () => sight.disconnect();
}

function keepFromPage(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

// While a panel is open, Escape and the keys that scroll are for it, and not for the catalogue.
function takeKeys(panel, close, signal) {
  const onKeyDown = (event) => {
    const page = panel.clientHeight - LINE;
    const distance = { PageDown: page, PageUp: -page, ArrowDown: LINE, ArrowUp: -LINE }[event.key];
    if (event.key === "Escape") {
      keepFromPage(event);
      // Some dialogs close when the key comes up.
      addEventListener("keyup", keepFromPage, { capture: true, once: true });
      close();
    } else if (distance && panel.scrollHeight > panel.clientHeight) {
      keepFromPage(event);
      panel.scrollBy(0, distance);
    }
  };
  addEventListener("keydown", onKeyDown, { capture: true, signal });
}

// Returns a function that opens the panel, or closes it if it is open.
export function float(panel, button, closeLabel) {
  const { host } = panel.getRootNode();
  let whileOpen;

  function open() {
    if (!host.isConnected) return; // the page changed while the panel was loading
    panel.hidden = false;
    panel.showPopover?.();
    button.setAttribute("aria-expanded", true);
    whileOpen = new AbortController();
    follow(host, panel, button, close, whileOpen.signal);
    takeKeys(panel, close, whileOpen.signal);
  }

  function close() {
    whileOpen.abort();
    if (panel.matches(":focus-within")) button.focus({ preventScroll: true });
    if (host.isConnected) panel.togglePopover?.(false);
    panel.hidden = true;
    button.setAttribute("aria-expanded", false);
  }

  const closer = element("button", { type: "button", className: "closer", onclick: close });
  closer.setAttribute("aria-label", closeLabel);
  panel.prepend(closer);
  panel.popover = "manual"; // the top layer, which nothing on the page can clip or cover
  panel.tabIndex = -1; // a click on its text leaves the focus in it
  return () => (panel.hidden ? open() : close());
}
