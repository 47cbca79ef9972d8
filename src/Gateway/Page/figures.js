// A strip of a run's figures. A new image replaces the old one only once it has loaded, so nothing flickers.
import { objectUrl } from "./api.js";
import { el } from "./dom.js";

export function figureStrip(runId) {
  const node = el("div", { className: "figures" });
  let latest = 0;

  async function draw(names) {
    const ticket = ++latest;
    const images = await Promise.all(names.map(async name => {
      const image = el("img", { src: await objectUrl(`runs/${runId}/plots/${name}.svg`), alt: describe(name) });
      await image.decode();
      return image;
    }));
    const unused = ticket === latest ? [...node.children] : images;
    if (ticket === latest) node.replaceChildren(...images);
    unused.forEach(image => URL.revokeObjectURL(image.src));
  }

  return { node, draw };
}

/** Figures of one observable are shown together. */
export const subjectOf = name => name.replace(/^(fit|histogram|ratio)-/, "");

function describe(name) {
  if (name === "card") return "Showers against tests. The tables below have the verdicts and the numbers.";
  if (name === "delta0") return "δ(0) by observable and shower. The table below has the numbers.";
  if (name === "delta0-lambda") return "δ(0) against λ, by observable and shower. The table below has the numbers.";
  if (name === "ratio-dpsi12") return "The distribution of Δψ₁₂ over a flat one, for each shower";
  if (name.startsWith("fit-")) return `δ against the coupling for ${subjectOf(name)}, with both fits`;
  return name.startsWith("histogram-") ? `The distribution of ${subjectOf(name)}` : `Figure: ${name}`;
}
