// The gateway's REST API, with the token of this tab.

export class Problem extends Error {
  constructor(status, document) {
    super(document.detail ?? document.title ?? `The gateway answered ${status}.`);
    this.status = status;
    this.problems = document.problems;
  }
}

export async function request(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(`api/v1/${path}`, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} })
    .catch(() => { throw new Problem(0, { detail: "The gateway does not answer." }); });
  if (!response.ok) throw new Problem(response.status, await response.json().catch(() => ({})));
  return response;
}

export const json = async (path, options) => (await request(path, options)).json();

/** A link or an image cannot send the token, so files come through fetch. The caller revokes the URL. */
export const objectUrl = async path => URL.createObjectURL(await (await request(path)).blob());

export async function download(path, name) {
  const link = Object.assign(document.createElement("a"), { href: await objectUrl(path), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
