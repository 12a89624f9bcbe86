// A folder of data files. They are scripts, which load from disk and need no CORS headers.
//
// A host that sends only Last-Modified lets a browser keep any file for weeks. So the manifest
// is never taken from a cache, and it gives the other files an address for each build.
import { element } from "./helpers.js";

function fetchScript(src, nonce) {
  const script = element("script", { src, nonce });
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.scopenote) resolve(script.scopenote);
      else reject(new Error(`cannot load ${src}`));
    };
    document.head.append(script);
  });
}

// Returns the manifest, with a `load` that fetches any other file of its folder, once.
async function openBuild(folder, nonce) {
  const address = (name, version) => new URL(`${name}.js?v=${version}`, folder);
  const [version, manifest] = await fetchScript(address("manifest", Date.now()), nonce);
  const loaded = new Map();
  const fetchFile = async (name) => {
    const [itsVersion, data] = await fetchScript(address(name, manifest.build), nonce);
    if (itsVersion !== version) throw new Error(`${name} is of another build`);
    return data;
  };
  const load = (name) => {
    if (!loaded.has(name)) loaded.set(name, fetchFile(name));
    return loaded.get(name);
  };
  return { ...manifest, load };
}

// Returns a function that runs a job on the manifest. If the site was rebuilt while the page
// was open, the job fails, and is run once more on the new build.
export function dataIn(folder, nonce = "") {
  let current;
  return async (job) => {
    current ||= openBuild(folder, nonce);
    const tried = current;
    try {
      return await job(await tried);
    } catch {
      if (current === tried) current = openBuild(folder, nonce);
      return job(await current);
    }
  };
}
