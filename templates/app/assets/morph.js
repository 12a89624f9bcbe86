// Make the page like a newer drawing of it, and keep the nodes that both have.
// So her focus, her scrolling, what she has unfolded and what she is typing all stay.

const HERS = ["open", "data-unsent", "data-refused"]; // attributes that the server does not decide

export function morph(node, wanted) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.data !== wanted.data) node.data = wanted.data;
  } else if (node.matches("iframe")) {
    morphFrame(node, wanted);
  } else if (node.matches("input, textarea, select")) {
    morphField(node, wanted);
  } else if (!node.matches("[data-own], noscript")) {
    copyAttributes(node, wanted);
    morphChildren(node, wanted);
  }
}

function copyAttributes(node, wanted) {
  for (const name of new Set([...node.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (HERS.includes(name) || value === node.getAttribute(name)) continue;
    if (value === null) node.removeAttribute(name);
    else node.setAttribute(name, value);
  }
}

// Nodes are never moved, since a frame would reload and a field would lose the focus.
function morphChildren(parent, wantedParent) {
  const wantedIds = new Set([...wantedParent.children].map(idOf).filter(Boolean));
  let next = parent.firstChild;
  for (const wanted of [...wantedParent.childNodes]) {
    const match = matchFrom(next, wanted, wantedIds);
    if (!match) {
      parent.insertBefore(wanted, next);
      continue;
    }
    removeUpTo(next, match);
    morph(match, wanted);
    next = match.nextSibling;
  }
  removeUpTo(next, null);
}

// Not `node.id`: in a form, that is its field of that name.
const idOf = (node) => node.getAttribute?.("id") ?? "";

function matchFrom(first, wanted, wantedIds) {
  for (let node = first; node; node = node.nextSibling) {
    if (node.nodeName === wanted.nodeName && idOf(node) === idOf(wanted)) return node;
    if (wanted.nodeType !== Node.ELEMENT_NODE) return null;
    if (!idOf(wanted) && wantedIds.has(idOf(node))) return null;
  }
  return null;
}

function removeUpTo(first, end) {
  for (let node = first; node !== end; ) {
    const following = node.nextSibling;
    node.remove();
    node = following;
  }
}

function morphFrame(frame, wanted) {
  const isSameSite = frame.getAttribute("src") === wanted.getAttribute("src");
  const isNewEdition = frame.dataset.edition !== wanted.dataset.edition;
  copyAttributes(frame, wanted);
  if (isSameSite && isNewEdition) frame.contentWindow.location.reload(); // on the page that she is at
}

// A field shows what the settings say, unless her own change is still on its way there.
function morphField(field, wanted) {
  const { value, checked } = wanted;
  const isHers = field.form?.hasAttribute("data-unsent");
  const isNewDefault = field.defaultValue !== wanted.defaultValue;
  const isBusy = "busy" in document.body.dataset;
  if (field.matches("select") && (isHers || isBusy)) return;
  copyAttributes(field, wanted);
  morphChildren(field, wanted);
  if (isHers || field.type === "file") return;
  if (field.type === "checkbox") field.checked = checked;
  else if (field.matches("select")) field.value = value;
  else if (isNewDefault && field !== document.activeElement) field.value = value;
}
