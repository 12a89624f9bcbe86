// The script of every page of a site.
import { dataIn } from "../common/data.js";
import { all, filled } from "../common/helpers.js";
import { goToLanguage, keepPlaceAcrossLanguages, reloadIfStale } from "./navigation.js";
import { searchBox } from "./search-box.js";
import { classNumbered } from "./terms.js";
import { letEscapeDismissCaptions, rememberHiddenKinds } from "./visibility.js";

// ?n=NUMBER leads to a class wherever a rebuild has put it. If it is gone, it is searched for.
async function followStableLink(withData, searchFor, phrases) {
  const asked = new URLSearchParams(location.search);
  const number = asked.get("n");
  if (!number) return;
  const finding = withData((manifest) => classNumbered(manifest, number, asked.get("s")));
  const target = await finding.catch(() => null);
  if (target) location.replace(target.href);
  else searchFor(number, `${filled(phrases.missing, { number })} `);
}

function startSearch(form, ...otherForms) {
  const withData = dataIn(new URL("search/", location.href), { skipsUpgrade: true });
  const otherLanguages = JSON.parse(form.dataset.others || "{}");
  const data = new Map([[document.documentElement.lang, withData]]);
  for (const code of Object.keys(otherLanguages)) {
    data.set(code, dataIn(new URL(`../${code}/search/`, location.href)));
  }
  const searchFor = searchBox(form, data, otherLanguages);
  for (const other of otherForms) searchBox(other, data, otherLanguages);
  followStableLink(withData, searchFor, form.dataset);
}

function startPage() {
  reloadIfStale();
  keepPlaceAcrossLanguages();
  letEscapeDismissCaptions();
  rememberHiddenKinds();
  const forms = all(".search"); // a library's template may leave it out, or add its own
  if (forms.length) startSearch(...forms);
}

const languageLinks = all(".doorway a");
if (languageLinks.length) goToLanguage(languageLinks);
else startPage();
