// The player: a cursor over a story's steps. It computes nothing about graphs.
//
// What needs Python goes to `send` as {action: "follow" | "ask" | "jump" | "pick", ...}, and the
// reply comes back through `update`. The app and the offline replay each supply their own `send`.

import { el, fill } from "./dom.js";
import { remembered } from "./memory.js";
import { Narration } from "./narration.js";
import { Picture } from "./picture.js";
import { Side } from "./side.js";
import { typeset } from "./text.js";
import { applyTheme, isDark, makeTheme } from "./theme.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

const SKIPPED = -1;
const ADDRESS_DELAY = 150; // milliseconds; browsers limit how often an address may change
const TAKES_KEYS =
  "input, textarea, select, canvas[tabindex], [role=slider], [role=radio], [role=combobox]";

export class Player {
  constructor(parent, send) {
    Object.assign(this, { parent, send, pictures: [], settings: remembered("settings") });
    this.toolbar = new Toolbar(this);
    this.side = new Side(this);
    this.narration = new Narration(this);
    this.transport = new Transport(this);
    this.stage = el("div", { class: "stage", onpointerdown: () => this.takeKeys() });
    this.tooltip = el("div", { class: "tooltip", role: "tooltip", hidden: "" });
    this.root = el(
      "div",
      {
        class: "player",
        "data-testid": "player",
        tabindex: -1,
        onpointerover: (event) => this.explainSymbol(event.target),
      },
      [this.toolbar, { element: this.stage }, this.side, this.narration, this.transport].map(
        ({ element }) => element,
      ),
      this.tooltip,
    );
    this.root.player = this;
    parent.append(this.root);
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("keydown", (event) => this.press(event), { signal });
    const first = { signal, capture: true };
    const pointed = () => Object.assign(this.settings, { byMouse: true });
    document.addEventListener("keydown", (event) => this.relieveTab(event), first);
    document.addEventListener("pointerdown", pointed, first);
  }

  get step() {
    return this.place.step;
  }

  get count() {
    return this.data.story.steps.length;
  }

  /** Whether predict mode is waiting for a guess. */
  get waiting() {
    const { quiz } = this.data.story.steps[this.step];
    return Boolean(this.settings.predicting && quiz && !(this.guessKey in this.place.guesses));
  }

  get guessKey() {
    return `${this.data.story.focus} ${this.step}`;
  }

  update(data) {
    const theme = makeTheme(data.palette, isDark(this.parent));
    const changed = data.key !== this.data?.key || theme.dark !== this.theme.dark;
    Object.assign(this, { data, theme });
    this.place = remembered(`run ${data.run ?? data.key}`, {
      step: 0,
      focus: data.story.focus,
      guesses: {},
      right: 0,
      asked: 0,
    });
    this.findPlace();
    if (changed) this.load();
    if (data.answer && data.answer.id === this.pending) {
      Object.assign(this, { answer: data.answer, card: 0, pending: null });
    }
    this.root.ariaBusy = Boolean(this.pending);
    this.render();
  }

  load() {
    const { story, height } = this.data;
    applyTheme(this.root, this.theme);
    Object.assign(this, { answer: null, pending: null });
    const hasState = story.steps.some(({ state, jumps }) => state.length || jumps.length);
    this.root.classList.toggle(
      "no-side",
      story.steps.every(({ scenes }) => scenes.length > 1) ||
        !(story.pseudocode.length || hasState),
    );
    this.root.classList.toggle("no-state", !hasState);
    this.root.classList.toggle("still", this.count === 1);
    this.root.style.height = height ? `${height}px` : "";
    this.root.style.minHeight = height ? "0" : "";
    if (this.data.around) this.root.style.setProperty("--around", `${this.data.around}px`);
    this.toolbar.load();
    this.side.load(story);
    this.transport.stop().load(story.steps);
  }

  /** Go where a link points, or keep the same place in the run when the level of detail changes. */
  findPlace() {
    const { place } = this;
    const { start, story } = this.data;
    const from = (moment, wanted = () => true) =>
      story.steps.findIndex((step) => step.moment >= moment && wanted(step));
    const first = (...steps) => steps.find((step) => step >= 0) ?? this.count - 1;
    if (start && start.token !== place.token) {
      const stillThere = start.moment === null || story.steps[start.step]?.moment === start.moment;
      place.step = start.step !== null && stillThere ? start.step : first(from(start.moment ?? 0));
      place.token = start.token;
    } else if (place.focus !== story.focus) {
      const detail = (step) => step.detail;
      const decisions =
        story.focus === null ? [] : [from(place.chapterMoment, detail), from(0, detail)];
      const same = (step) => step.detail && step.id === place.id;
      place.step = first(from(place.moment, same), ...decisions, from(place.moment));
    }
    place.focus = story.focus;
    place.step = Math.min(place.step, this.count - 1);
  }

  render() {
    const { story, names } = this.data;
    const current = story.steps[this.step];
    const asking = !this.answer && this.waiting;
    const source = this.answer ?? story;
    const step = this.answer ? this.answer.steps[this.card] : current;
    this.place.moment = current.moment;
    this.place.id = current.id;
    this.place.chapterMoment = story.steps.find(
      ({ chapter }) => chapter === current.chapter,
    ).moment;

    const scenes = asking ? [step.quiz.scene] : step.scenes;
    while (this.pictures.length > scenes.length) this.pictures.pop().destroy();
    scenes.forEach((scene, i) => {
      if (!this.pictures[i]) {
        this.pictures[i] = new Picture((click) => this.click(click));
        this.stage.append(this.pictures[i].element);
      }
      const view = { scene, names, lists: source.lists, part: source.parts[scene.part] };
      this.pictures[i].show(view, this.theme, story.glossary);
    });
    if (asking) this.narration.ask(step.quiz);
    else
      this.narration.tell(
        step,
        this.settings.predicting && !this.answer ? this.place.guesses[this.guessKey] : SKIPPED,
      );
    // The state after a decision, or the line that it leads to, would give it away.
    this.side.show(
      asking
        ? {
            ...step,
            state: story.steps[this.step - 1]?.state ?? [],
            lines: step.lines.slice(0, 1),
            jumps: [],
          }
        : step,
      this.answer,
    );
    this.transport.show(this.step);
    this.toolbar.show(Boolean(this.settings.predicting), this.place);
    this.tooltip.hidden = true;
    this.root.classList.toggle("answering", Boolean(this.answer));
    Object.assign(this.root.dataset, { step: this.step, steps: this.count });
    clearTimeout(this.addressing);
    if (this.data.link)
      this.addressing = setTimeout(
        () => this.root.isConnected && history.replaceState(history.state, "", this.address()),
        ADDRESS_DELAY,
      );
  }

  /** The page's address, as a link to this step if the graph fits into one. */
  address() {
    const { link, story } = this.data;
    if (!link.query) return this.page;
    const query = new URLSearchParams(link.query);
    if (story.focus !== null) query.set("follow", story.focus);
    query.set("step", this.step);
    query.set("event", story.steps[this.step].moment);
    return `${this.page}?${query}`;
  }

  get page() {
    return location.origin + location.pathname;
  }

  go(step) {
    this.place.step = Math.min(Math.max(step, 0), this.count - 1);
    Object.assign(this, { answer: null, pending: null });
    this.root.ariaBusy = false;
    this.render();
  }

  forward() {
    if (this.waiting && !this.answer) this.choose(SKIPPED);
    else this.go(this.step + 1);
  }

  choose(choice) {
    this.place.guesses[this.guessKey] = choice;
    if (choice !== SKIPPED) this.place.asked += 1;
    if (choice === this.data.story.steps[this.step].quiz.correct) this.place.right += 1;
    this.render();
    this.takeKeys();
  }

  togglePredicting() {
    this.settings.predicting = !this.settings.predicting;
    if (this.settings.predicting) Object.assign(this.place, { guesses: {}, right: 0, asked: 0 });
    this.go(this.step);
  }

  showCard(card) {
    this.card = card;
    this.render();
  }

  click({ vertex, edge, shiftKey }) {
    const { clicks, story } = this.data;
    this.toolbar.close();
    if (vertex === undefined && !edge) return;
    if (clicks === "pick") this.send({ action: "pick", vertex, edge });
    if (clicks !== "explain") return;
    const other = this.answer?.question.u ?? story.focus;
    if (edge) this.ask("edge", ...edge);
    else if (shiftKey && other !== null && other !== vertex) this.ask("pair", other, vertex);
    else if (story.focus === null && !shiftKey) this.follow(vertex);
    else this.ask("vertex", vertex);
  }

  follow(vertex) {
    if (vertex === this.data.story.focus) return this.go(this.step);
    this.request({ action: "follow", vertex });
  }

  ask(kind, u, v = -1) {
    if (u === v) throw new Error("Name two different vertices.");
    this.request({ action: "ask", question: { kind, u, v }, moment: this.place.moment });
  }

  jump(index) {
    this.request({ action: "jump", index, step: this.step, card: this.answer ? this.card : null });
  }

  request(message) {
    this.transport.stop();
    this.pending = `${Date.now()} ${Math.random()}`;
    this.root.ariaBusy = true;
    this.send({ ...message, id: this.pending, key: this.data.key });
  }

  fit() {
    for (const picture of this.pictures) picture.fit();
  }

  typeset(spans) {
    return typeset(spans, this.theme, this.data.story.glossary);
  }

  takeKeys() {
    this.root.focus({ preventScroll: true });
  }

  /** Keys work anywhere on the page, unless another control or another player has the focus. */
  press(event) {
    const path = event.composedPath();
    const owner = path.find((element) => element.classList?.contains("player"));
    const hidden = !this.root.offsetWidth;
    if (hidden || event.defaultPrevented || (owner && owner !== this.root)) return;
    if (event.key === "Escape") return this.toolbar.close() || this.go(this.step);
    if (event.ctrlKey || event.altKey || event.metaKey || path[0].matches?.(TAKES_KEYS)) return;
    // Space presses a button that was reached by keyboard, but plays after a click on one.
    if (event.key === " " && path[0].matches?.("button, a, summary") && !path[0].matches(":hover"))
      return;
    const choices = this.waiting ? this.data.story.steps[this.step].quiz.choices.length : 0;
    if (Number(event.key) >= 1 && Number(event.key) <= choices) this.choose(Number(event.key) - 1);
    else if (this.count > 1 && this.transport.press(event.key)) event.preventDefault();
  }

  /** A tab that was clicked would take the arrow keys, which are meant for the steps. */
  relieveTab(event) {
    if (event.key === "Tab") this.settings.byMouse = false;
    if (!this.settings.byMouse || !event.target.matches?.("[role=tab]")) return;
    this.press(event);
    if (event.defaultPrevented) event.stopPropagation();
  }

  explainSymbol(target) {
    const symbol = target.closest("[data-symbol]");
    this.tooltip.hidden = !symbol;
    if (!symbol) return;
    fill(
      this.tooltip,
      typeset(this.data.story.glossary[symbol.dataset.symbol].meaning, this.theme),
    );
    const [at, frame] = [symbol, this.root].map((element) => element.getBoundingClientRect());
    const above = at.top - frame.top - this.tooltip.offsetHeight - 6;
    this.tooltip.style.left = `${Math.min(at.left - frame.left, frame.width - this.tooltip.offsetWidth)}px`;
    this.tooltip.style.top = `${above < 0 ? at.bottom - frame.top + 6 : above}px`;
  }

  destroy() {
    this.listening.abort();
    clearTimeout(this.addressing);
    this.transport.stop();
    for (const picture of this.pictures) picture.destroy();
    this.root.remove();
  }
}

export function create(parent, send) {
  return new Player(parent, send);
}
