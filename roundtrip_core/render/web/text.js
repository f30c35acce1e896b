// Sentences from Python. A span is a string, or [kind, key, ...spans].

import { el } from "./dom.js";

const TAGS = { bold: "strong", letter: "i", sub: "sub", sup: "sup" };

export function typeset(spans, theme, glossary = {}) {
  return spans.map((span) => {
    if (typeof span === "string") return span;
    const [kind, key, ...parts] = span;
    // Fonts misplace the combining low line of d̲.
    if (kind === "letter" && parts[0].endsWith("\u0332"))
      return el("i", {}, el("u", {}, parts[0][0]));
    const element = el(TAGS[kind] ?? "span", { class: kind }, typeset(parts, theme, glossary));
    if (kind === "term") underline(element, theme.looks[key], theme);
    if (kind === "symbol") {
      const entry = [key, key.replace(/_\d+$/, "_i"), key[0]].find((name) => name in glossary);
      if (entry && (entry.length > 1 || !/^.[a-z]/.test(key))) element.dataset.symbol = entry;
    }
    return element;
  });
}

export function plain(spans) {
  const piece = ([kind, , ...parts]) => (({ sub: "_", sup: "^" })[kind] ?? "") + plain(parts);
  return spans.map((span) => (typeof span === "string" ? span : piece(span))).join("");
}

/** Underline a term with the very line that draws its path. */
function underline(element, look, theme) {
  const colour = theme.hue(look.colour ?? look.border);
  let at = 0;
  const stops = (look.dash?.length ? look.dash : [1]).map((length, i) => {
    at += length / 2;
    return `${i % 2 ? "transparent" : colour} 0 ${at}px`;
  });
  element.style.color = colour;
  element.style.backgroundImage = `repeating-linear-gradient(90deg, ${stops.join(",")})`;
}
