// A folder of data files. They are scripts, which load from disk and need no CORS headers.
//
// A host that sends only Last-Modified lets a browser keep any file for weeks. So the manifest
// is never taken from a cache, and it gives the other files an address for each build.
import { element } from "./helpers.js";

// `kind` names the phrase by which the widget's debug box tells of it.
function dataError(kind, address) {
  return Object.assign(new Error(`${kind}: ${address}`), { kind, address });
}

export function fetchScript(src, properties) {
  const script = element("script", { src, ...properties });
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if (script.scopenote) resolve(script.scopenote);
      else reject(dataError("missing", src.href.split("?")[0]));
    };
    document.head.append(script);
  });
}

// Returns the manifest, with a `load` that fetches any other file of its folder, once.
async function openBuild(folder, properties) {
  const address = (name, version) => new URL(`${name}.js?v=${version}`, folder);
  const [version, manifest] = await fetchScript(address("manifest", Date.now()), properties);
  const loaded = new Map();
  const fetchFile = async (name) => {
    const [itsVersion, data] = await fetchScript(address(name, manifest.build), properties);
    if (itsVersion !== version) throw dataError("stale", `${folder}${name}.js`);
    return data;
  };
  const load = (name) => {
    if (!loaded.has(name)) loaded.set(name, fetchFile(name));
    return loaded.get(name);
  };
  return { ...manifest, load };
}

// Returns a function that runs a job on the manifest. If the site was rebuilt while the page
// was open, the job fails, and is run once more on the new build. `properties` are set on the
// element that loads each file.
export function dataIn(folder, properties = {}) {
  let current;
  return async (job) => {
    current ||= openBuild(folder, properties);
    const tried = current;
    try {
      return await job(await tried);
    } catch {
      if (current === tried) current = openBuild(folder, properties);
      return job(await current);
    }
  };
}
