// The Save panel.

/** @import { Player } from "./player.js" */
import { button, el } from "./dom.js";
import { saveStep } from "./exports.js";

/** @param {Player} player */
export function saveMenu(player) {
  /** @type {(label: string, format: string) => HTMLElement} */
  const save = (label, format) =>
    button(label, () => {
      saveStep(format, player.pictures, player.theme, `step-${player.step + 1}`);
      player.toolbar.close();
    });
  const formats = [save("PNG", "png"), save("SVG", "svg"), save("TikZ", "tex")];
  return [
    el("p", {}, "This step as a picture"),
    el("div", { class: "row" }, formats),
    linkField(player),
  ];
}

/** @param {Player} player */
function linkField(player) {
  const { link } = player.data;
  if (!link) return null;
  if (link.refusal) return el("p", { class: "note" }, link.refusal);
  const value = player.address();
  const input = el("input", { value, readonly: "", "aria-label": "Link to this step" });
  input.addEventListener("focus", () => input.select());
  const copy = button("Copy link", async () => {
    input.select();
    // Without HTTPS, a page that is served to a class has no `navigator.clipboard`.
    await (navigator.clipboard?.writeText(value) ?? document.execCommand("copy"));
    copy.textContent = "Copied";
  });
  return [el("h3", {}, "Link to this step"), el("div", { class: "row" }, input, copy)];
}
