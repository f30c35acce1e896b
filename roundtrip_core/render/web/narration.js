// The sentence under the picture, which screen readers announce, and predict mode's question.

import { button, el, fill, shrinkToFit } from "./dom.js";

export class Narration {
  constructor(player) {
    this.player = player;
    const live = { "aria-live": "polite", "aria-atomic": true };
    this.element = el("div", { class: "narration", "data-testid": "narration", ...live });
  }

  /** `choice` is what the user guessed for this step, if anything. */
  tell({ text, formula, quiz }, choice) {
    const { player } = this;
    const right = choice === quiz?.correct;
    const verdict = right
      ? ["Right. "]
      : ["Not quite: ", player.typeset(quiz?.choices[quiz.correct] ?? []), ". "];
    this.write(
      el(
        "p",
        {},
        choice >= 0 && el("strong", { class: right ? "right" : "wrong" }, verdict),
        player.typeset(text),
      ),
      formula.length > 0 && el("p", { class: "formula" }, player.typeset(formula)),
    );
  }

  ask({ prompt, choices }) {
    const { player } = this;
    const buttons = choices.map((choice, index) =>
      button([el("kbd", {}, index + 1), player.typeset(choice)], () => player.choose(index)),
    );
    this.write(el("p", {}, player.typeset(prompt)), el("div", { class: "row choices" }, buttons));
  }

  /** The box keeps its height, so that the picture never jumps; a long text is set smaller. */
  write(...children) {
    shrinkToFit(fill(this.element, children));
  }
}
