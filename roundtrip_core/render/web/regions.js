// A set of vertices as one shaded area, which takes in no vertex from outside the set.

import { between, distance, sideways } from "./geometry.js";

const MOST_JOINED = 80; // in a picture of more vertices, neighbouring discs overlap anyway

/** Discs, bands between neighbours and the gaps among them: outlines first, fillings on top. */
export function regionShapes(members, vertices, radius, look, theme) {
  const size = 2.3 * radius * look.size;
  const pairs = vertices.length <= MOST_JOINED ? neighbours(members, vertices, size) : [];
  const outlined = [
    ...members.map((member) => regionDisc(member, size, look, theme)),
    ...pairs.map((pair) => ({
      type: "polygon",
      points: band(...pair, size),
      ...paint(look, theme),
    })),
  ];
  const gaps = triangles(pairs).map((points) => ({
    type: "polygon",
    points,
    ...paint(look, theme),
  }));
  return [
    ...outlined.map((shape) => ({ ...shape, width: 3.5 })),
    ...[...outlined, ...gaps].map((shape) => ({ ...shape, stroke: null })),
  ];
}

export function regionDisc({ x, y }, radius, look, theme) {
  return { type: "disc", x, y, radius, width: 1.5, ...paint(look, theme) };
}

function paint(look, theme) {
  return { fill: theme.hue(look.fill), stroke: theme.hue(look.border), dash: look.dash };
}

/** Pairs with no vertex between them (Gabriel's test), whose band touches no outsider. */
function neighbours(members, vertices, size) {
  const outsiders = vertices.filter((vertex) => !members.includes(vertex));
  const areNeighbours = (a, b) => {
    const [middle, reach] = [between(a, b, 0.5), 0.499 * distance(a, b)];
    const isTouched = (vertex) => {
      const { along, aside } = sideways(vertex, a, b);
      return along > 0 && along < 1 && Math.abs(aside) < size + vertex.size;
    };
    return !vertices.some((each) => distance(each, middle) < reach) && !outsiders.some(isTouched);
  };
  return members.flatMap((a, i) =>
    members.slice(i + 1).flatMap((b) => (areNeighbours(a, b) ? [[a, b]] : [])),
  );
}

function triangles(pairs) {
  const joined = new Set(pairs.map(([a, b]) => `${a.id} ${b.id}`));
  return pairs.flatMap(([a, b]) =>
    pairs
      .filter(([first, c]) => first === b && joined.has(`${a.id} ${c.id}`))
      .map(([, c]) => [a, b, c]),
  );
}

function band(a, b, size) {
  const scale = size / Math.max(distance(a, b), 1);
  const shift = ({ x, y }, side) => ({
    x: x + side * scale * (a.y - b.y),
    y: y + side * scale * (b.x - a.x),
  });
  return [shift(a, 1), shift(b, 1), shift(b, -1), shift(a, -1)];
}
