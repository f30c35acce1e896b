// Names, tags and weights, placed so that they cover each other as little as they can.

import { between, pointAt } from "./geometry.js";

const LONGEST_NAME = 18;
const WIDEST_BESIDE = 70; // a wider label could stick out of the picture
const ALONG_EDGE = [0.5, 0.4, 0.6, 0.32, 0.68, 0.25, 0.75, 0.18, 0.82];

export function labelShapes(vertices, edges, radius, theme) {
  const taken = vertices.map(({ x, y, size }) => ({ x, y, width: 1.8 * size, height: 1.8 * size }));
  for (const { head } of edges.filter(({ head, look }) => head && !look.backdrop))
    taken.push({ ...between(head[1], head[2], 0.5), width: 18, height: 18 });
  const shapes = [];

  function place(label, spots, { optional = false } = {}) {
    const box = { width: textWidth(label.text, label.size) + 6, height: 1.2 * label.size };
    const boxes = spots(box).map((spot) => ({ ...box, ...spot }));
    const clashes = boxes.map((a) => taken.reduce((sum, b) => sum + overlap(a, b), 0));
    const least = Math.min(...clashes);
    if (optional && least > 0.2 * box.width * box.height) return;
    const best = boxes[clashes.indexOf(least)];
    taken.push(best);
    shapes.push({ type: "text", plate: theme.hue("paper"), ...label, ...best });
  }

  const inside = vertices.every(({ name, role }) => role === "helper" || [...name].length <= 3);
  const prominent = ({ role }) => !["plain", "faint", "helper"].includes(role);
  for (const vertex of vertices.filter(({ tag }) => tag)) {
    const label = { text: vertex.tag, size: 17, bold: true, colour: theme.hue("paper") };
    place({ ...label, plate: theme.hue("grey") }, (box) => around(vertex, box).reverse());
  }
  const placeName = (vertex) => {
    const { x, y, name, look } = vertex;
    const bold = prominent(vertex);
    if (inside && vertex.role !== "helper") {
      const size = Math.min(vertex.size, 1.1 * radius) * (name.length > 2 ? 0.82 : 1.08);
      shapes.push({ type: "text", x, y, text: name, size, bold, colour: theme.hue(look.text) });
    } else {
      const size = Math.max(bold ? 14 : 10, (vertex.role === "helper" ? 0.6 : 0.8) * radius);
      const label = { text: shortened(name), size, bold, colour: theme.hue(bold ? "ink" : "grey") };
      place(label, (box) => around(vertex, box), { optional: !bold && vertices.length > 40 });
    }
  };
  vertices.filter(prominent).forEach(placeName);
  for (const edge of edges) {
    const label = { text: edge.label, size: edge.look.backdrop ? 13 : 17, colour: edge.colour };
    const spots = () => ALONG_EDGE.map((t) => pointAt(edge.path, t));
    place({ ...label, bold: !edge.look.backdrop }, spots);
  }
  vertices.filter((vertex) => !prominent(vertex)).forEach(placeName);
  return shapes.reverse(); // what was placed first matters most, so it is painted last
}

/** An estimate, so that every export measures alike. */
export function textWidth(text, size) {
  return [...text].reduce((sum, letter) => sum + (letter >= "\u2e80" ? 1 : 0.58), 0) * size;
}

export function nameWidth(name) {
  return textWidth(shortened(name), 14);
}

function shortened(name) {
  const letters = [...name.replace(/\s+/g, " ")];
  return letters.length > LONGEST_NAME
    ? [...letters.slice(0, LONGEST_NAME / 2 - 1), "…", ...letters.slice(-LONGEST_NAME / 2)].join("")
    : letters.join("");
}

function around({ x, y, size }, { width, height }) {
  const [dx, dy] = [size + width / 2 + 2, size + height / 2 + 2];
  return [
    { x, y: y + dy },
    ...(width <= WIDEST_BESIDE ? [-dx, dx].map((shift) => ({ x: x + shift, y })) : []),
    { x, y: y - dy },
  ];
}

function overlap(a, b) {
  const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x);
  const down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
  return across > 0 && down > 0 ? across * down : 0;
}
