// The column beside the picture: pseudocode or an answer's choices, then the state.

import { button, el, fill } from "./dom.js";

export class Side {
  constructor(player) {
    this.player = player;
    this.code = el("ol", { class: "pseudocode" });
    this.heading = el("h3");
    this.listing = el("section", { class: "listing" }, this.heading, this.code);
    this.answer = el("section", { class: "answer", "data-testid": "answer" });
    this.state = el("dl", { class: "state", "aria-label": "State" });
    this.jumps = el("div", { class: "row" });
    const facts = el("section", { class: "facts" }, this.state, this.jumps);
    this.element = el("aside", { class: "side" }, this.listing, this.answer, facts);
  }

  load({ heading, pseudocode }) {
    this.heading.textContent = heading;
    this.lines = pseudocode.map(({ key, depth, text }) => {
      const element = el("li", {}, this.player.typeset(text));
      element.style.setProperty("--depth", depth);
      return { key, element };
    });
    fill(
      this.code,
      this.lines.map(({ element }) => element),
    );
  }

  show({ lines, state, jumps }, answer) {
    const { player } = this;
    this.listing.hidden = Boolean(answer) || !this.lines.length;
    this.answer.hidden = !answer;
    if (answer) this.showAnswer(answer);
    for (const { key, element } of this.lines) {
      element.ariaCurrent = lines.includes(key) ? "step" : null;
    }
    const row = ([label, value]) =>
      el("div", {}, el("dt", {}, player.typeset(label)), el("dd", {}, player.typeset(value)));
    fill(this.state, state.map(row));
    fill(
      this.jumps,
      jumps.map((label, index) =>
        button(`${label} →`, () => player.jump(index), { class: "jump" }),
      ),
    );
    this.reveal(this.code.querySelector("[aria-current]"));
  }

  reveal(line) {
    const { listing } = this;
    if (!line || listing.scrollHeight <= listing.clientHeight) return;
    listing.scrollTop = line.offsetTop - listing.clientHeight / 2;
  }

  showAnswer({ question, steps, touching }) {
    const { player } = this;
    const { names, story } = player.data;
    const sign = { edge: " → ", pair: " ⇄ " }[question.kind];
    const subject = sign ? names[question.u] + sign + names[question.v] : names[question.u];
    const next = touching.find((step) => step > player.step) ?? touching[0];
    const cards = steps.map(({ chapter }, card) =>
      button(chapter, () => player.showCard(card), { "aria-pressed": card === player.card }),
    );
    const hadFocus = this.answer.matches(":focus-within");
    fill(
      this.answer,
      el("h3", {}, `Why? ${subject}`),
      cards.length > 1 && el("div", { class: "row" }, cards),
      el(
        "div",
        { class: "actions" },
        next !== undefined &&
          button(`${next > player.step ? "Next" : "First"} step that touches it: ${next + 1}`, () =>
            player.go(next),
          ),
        question.u !== story.focus &&
          button(`Follow ${names[question.u]}`, () => player.follow(question.u)),
        button("Back to the run (Esc)", () => player.go(player.step)),
      ),
    );
    if (hadFocus) cards[player.card].focus();
  }
}
