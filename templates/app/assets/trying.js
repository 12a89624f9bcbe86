// On Preview: which of her call numbers get no class, why, and a form for each prefix.
// They are read by the widget's own code, from the data of the site that she is looking at.
import { dataIn } from "../../common/data.js";
import { element, filled } from "../../common/helpers.js";
import { cuts } from "../../common/prefixes.js";
import { reasonInWords, verdictOn } from "../../common/reasons.js";

const MOST_EXAMPLES = 3;
const MOST_OFFERS = 6;

let lastTrial;

// Call numbers with the same reason, and prefixes with the same first word; the commonest first.
// A group offers its shortest prefix: "BR" will do for "BR 4/" too.
function inGroups(manifest, callNumbers, verdicts) {
  const groups = new Map();
  for (const [index, verdict] of verdicts.entries()) {
    if (!verdict.reason) continue;
    const [firstWord] = cuts(manifest, verdict.prefix ?? "");
    const key = `${verdict.reason} ${verdict.isOffered ? firstWord.key : verdict.prefix}`;
    if (!groups.has(key)) groups.set(key, { verdict, members: [] });
    const group = groups.get(key);
    group.members.push(callNumbers[index]);
    if (verdict.prefix?.length < group.verdict.prefix?.length) group.verdict = verdict;
  }
  return [...groups.values()].sort((first, second) => second.members.length - first.members.length);
}

function itemFor({ verdict, members }, phrases) {
  const examples = members.slice(0, MOST_EXAMPLES).map((text) => element("code", {}, text));
  const others = members.length - examples.length;
  if (others) examples.push(element("span", {}, filled(phrases.others, { n: others })));
  const item = element("li", {}, element("p", { className: "examples" }, ...examples));
  item.append(element("p", {}, reasonInWords(verdict, phrases)));
  if (verdict.isOffered) {
    const form = document.querySelector("#other-prefix form").cloneNode(true);
    form.reset();
    form.elements.prefix.value = verdict.prefix;
    item.append(form);
  }
  return item;
}

async function report(manifest, { callNumbers, phrases }) {
  const verdicts = await Promise.all(callNumbers.map((callNumber) => verdictOn(manifest, callNumber)));
  const counts = { found: verdicts.filter(({ found }) => found).length, all: verdicts.length };
  const groups = inGroups(manifest, callNumbers, verdicts);
  const toSettle = groups.filter(({ verdict }) => verdict.isOffered);
  const others = groups.filter(({ verdict }) => !verdict.isOffered);
  const listOf = (shown) => element("ul", {}, ...shown.map((group) => itemFor(group, phrases)));

  const parts = [element("p", { role: "status" }, filled(phrases.count, counts))];
  if (toSettle.length) parts.push(listOf(toSettle.slice(0, MOST_OFFERS)));
  if (toSettle.length > MOST_OFFERS) parts.push(element("p", { className: "hint" }, phrases.cut));
  if (others.length) parts.push(listOf(others));
  return parts;
}

// The server says what to try, in an attribute that changes with her list and with the site.
export async function showVerdicts() {
  const trial = document.querySelector("[data-trial]")?.dataset.trial;
  if (trial === lastTrial) return;
  lastTrial = trial;
  if (!trial) return;
  const asked = JSON.parse(trial);
  const region = document.getElementById("verdicts");
  region.ariaBusy = "true";
  const withData = dataIn(new URL(asked.folder, location.href), { skipsUpgrade: true });
  const failure = () => [element("p", { className: "notice bad" }, asked.phrases.failed)];
  const parts = await withData((manifest) => report(manifest, asked)).catch(failure);
  if (trial !== lastTrial) return;
  region.replaceChildren(...parts);
  region.ariaBusy = null;
}
