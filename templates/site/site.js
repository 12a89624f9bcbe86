// The script of every page of a site.
import { dataIn } from "../common/data.js";
import { all } from "../common/helpers.js";
import { keepPlaceAcrossLanguages, letEscapeDismissCaptions, passDoorway, reloadIfStale, rememberHiddenKinds } from "./comforts.js";
import { offerBuilding } from "./building.js";
import { searchBox } from "./search-box.js";
import { classNumbered } from "./terms.js";

async function startPage(form) {
  reloadIfStale();
  keepPlaceAcrossLanguages();
  letEscapeDismissCaptions();
  rememberHiddenKinds();
  if (!form) return;
  const withData = dataIn(new URL("search/", location.href));
  const names = JSON.parse(form.dataset.others || "{}");
  const others = Object.keys(names).map((code) => [code, dataIn(new URL(`../${code}/search/`, location.href))]);
  const searchFor = searchBox(form, new Map([[document.documentElement.lang, withData], ...others]), names);
  for (const each of all("form.builder")) offerBuilding(each, withData);

  // ?n=NUMBER leads to a class wherever a rebuild has put it.
  const asked = new URLSearchParams(location.search);
  const number = asked.get("n");
  if (!number) return;
  const found = await withData((manifest) => classNumbered(manifest, number, asked.get("s"))).catch(() => null);
  if (found) location.replace(found.href);
  else searchFor(number, `${form.dataset.missing.replace("{number}", () => number)} `);
}

const doorways = all(".doorway a");
if (doorways.length) passDoorway(doorways);
else startPage(document.querySelector(".search"));
