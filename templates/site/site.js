// The script of every page of a site.
import { dataIn } from "../common/data.js";
import { all } from "../common/helpers.js";
import { goToLanguage, isStale, keepPlaceAcrossLanguages, offerContents } from "./navigation.js";
import { forward, keepPlace } from "./place.js";
import { searchBox } from "./search-box.js";
import { classNumbered } from "./terms.js";
import { letCaptionsBeDismissed, rememberHiddenKinds } from "./visibility.js";

// ?n=NUMBER leads to a class wherever a rebuild has put it. If it is gone, it returns its number.
async function followStableLink(withData) {
  const asked = new URLSearchParams(location.search);
  const number = asked.get("n");
  if (!number) return null;
  const finding = withData((manifest) => classNumbered(manifest, number, asked.get("s")));
  const target = await finding.catch(() => null);
  if (!target) return number;
  location.replace(target.href);
  return null;
}

// Returns the first box. A library's template may leave it out, or add its own.
function startSearch(withData) {
  const forms = all(".search");
  const otherLanguages = JSON.parse(forms[0]?.dataset.others || "{}");
  const data = new Map([[document.documentElement.lang, withData]]);
  for (const code of Object.keys(otherLanguages)) {
    data.set(code, dataIn(new URL(`../${code}/search/`, location.href)));
  }
  return forms.map((form) => searchBox(form, data, otherLanguages))[0];
}

async function startPage() {
  keepPlaceAcrossLanguages();
  offerContents();
  letCaptionsBeDismissed();
  rememberHiddenKinds();
  const withData = dataIn(new URL("search/", location.href), { skipsUpgrade: true });
  const box = startSearch(withData);
  const forwarder = document.getElementById("forwarder");
  if (forwarder) addEventListener("hashchange", () => location.reload());
  addEventListener("load", keepPlace);
  for (const type of ["pageshow", "popstate"]) addEventListener(type, () => box?.reopen());
  const missing = await (forwarder ? forward(forwarder, withData) : followStableLink(withData));
  if (missing) box?.sayMissing(missing);
}

const languageLinks = all(".doorway a");
if (languageLinks.length) goToLanguage(languageLinks);
else if (isStale()) location.reload();
else startPage();
