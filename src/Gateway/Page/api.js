// The gateway's REST API, with the token of this tab.
import { session } from "./storage.js";

let token = session.get("token");

export function setToken(value) {
  token = value;
  session.set("token", value);
}

export class Problem extends Error {
  constructor(status, document) {
    super(document.detail ?? document.title ?? `The gateway answered ${status}.`);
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
export const download = async (path, name) => saveAs(await (await request(path)).blob(), name);
