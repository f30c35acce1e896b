// A scene as geometry. The screen and every export draw from this one figure.
//
// Shapes are {type: "disc" | "polygon" | "curve" | "text", ...}.

import { arrowhead, clearLane, curve, outline, reach, roundness } from "./geometry.js";
import { labelShapes } from "./labels.js";
import { regionDisc, regionShapes } from "./regions.js";

const CLEAR_VERTICES = 40; // among more, idle vertices fade and edges stop dodging them
const MOST_ARROWHEADS = 600;

/** `view` holds the scene, its edge `lists`, vertex `names`, and its `part` of the graph. */
export function makeFigure({ scene, lists, names, part }, positions, theme) {
  const roles = new Map(part.nodes.map(({ id }) => [id, "plain"]));
  const marksOf = (kind) =>
    scene.marks.filter(({ role }) => (theme.looks[role]?.kind ?? "vertex") === kind);
  if (names.length > CLEAR_VERTICES) {
    const lines = marksOf("edge").filter(({ role }) => !theme.looks[role].backdrop);
    const involved = new Set([
      ...lines.flatMap(({ edges }) => lists[edges]),
      ...marksOf("region").flatMap(({ vertices }) => vertices),
    ]);
    for (const id of roles.keys()) if (lines.length && !involved.has(id)) roles.set(id, "faint");
  }
  for (const mark of marksOf("vertex")) {
    for (const id of mark.vertices) roles.set(id, mark.role);
  }
  const vertices = new Map();
  for (const [id, role] of roles) {
    const look = theme.looks[role];
    if (!look) continue; // hidden
    // On a crowded picture, the few vertices that a step is about stay large.
    const size =
      look.size *
      (look.size >= 1 && look.shape !== "dot" ? Math.max(part.radius, 11) : part.radius);
    vertices.set(id, {
      id,
      role,
      look,
      size,
      name: names[id],
      tag: scene.tags[id],
      ...positions[id],
    });
  }
  const edges = edgesOf(marksOf("edge"), lists, vertices, part.radius, theme);
  const drawn = [...vertices.values()];
  const labelled = edges.filter(({ label }) => label);
  return {
    regions: marksOf("region").flatMap((mark) => {
      const members = mark.vertices.map((id) => vertices.get(id)).filter(Boolean);
      return regionShapes(members, drawn, part.radius, theme.looks[mark.role], theme);
    }),
    edges,
    vertices: drawn,
    labels: labelShapes(drawn, labelled, part.radius, theme),
  };
}

/** Every shape of the figure, bottom first. */
export function allShapes(figure, theme) {
  return [
    ...figure.regions,
    ...figure.edges.flatMap((edge) => [lineShape(edge), ...headShapes(edge)]),
    ...figure.vertices.map((vertex) => vertexShape(vertex, theme)),
    ...figure.labels,
  ];
}

export function lineShape({ path, colour, width, look, opacity }) {
  return { type: "curve", ...path, stroke: colour, width, dash: look.dash, opacity };
}

export function headShapes({ head, colour, opacity }) {
  return head ? [{ type: "polygon", points: head, fill: colour, opacity }] : [];
}

export function vertexShape({ x, y, size, look }, theme) {
  const paint = { fill: theme.hue(look.fill), stroke: theme.hue(look.border), width: look.width };
  const points = outline(look.shape, { x, y }, size);
  return points
    ? { type: "polygon", points, ...paint }
    : { type: "disc", x, y, radius: size, ...paint };
}

/** The sample of a role that a legend shows, about (0, 0). */
export function swatchShapes(role, theme) {
  const look = theme.looks[role];
  if (look.kind === "vertex") {
    return [
      vertexShape(
        { x: 0, y: 1, size: 6.5 * Math.max(look.size, 0.8), look: { ...look, width: 1.5 } },
        theme,
      ),
    ];
  }
  if (look.kind === "region") return [regionDisc({ x: 0, y: 0 }, 9, look, theme)];
  const path = curve({ x: -19, y: 0 }, { x: 13, y: 0 }, 0);
  const head = arrowhead(curve(path.from, { x: 20, y: 0 }, 0), 0, 6 + look.width);
  const dash = look.dash.map((length) => 0.6 * length);
  const edge = {
    path,
    head,
    colour: theme.hue(look.colour),
    width: 0.8 * look.width,
    look: { dash },
  };
  return [lineShape(edge), ...headShapes(edge)];
}

function edgesOf(marks, lists, vertices, radius, theme) {
  const edges = [];
  const lanes = new Map();
  const labels = new Set();
  const obstacles = vertices.size <= CLEAR_VERTICES ? [...vertices.values()] : [];
  const lastToLabel = new Map();
  for (const mark of marks) {
    const ends = lists[mark.edges];
    for (const i of mark.labels?.keys() ?? [])
      lastToLabel.set(`${ends[2 * i]}>${ends[2 * i + 1]}`, mark);
  }
  for (const mark of marks) {
    const look = theme.looks[mark.role];
    const ends = lists[mark.edges];
    const count = ends.length / 2;
    const crowding = Math.min(1, Math.sqrt(look.clear / count));
    const width = Math.max(1, look.width * crowding * Math.min(1, 0.4 + radius / 24));
    const opacity = look.backdrop ? Math.max(crowding, 0.2) : 1;
    for (let i = 0; i < count; i++) {
      const [from, to] = [vertices.get(ends[2 * i]), vertices.get(ends[2 * i + 1])];
      if (!from || !to) continue;
      const key = `${from.id}>${to.id}`;
      // A backdrop's faint weight must not stand in for a bolder one.
      if (look.backdrop && mark.labels && lastToLabel.get(key) !== mark) continue;
      const least = Math.max(look.bend, look.backdrop ? 0 : (lanes.get(key) ?? 0));
      const lane = clearLane(from, to, least, obstacles, radius + 4);
      if (!look.backdrop) lanes.set(key, lane + 1);
      const bend = roundness(from, to, lane);
      const path = curve(from, to, bend);
      const gap = reach(to.look.shape, to.size, to, path.via) + 1;
      const head = count <= MOST_ARROWHEADS ? arrowhead(path, gap, 6 + 3 * width) : null;
      // Paths that share an edge share its label.
      const label = labels.has(`${key} ${mark.labels?.[i]}`) ? null : mark.labels?.[i];
      if (label) labels.add(`${key} ${label}`);
      edges.push({ path, bend, head, label, look, width, opacity, colour: theme.hue(look.colour) });
    }
  }
  return edges;
}
