// A panel floats over the page by its button, so that it moves nothing and no table squeezes it.
import { element } from "../common/helpers.js";

const MARGIN = 8; // pixels between a panel and the window's edge
const GAP = 4; // and between a panel and its button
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

// Keeps an open panel by its button, and closes it when the reader goes elsewhere.
// Returns a function that stops both.
function follow(host, panel, button, close) {
  const controller = new AbortController();
  const options = { capture: true, signal: controller.signal };
  const reposition = () => (host.isConnected ? position(panel, button) : close());
  const closeIfOutside = (event) => event.composedPath().includes(host) || close();
  addEventListener("scroll", reposition, options);
  addEventListener("resize", reposition, options);
  panel.addEventListener("toggle", reposition, options); // the inherited notes were unfolded
  addEventListener("pointerdown", closeIfOutside, options);
  addEventListener("focusin", closeIfOutside, options);
  return () => controller.abort();
}

// Returns a function that opens the panel, or closes it if it is open.
export function float(panel, button, closeLabel) {
  const { host } = panel.getRootNode();
  let stopFollowing;

  function open() {
    if (!host.isConnected) return; // the page changed while the panel was loading
    panel.hidden = false;
    panel.showPopover?.();
    button.setAttribute("aria-expanded", true);
    position(panel, button);
    stopFollowing = follow(host, panel, button, close);
  }

  function close() {
    stopFollowing();
    if (host.isConnected) panel.togglePopover?.(false);
    panel.hidden = true;
    button.setAttribute("aria-expanded", false);
  }

  function closeAndReturn() {
    close();
    button.focus();
  }

  const closer = element("button", { type: "button", className: "closer", onclick: closeAndReturn });
  closer.setAttribute("aria-label", closeLabel);
  panel.prepend(closer);
  panel.popover = "manual"; // the top layer, which nothing on the page can clip or cover
  host.onkeydown = (event) => {
    if (event.key !== "Escape" || panel.hidden) return;
    event.stopPropagation();
    closeAndReturn();
  };
  return () => (panel.hidden ? open() : close());
}
