// Thousands of lines or dots, straight into pixels. Without a GPU a canvas takes many times longer.

/** @import { Dots, Lines } from "./canvas.js" */
import { recent } from "./packing.js";

const PAD = 16; // pixels around the mask, so that the loops need not look where it ends
const WORTH_KEEPING = 20_000; // lines

const keptMasks = recent(4);
let scratch = new Float32Array(0);

/** @param {ImageData} image @param {Lines | Dots} shape @param {number} ratio pixels to a unit */
export function stamp(image, shape, ratio) {
  const stride = image.width + 2 * PAD;
  const length = stride * (image.height + 2 * PAD);
  if (scratch.length !== length) scratch = new Float32Array(length);
  let mask = scratch.fill(0);
  if (shape.type === "dots") coverDots(mask, stride, shape, ratio);
  else if (shape.points.length < 4 * WORTH_KEEPING) coverLines(mask, stride, shape, ratio);
  else {
    const kept = keptMasks(shape.points, () => ({ mask: new Float32Array(0), width: 0 }));
    if (kept.mask.length !== length || kept.width !== shape.width) {
      coverLines(mask, stride, shape, ratio);
      Object.assign(kept, { mask: mask.slice(), width: shape.width });
    }
    mask = kept.mask;
  }
  blend(image, mask, shape.type === "dots" ? shape.fill : shape.stroke, shape.opacity ?? 1);
}

/** Each line must lie within the image. @param {Float32Array} mask @param {number} stride @param {Lines} lines @param {number} ratio */
function coverLines(mask, stride, { points, width }, ratio) {
  const thickness = Math.min(width * ratio, PAD / 2);
  for (let i = 0; i < points.length; i += 4) {
    const dx = (points[i + 2] - points[i]) * ratio;
    const dy = (points[i + 3] - points[i + 1]) * ratio;
    // Walk along the longer axis, and cover a span across it.
    const isSteep = Math.abs(dy) > Math.abs(dx);
    const run = isSteep ? dy : dx;
    const slope = run ? (isSteep ? dx : dy) / run : 0;
    const along = isSteep ? stride : 1;
    const across = isSteep ? 1 : stride;
    const start = points[isSteep ? i + 1 : i] * ratio + PAD;
    const first = Math.min(start, start + run) - thickness / 2;
    const last = Math.max(start, start + run) + thickness / 2;
    const span = thickness * Math.sqrt(1 + slope * slope);
    let middle = points[isSteep ? i : i + 1] * ratio + PAD + ((first | 0) + 0.5 - start) * slope;
    for (let a = first | 0; a < last; a++, middle += slope) {
      const share = Math.min(a + 1, last) - Math.max(a, first);
      if (span <= 1) {
        const b = (middle - 0.5) | 0;
        const beyond = (middle - 0.5 - b) * span * share;
        mask[a * along + b * across] += span * share - beyond;
        mask[a * along + (b + 1) * across] += beyond;
        continue;
      }
      const low = middle - span / 2;
      const high = low + span;
      for (let b = low | 0; b < high; b++)
        mask[a * along + b * across] += share * (Math.min(b + 1, high) - Math.max(b, low));
    }
  }
}

/** @param {Float32Array} mask @param {number} stride @param {Dots} dots @param {number} ratio */
function coverDots(mask, stride, { points, radius, outline }, ratio) {
  const r = radius * ratio;
  const rows = mask.length / stride;
  const reach = outline === "square" ? r : r + 0.5;
  const faintness = Math.min(1, 2 * r);
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i] * ratio + PAD;
    const y = points[i + 1] * ratio + PAD;
    const right = Math.min(x + reach, stride);
    const bottom = Math.min(y + reach, rows);
    for (let row = Math.max(y - reach, 0) | 0; row < bottom; row++)
      for (let column = Math.max(x - reach, 0) | 0; column < right; column++) {
        const dx = Math.abs(column + 0.5 - x);
        const dy = Math.abs(row + 0.5 - y);
        const cover =
          outline === "square"
            ? Math.min(r + 0.5 - dx, faintness) * Math.min(r + 0.5 - dy, faintness)
            : faintness *
              (reach - (outline === "diamond" ? dx + dy : Math.sqrt(dx * dx + dy * dy)));
        if (cover > 0) mask[row * stride + column] += cover;
      }
  }
}

/** @param {ImageData} image @param {Float32Array} mask @param {string} colour as #rrggbb @param {number} opacity */
function blend({ data, width, height }, mask, colour, opacity) {
  const rgb = Number.parseInt(colour.slice(1), 16);
  const [red, green, blue] = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  for (let row = 0, at = 0; row < height; row++) {
    const start = (row + PAD) * (width + 2 * PAD) + PAD;
    for (let i = start; i < start + width; i++, at += 4) {
      if (mask[i] === 0) continue;
      const alpha = mask[i] < 1 ? opacity * mask[i] : opacity;
      data[at] += (red - data[at]) * alpha;
      data[at + 1] += (green - data[at + 1]) * alpha;
      data[at + 2] += (blue - data[at + 2]) * alpha;
    }
  }
}
