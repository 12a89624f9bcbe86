// Post forms without leaving the page, one at a time and in order.
// A form with `data-on="change"` or `data-on="input"` is posted on that event.
import { awaitLink, drawAfter, refresh, stopFollowing } from "./following.js";
import { showFarewell, showRefusal, words } from "./messages.js";

const PAUSE = 400; // after a key, since she may still be typing, or moving through a menu

const waiting = new Map(); // the timer of each form that is about to be posted
let queue = Promise.resolve();
let unanswered = 0;

export function postForms() {
  document.addEventListener("submit", (event) => {
    if (event.target.method !== "post") return;
    event.preventDefault();
    // Its edits were worked out from a view that is being replaced.
    if (event.submitter?.matches("[data-waits]") && (unanswered || "busy" in words)) return;
    postForm(event.target, event.submitter);
  });
  for (const type of ["change", "input"]) document.addEventListener(type, changed);
  document.addEventListener("click", leaveOnceSaved);
}

function changed({ type, target }) {
  const form = target.form;
  if (form?.dataset.on !== type) return;
  form.toggleAttribute("data-unsent", true);
  if (type === "change" && target.matches("input")) return postForm(form);
  clearTimeout(waiting.get(form));
  waiting.set(form, setTimeout(() => postForm(form), PAUSE));
}

async function leaveOnceSaved(event) {
  const link = event.target.closest("a[href]:not([data-stay], [download])");
  if (!link || !(waiting.size || unanswered)) return;
  event.preventDefault();
  postWaiting();
  await queue;
  location.assign(link.href);
}

function postWaiting() {
  for (const form of [...waiting.keys()]) postForm(form);
}

function postForm(form, submitter) {
  clearTimeout(waiting.get(form));
  waiting.delete(form);
  if (submitter) postWaiting(); // what she typed comes before what she then clicked
  const data = new FormData(form, submitter);
  if (form.querySelector("[type=file]")) form.reset(); // or the same file could not be chosen again
  post(form.action, data).then((isRefused) => {
    form.toggleAttribute("data-refused", isRefused === true);
    if (!waiting.has(form)) form.removeAttribute("data-unsent");
  });
}

export function post(action, data) {
  unanswered += 1;
  queue = queue.then(() => drawAfter(send(action, data).then(obey)));
  return queue;
}

async function send(action, data) {
  const files = data.getAll("file");
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > Number(words.uploadLimit)) return { refusal: [words.tooLarge] };
  if (files.length) data.set("saved", Math.min(...files.map((file) => file.lastModified)));
  try {
    const response = await fetch(action, { method: "POST", body: data });
    return await response.json();
  } catch {
    return { refusal: [files.length ? words.noFolder : words.gone] };
  }
}

// Returns whether it was refused.
function obey(reply) {
  unanswered -= 1;
  if (reply.quit || reply.go) stopFollowing();
  if (reply.quit) return showFarewell();
  if (reply.go) return location.assign(reply.go);
  showRefusal(reply.refusal ?? []);
  if (reply.awaited) awaitLink(reply.awaited);
  refresh();
  return Boolean(reply.refusal);
}
