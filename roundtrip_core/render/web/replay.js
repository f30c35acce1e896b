// The player in a file of its own. What Python would be asked was answered beforehand.

import { Player } from "./player.js";

export async function play(parent, packed) {
  const { followed, answers, cards, touching, moments, ...shared } = await unpack(packed);
  const stories = { ...followed, null: shared.story };
  let focus = null;

  function show(answer) {
    player.update({ ...shared, run: shared.key, key: `${focus}`, story: stories[focus], answer });
  }

  /** A question has an answer for each moment, or only one, for the end of the run. */
  function lookUp({ question, moment, id }) {
    const { kind, u, v } = question;
    const asked =
      kind === "pair" ? `pair ${Math.min(u, v)} ${Math.max(u, v)}` : `${kind} ${u} ${v}`;
    const held = answers[`${asked} ${kind === "vertex" && focus !== u ? focus : null}`];
    if (!held)
      return excuse("This file does not hold that answer. The app does: open the trace there.");
    const steps = (held[moments.indexOf(moment)] ?? held[0]).map((card) => cards.steps[card]);
    show({ ...cards, steps, id, question, touching: touching[focus][asked] ?? [] });
  }

  function excuse(sentence) {
    player.go(player.step);
    player.narration.tell({ text: [sentence], formula: [] });
  }

  function send(message) {
    if (message.action === "ask") return lookUp(message);
    if (!stories[message.vertex])
      return excuse(
        "This file does not hold that vertex's decisions. The app does: open the trace there.",
      );
    focus = message.vertex;
    show();
  }

  const player = new Player(parent, send);
  show();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => show());
}

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
}
