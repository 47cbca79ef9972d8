// The files that a run has, as the gateway lists them.
import { download } from "./api.js";
import { el, errorLine, show } from "./dom.js";

function entry({ name, url, description }) {
  // The gateway may not know a proxy's prefix, but the page's own address has it.
  const errors = errorLine(), path = url.slice(url.lastIndexOf("/api/v1/"));
  return el("li", {}, errors.action(name, () => download(path, name.split("/").at(-1))), el("span", { className: "quiet" }, description), errors.node);
}

export function downloads() {
  const list = el("ul", { className: "files" });
  const node = el("details", { id: "downloads", hidden: true }, el("summary", {}, "Downloads"), list);

  function update(files) {
    show(list, ...files.map(entry));
    node.hidden = files.length === 0;
  }

  return { node, update };
}
