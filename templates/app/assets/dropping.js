// A file may be dropped anywhere. On a button that chooses a file, it is that button's.
import { post } from "./forms.js";
import { words } from "./messages.js";

const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
const showTarget = (isShown) => document.documentElement.classList.toggle("dropping", isShown);

export function acceptDrops() {
  document.addEventListener("dragover", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  document.addEventListener("dragleave", (event) => showTarget(event.relatedTarget !== null && holdsFiles(event)));
  document.addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    showTarget(false);
    const data = new FormData();
    for (const file of event.dataTransfer.files) data.append("file", file);
    post(destination(event.target, data.get("file")), data);
  });
}

function destination(target, file) {
  const logo = file?.type.startsWith("image/") && document.querySelector("#logo form");
  const ofPage = document.querySelector(":is(#export, #earlier) [data-drop-zone]"); // those pages take every file
  return (target.closest?.("[data-drop-zone]") || logo || ofPage)?.action ?? words.drop;
}
