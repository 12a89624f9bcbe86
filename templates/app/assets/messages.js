// What the script itself has to say. The words are the server's, in the body's `data-` attributes.

export const words = document.body.dataset;

export function showRefusal(lines) {
  const paragraphs = lines.map((line) => Object.assign(document.createElement("p"), { textContent: line }));
  document.getElementById("refusal").replaceChildren(...paragraphs);
}

export function showFarewell() {
  const main = document.createElement("main");
  const heading = Object.assign(document.createElement("h1"), { textContent: words.farewell, tabIndex: -1 });
  main.append(heading);
  document.body.replaceChildren(main);
  heading.focus();
}
