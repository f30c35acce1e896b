// The pictures of one step, side by side.

import { el } from "./dom.js";
import { Picture } from "./picture.js";

export class Stage {
  constructor({ onClick }) {
    this.onClick = onClick;
    this.element = el("div", { class: "stage" });
    this.pictures = [];
    this.dragged = {};
  }

  show({ scenes, names, lists, parts }, theme, glossary) {
    while (this.pictures.length > scenes.length) this.pictures.pop().destroy();
    scenes.forEach((scene, i) => {
      if (!this.pictures[i]) {
        this.pictures[i] = new Picture(this.onClick);
        this.element.append(this.pictures[i].element);
      }
      this.pictures[i].show({ scene, names, lists, part: parts[scene.part] }, theme, glossary);
    });
  }

  fit() {
    for (const picture of this.pictures) picture.fit();
  }

  destroy() {
    for (const picture of this.pictures) picture.destroy();
  }
}
