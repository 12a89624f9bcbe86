// The server draws every page whole. This script posts its forms, and keeps the page up to date.
import { acceptDrops } from "./dropping.js";
import { follow, refresh } from "./following.js";
import { postForms } from "./forms.js";
import { showVerdicts } from "./trying.js";

// A link marked `data-stay` changes what the page shows, and leaves her where she is.
async function stay(link) {
  const revealed = link.dataset.reveal;
  history.replaceState(null, "", link.href);
  await refresh();
  const target = document.getElementById(revealed);
  target?.focus({ preventScroll: true });
  target?.scrollIntoView({ block: target.matches("section") ? "start" : "center", inline: "center" });
}

async function copy(button) {
  const source = document.getElementById(button.dataset.copy);
  window.getSelection().selectAllChildren(source); // so that Ctrl-C works, if the browser refuses
  const label = button.textContent;
  await navigator.clipboard.writeText(source.textContent);
  if (label === button.dataset.copied) return;
  button.textContent = button.dataset.copied;
  setTimeout(() => (button.textContent = label), 2000);
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("a, button");
  if (!control) return;
  // The second half of a double click would answer the next question, which has moved up.
  const isRepeat = event.detail > 1 && control.matches("form button");
  if (control.ariaDisabled === "true" || isRepeat) {
    event.preventDefault();
  } else if (control.matches("[data-stay]") && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    stay(control);
  } else if (control.matches("[data-copy]")) {
    copy(control).catch(() => {});
  }
});

// A link to another site cannot open in a frame of the app.
function openElsewhere(event) {
  const link = event.target.closest("a[href]");
  if (link && link.origin !== location.origin) link.target = "_blank";
}

document.addEventListener("load", (event) => event.target.contentDocument?.addEventListener("click", openElsewhere), true);

// A page that the Back button brings out of the browser's memory has stopped following.
addEventListener("pageshow", (event) => event.persisted && location.reload());

// In a box that is mostly for one line, Enter sends it. Shift-Enter starts another.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || !event.target.matches("[data-enter-submits]")) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

document.addEventListener("drawn", showVerdicts);

showVerdicts();
postForms();
acceptDrops();
follow();
