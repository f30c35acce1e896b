// Shapes as SVG elements.

import { FONT } from "./canvas.js";
import { svgEl } from "./dom.js";

export function svgOf(shapes, { x, y, width, height }) {
  const frame = { viewBox: [x, y, width, height].map(round).join(" "), width, height };
  return svgEl("svg", { ...frame, "font-family": FONT }, shapes.map(elementOf));
}

function elementOf(shape) {
  if (shape.type === "text") return textElements(shape);
  const paint = {
    fill: shape.fill ?? "none",
    stroke: shape.stroke,
    "stroke-width": shape.stroke && round(shape.width),
    "stroke-dasharray": shape.dash?.join(" ") || null,
    opacity: shape.opacity < 1 ? round(shape.opacity) : null,
  };
  if (shape.type === "disc") {
    return svgEl("circle", {
      cx: round(shape.x),
      cy: round(shape.y),
      r: round(shape.radius),
      ...paint,
    });
  }
  if (shape.type === "curve") {
    return svgEl("path", { d: `M${at(shape.from)} Q${at(shape.via)} ${at(shape.to)}`, ...paint });
  }
  return svgEl("polygon", { points: shape.points.map(at).join(" "), ...paint });
}

function textElements({ x, y, text, size, bold, colour, plate, width, height, spans }) {
  const corner = { x: round(x - width / 2), y: round(y - height / 2) };
  const font = { "font-size": round(size), "font-weight": bold ? 700 : null, fill: colour };
  const place = { x: round(x), y: round(y + 0.35 * size), "text-anchor": spans ? null : "middle" };
  return [
    plate &&
      svgEl("rect", { ...corner, width: round(width), height: round(height), rx: 5, fill: plate }),
    svgEl("text", { ...place, ...font }, spans ? spans.map(tspan) : legal(text)),
  ];
}

function tspan(span) {
  if (typeof span === "string") return legal(span);
  const [kind, , ...parts] = span;
  const script = { sub: "sub", sup: "super" }[kind];
  const style = {
    "font-style": kind === "letter" ? "italic" : null,
    "baseline-shift": script,
    "font-size": script && "70%",
  };
  return svgEl("tspan", style, parts.map(tspan));
}

/** XML has no way to write control characters. */
function legal(text) {
  return text.replace(/\p{Cc}/gu, " ");
}

function at({ x, y }) {
  return `${round(x)},${round(y)}`;
}

function round(number) {
  return Math.round(100 * number) / 100;
}
