// The current step as a file, with its legend.

import { el } from "./dom.js";
import { allShapes, makeFigure, swatchShapes } from "./figure.js";
import { textWidth } from "./labels.js";
import { svgOf } from "./svg.js";
import { plain } from "./text.js";
import { makeTheme } from "./theme.js";
import { tikzOf } from "./tikz.js";

const MARGIN = 50;
const LINE = 26;
const PNG_SCALE = 2.5;

export async function saveStep(format, pictures, theme, name) {
  const onPaper = format === "tex" ? makeTheme(theme.palette, false) : theme;
  const { shapes, frame } = compose(pictures, onPaper);
  if (format === "tex") return download(`${name}.tex`, new Blob([tikzOf(shapes)]));
  const svg = svgOf(shapes, frame);
  svg.style.background = onPaper.hue("paper");
  const source = new XMLSerializer().serializeToString(svg);
  if (format === "svg")
    return download(`${name}.svg`, new Blob([source], { type: "image/svg+xml" }));
  return download(`${name}.png`, await rasterized(source, frame));
}

/** The pictures side by side, each over its caption and legend. */
function compose(pictures, theme) {
  const shapes = [];
  const frame = { x: 0, y: 0, width: 0, height: 0 };
  for (const { view, positions } of pictures) {
    const points = Object.values(positions);
    const [left, top] = ["x", "y"].map((axis) =>
      Math.min(0, ...points.map((point) => point[axis])),
    );
    const moved = Object.entries(positions).map(([id, { x, y }]) => [
      id,
      { x: x - left + frame.width + 1.5 * MARGIN, y: y - top + MARGIN },
    ]);
    const figure = makeFigure(view, Object.fromEntries(moved), theme);
    const right = Math.max(frame.width + 300, ...moved.map(([, { x }]) => x)) + 1.5 * MARGIN;
    const bottom = Math.max(0, ...moved.map(([, { y }]) => y)) + MARGIN + LINE / 2;
    const legend = legendShapes(view.scene, { left: frame.width + 20, right, top: bottom }, theme);
    shapes.push(...allShapes(figure, theme), ...legend.shapes);
    frame.width = legend.right;
    frame.height = Math.max(frame.height, legend.bottom);
  }
  return { shapes, frame };
}

function legendShapes(scene, { left, right, top }, theme) {
  const entries = [
    { legend: scene.caption },
    ...scene.marks,
    { legend: scene.note ? [scene.note] : [] },
  ];
  const shapes = [];
  let [x, y, widest] = [left, top, right];
  for (const { role, legend } of entries.filter((entry) => entry.legend.length)) {
    const indent = role ? 46 : 0;
    const width = indent + textWidth(plain(legend), 15) + 12;
    if (x > left && x + width > right) [x, y] = [left, y + LINE];
    if (role) shapes.push(...swatchShapes(role, theme).map((shape) => shifted(shape, x + 20, y)));
    shapes.push({
      type: "text",
      x: x + indent,
      y,
      spans: legend,
      size: 15,
      colour: theme.hue("ink"),
    });
    x += width;
    widest = Math.max(widest, x);
  }
  return { shapes, right: widest, bottom: y + LINE };
}

function shifted(shape, dx, dy) {
  const move = ({ x, y }) => ({ x: x + dx, y: y + dy });
  if (shape.type === "polygon") return { ...shape, points: shape.points.map(move) };
  if (shape.type === "disc") return { ...shape, ...move(shape) };
  return { ...shape, from: move(shape.from), via: move(shape.via), to: move(shape.to) };
}

async function rasterized(source, frame) {
  const image = el("img", { src: `data:image/svg+xml,${encodeURIComponent(source)}` });
  await image.decode();
  const canvas = el("canvas", { width: PNG_SCALE * frame.width, height: PNG_SCALE * frame.height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function download(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
