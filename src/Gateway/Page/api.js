// The gateway's REST API, with the token of this tab.
import { session } from "./storage.js";

// Gateways under different paths of one host share the tab's store, and must not get each other's tokens.
const tokenKey = `token${location.pathname.slice(0, -1)}`;
let token = session.get(tokenKey);

export function setToken(value) {
  token = value;
  session.set(tokenKey, value);
}

/** A proxy's error page has no details, and its status is all that tells the cause. */
const proxyHints = {
  413: "A proxy refuses a request of this size. In nginx, raise client_max_body_size.",
  502: "The proxy cannot reach the gateway.",
  504: "The proxy gave up waiting for the gateway. In nginx, raise proxy_read_timeout.",
};

export class Problem extends Error {
  constructor(status, document) {
    super(document.detail ?? document.title ?? proxyHints[status] ?? `The gateway answered ${status}.`);
    this.status = status;
    this.problems = document.problems;
  }
}

/** A path is under the API's root unless it starts with a slash. Both are taken from the page's address, which a proxy may have moved. */
export async function request(path, options = {}) {
  const response = await fetch(path.startsWith("/") ? `.${path}` : `api/v1/${path}`, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} })
    .catch(() => { throw new Problem(0, { detail: "The gateway does not answer." }); });
  if (!response.ok) throw new Problem(response.status, await response.json().catch(() => ({})));
  return response;
}

/** A seed can have more digits than a double holds, in a spec or as the a and b of a difference. */
const exactSeed = (key, value, context) =>
  ["seed", "a", "b"].includes(key) && value > Number.MAX_SAFE_INTEGER && context ? JSON.rawJSON(context.source) : value;

export const json = async (path, options) => JSON.parse(await (await request(path, options)).text(), exactSeed);

export const post = (path, body) => json(path, { method: "POST", body });

export function saveAs(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** A link cannot send the token, so files come through fetch. */
export async function download(path, name) {
  const blob = await (await request(path)).blob()
    .catch(() => { throw new Problem(0, { detail: "The download broke off. The log of the gateway, or of a proxy before it, has the cause." }); });
  saveAs(blob, name);
  // A zip file ends with the name of its last entry, and 22 bytes.
  if (blob.type === "application/zip" && (await blob.slice(-64).text()).includes("MISSING.txt"))
    throw new Problem(0, { detail: "The archive has all the data, but lacks tables or figures. Its MISSING.txt says which, and why." });
}
