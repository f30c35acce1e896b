// The buttons above the picture. All that a click on the picture does can be done here by name.

import { button, el, fill } from "./dom.js";
import { saveStep } from "./exports.js";

const MOST_SUGGESTIONS = 30;

export class Toolbar {
  constructor(player) {
    this.player = player;
    this.element = el("div", { class: "toolbar" });
    this.panel = el("div", { class: "panel", role: "dialog", hidden: "" });
  }

  /** Rebuilt only when the story changes, so that a step leaves the keyboard's focus alone. */
  load() {
    const { player } = this;
    const { story, names, clicks } = player.data;
    const following = story.focus !== null;
    const opener = (label, content, attributes) =>
      button(label, (event) => this.open(event.currentTarget, content), {
        "aria-haspopup": "dialog",
        ...attributes,
      });
    this.predict = button("Predict", () => player.togglePredicting(), {
      title: "Guess each decision before it is shown",
    });
    this.score = el("span", { class: "score", role: "status" });
    fill(
      this.element,
      clicks === "explain" && [
        el(
          "span",
          { class: "levels", role: "group", "aria-label": "Detail" },
          button("By round", () => player.follow(null), { "aria-pressed": !following }),
          opener(
            following ? `By decision: ${names[story.focus]}` : "By decision…",
            () => this.followForm(),
            {
              "aria-pressed": following,
              title: "Follow one vertex: click it, or name it here",
            },
          ),
        ),
        opener("Why?", () => this.askForm(), { title: "Ask about a vertex, an edge or a pair" }),
      ],
      story.steps.some(({ quiz }) => quiz) && [this.predict, this.score],
      el("span", { class: "gap" }),
      Object.keys(story.glossary).length > 0 && opener("Symbols", () => this.glossary()),
      opener("Save", () => this.saveMenu(), { title: "This step as a picture or a link" }),
      button("Fit", () => player.fit(), { title: "Show the whole picture" }),
      button("Full screen", () =>
        document.fullscreenElement ? document.exitFullscreen() : player.root.requestFullscreen(),
      ),
      this.panel,
    );
    this.close();
  }

  show(predicting, { right, asked }) {
    this.predict.ariaPressed = predicting;
    this.score.textContent = predicting && asked ? `${right} of ${asked} right` : "";
  }

  open(opener, content) {
    if (this.opener === opener) return this.close();
    this.opener = opener;
    this.panel.hidden = false;
    this.panel.ariaLabel = opener.textContent;
    fill(this.panel, content());
    const room = this.element.clientWidth - this.panel.offsetWidth;
    this.panel.style.left = `${Math.max(Math.min(opener.offsetLeft, room), 0)}px`;
    this.panel.querySelector("input, button, [tabindex]")?.focus();
  }

  /** Close the panel, and say whether it was open. */
  close() {
    const { opener } = this;
    if (this.panel.matches(":focus-within")) opener?.focus();
    this.panel.hidden = true;
    this.opener = null;
    return Boolean(opener);
  }

  followForm() {
    const vertex = this.vertexField("Vertex to follow");
    return this.form([vertex], { Follow: () => this.player.follow(vertex.read()) });
  }

  askForm() {
    const [from, to] = [this.vertexField("Vertex"), this.vertexField("Second vertex")];
    const ask = (kind, ...fields) => this.player.ask(kind, ...fields.map((field) => field.read()));
    return this.form([from, to], {
      "This vertex": () => ask("vertex", from),
      "The edge": () => ask("edge", from, to),
      "The pair": () => ask("pair", from, to),
    });
  }

  form(fields, actions) {
    const fault = el("p", { class: "fault", role: "alert" });
    const submit = (event) => {
      event.preventDefault();
      try {
        actions[event.submitter.textContent]();
        this.close();
      } catch (error) {
        fault.textContent = error.message;
      }
    };
    const buttons = Object.keys(actions).map((label) => el("button", {}, label));
    return el(
      "form",
      { onsubmit: submit },
      fields.map(({ element }) => element),
      el("div", { class: "row" }, buttons),
      fault,
    );
  }

  vertexField(label) {
    const { names } = this.player.data;
    const list = el("datalist", { id: `names-${Math.random().toString(36).slice(2)}` });
    const input = el("input", { list: list.id, autocomplete: "off" });
    const suggest = () => {
      const typed = input.value.toLowerCase();
      const matches = names.filter((name) => name.toLowerCase().includes(typed));
      fill(
        list,
        matches.slice(0, MOST_SUGGESTIONS).map((value) => el("option", { value })),
      );
    };
    input.addEventListener("input", suggest);
    suggest();
    const read = () => {
      const loosely = (name) => name.toLowerCase() === input.value.trim().toLowerCase();
      const vertex = names.includes(input.value)
        ? names.indexOf(input.value)
        : names.findIndex(loosely);
      if (vertex >= 0) return vertex;
      throw new Error(
        input.value ? `The graph has no vertex “${input.value}”.` : `Fill in “${label}”.`,
      );
    };
    return { element: el("label", {}, label, input, list), read };
  }

  glossary() {
    const entries = Object.values(this.player.data.story.glossary).map(({ symbol, meaning }) => [
      el("dt", {}, this.player.typeset(symbol)),
      el("dd", {}, this.player.typeset(meaning)),
    ]);
    return el("dl", { class: "glossary", tabindex: 0 }, entries);
  }

  saveMenu() {
    const { player } = this;
    const save = (label, format) =>
      button(label, () => {
        saveStep(format, player.pictures, player.theme, `step-${player.step + 1}`);
        this.close();
      });
    const row = el(
      "div",
      { class: "row" },
      save("PNG", "png"),
      save("SVG", "svg"),
      save("TikZ", "tex"),
    );
    return [el("p", {}, "This step as a picture"), row, this.linkField()];
  }

  linkField() {
    const { link } = this.player.data;
    if (!link) return null;
    if (link.refusal) return el("p", { class: "note" }, link.refusal);
    const value = this.player.address();
    const input = el("input", { value, readonly: "", onfocus: () => input.select() });
    const copy = button("Copy link", async () => {
      input.select();
      // Without HTTPS, a page that is served to a class has no `navigator.clipboard`.
      await (navigator.clipboard?.writeText(value) ?? document.execCommand("copy"));
      copy.textContent = "Copied";
    });
    return [el("label", {}, "Link to this step", input), copy];
  }
}
