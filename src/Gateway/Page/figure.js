// One figure, which can be enlarged and saved. It is fetched only while it is on screen and out of date.
import { download, request } from "./api.js";
import { button, el, errorLine, openDialog } from "./dom.js";

const formats = ["PDF", "SVG", "PNG"];
const wideAspect = 1.3;

/** The path is that of the figure without its extension. */
export function figure(path, name, description) {
  const image = el("img", { alt: description, hidden: true, onclick: enlarge }), large = el("img", { alt: description });
  const errors = errorLine();
  const node = el("figure", { className: "loading", "aria-label": name }, image,
    el("figcaption", { className: "actions" }, button("Enlarge", enlarge, { "aria-label": `Enlarge ${name}` }), ...saveButtons(errors)), errors.node);
  let wanted, shown, entityTag, onScreen = false, busy = false;

  function saveButtons(line) {
    return [el("span", { className: "quiet wide-only" }, "Save as"), ...formats.map(format => {
      const extension = format.toLowerCase();
      return line.action(format, () => download(`${path}.${extension}`, `${name}.${extension}`), { "aria-label": `Save ${name} as ${format}` });
    })];
  }

  function enlarge() {
    const line = errorLine(), close = button("Close", () => dialog.close(), { autofocus: true });
    const dialog = el("dialog", { className: "enlarged", "aria-label": name },
      el("div", { className: "row" }, el("h2", {}, name), el("div", { className: "actions" }, ...saveButtons(line), close)), line.node,
      el("div", { className: "stage" }, large));
    openDialog(dialog);
  }

  /** The new image replaces the old one only once it is decoded, so nothing flickers. */
  async function fetchImage() {
    const response = await request(`${path}.svg`, { cache: "no-cache" }), tag = response.headers.get("ETag"), blob = await response.blob();
    if (tag && tag === entityTag) return;
    const source = URL.createObjectURL(blob);
    const decoded = el("img", { src: source });
    await decoded.decode();
    const aspect = decoded.naturalWidth / decoded.naturalHeight;
    URL.revokeObjectURL(image.src);
    for (const each of [image, large]) {
      each.src = source;
      each.style.setProperty("--width", `${decoded.naturalWidth}px`);
      each.style.setProperty("--aspect", aspect);
    }
    large.classList.toggle("wide", aspect > wideAspect);
    image.hidden = false;
    node.className = "";
    entityTag = tag;
  }

  async function catchUp() {
    if (busy || !onScreen || shown === wanted) return;
    const version = wanted;
    busy = true;
    try {
      await fetchImage();
      shown = version;
      errors.report();
    } catch (error) {
      errors.report(error.message);
      // A fault in drawing would only repeat, but the next poll may find the gateway back, or a token given.
      if (error.status === 500) shown = version;
    } finally {
      busy = false;
    }
  }

  const watcher = new IntersectionObserver(entries => {
    onScreen = entries.at(-1).isIntersecting;
    catchUp();
  }, { rootMargin: "200px" });
  watcher.observe(node);

  return {
    node,
    update(version) {
      wanted = version;
      catchUp();
    },
    dispose() {
      watcher.disconnect();
      onScreen = false;
      URL.revokeObjectURL(image.src);
    },
  };
}
