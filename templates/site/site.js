// The script of every page of a site.
import { dataIn } from "../common/data.js";
import { all } from "../common/helpers.js";
import { keepPlaceAcrossLanguages, letEscapeDismissCaptions, passDoorway, reloadIfStale, rememberHiddenKinds } from "./comforts.js";
import { byNumber, describe } from "./finding.js";
import { searchBox } from "./search-box.js";

// ?n=NUMBER leads to a class wherever a rebuild has put it.
async function addressOf(manifest, number, scheme) {
  const exact = (await byNumber(manifest, number, scheme)).filter(({ whole }) => whole);
  const classes = await Promise.all(exact.map(({ position }) => describe(manifest, position)));
  return (classes.find((each) => each.number === number) || classes[0])?.href;
}

async function startPage(form) {
  reloadIfStale();
  keepPlaceAcrossLanguages();
  letEscapeDismissCaptions();
  rememberHiddenKinds();
  if (!form) return;
  const withData = dataIn(new URL("search/", location.href));
  const searchFor = searchBox(form, withData);
  const asked = new URLSearchParams(location.search);
  const number = asked.get("n");
  if (!number) return;
  const address = await withData((manifest) => addressOf(manifest, number, asked.get("s"))).catch(() => null);
  if (address) location.replace(address);
  else searchFor(number, `${form.dataset.missing.replace("{number}", () => number)} `);
}

const doorways = all(".doorway a");
if (doorways.length) passDoorway(doorways);
else startPage(document.querySelector(".search"));
