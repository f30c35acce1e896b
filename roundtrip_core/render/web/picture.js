// One scene on one vis-network canvas, with its caption and legend.
//
// vis-network draws the vertices and the edges that the step is about, and handles the camera and
// dragging. Regions, backdrops and labels are painted around that, which is many times quicker.

import { paint } from "./canvas.js";
import { el, fill, shrinkToFit } from "./dom.js";
import { headShapes, lineShape, makeFigure, swatchShapes } from "./figure.js";
import { distance, distanceToCurve } from "./geometry.js";
import { nameWidth } from "./labels.js";
import { remembered } from "./memory.js";
import { svgOf } from "./svg.js";
import { plain, typeset } from "./text.js";

const MOST_VIS_EDGES = 250;
const EDGE_REACH = 8; // pixels within which a click is on an edge

export class Picture {
  /** `onClick` gets {vertex}, {edge: [u, v]} or {}, and the click's `shiftKey` and `point`. */
  constructor(onClick) {
    this.onClick = onClick;
    this.canvas = el("div", {
      class: "canvas",
      role: "img",
      onpointermove: (event) => this.hover(event),
    });
    this.caption = el("div", { class: "caption" });
    this.legend = el("ul", { class: "legend", "aria-label": "Legend" });
    this.element = el("figure", { class: "picture" }, this.caption, this.canvas, this.legend);
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(this.canvas);
  }

  show(view, theme, glossary) {
    const moved = view.part.key !== this.view?.part.key;
    Object.assign(this, { view, theme });
    this.network ??= this.connect(JSON.parse(view.part.options));
    this.paintOnce(() => {
      if (moved) this.enter(view.part);
      this.draw();
    });
    const { caption, note, marks } = view.scene;
    fill(
      this.caption,
      typeset(caption, theme, glossary),
      note && el("span", { class: "note" }, note),
    );
    const entries = marks.filter(({ legend }) => legend.length);
    fill(
      this.legend,
      entries.map((mark) => legendEntry(mark, theme, glossary)),
    );
    shrinkToFit(this.legend);
    const summary = entries.map(({ legend }) => plain(legend)).join("; ");
    this.canvas.setAttribute("aria-label", `The graph. Marked: ${summary || "nothing"}.`);
  }

  /** Forget the user's pan and zoom. */
  fit() {
    this.kept.camera = null;
    this.aim();
  }

  /** The points that are in view when the picture is fitted. */
  get framed() {
    return Object.values(this.positions);
  }

  /** Where a vertex is on the screen, from the canvas's corner. */
  locate(vertex) {
    return this.network.canvasToDOM(this.positions[vertex]);
  }

  destroy() {
    this.resizing.disconnect();
    this.network?.destroy();
    this.element.remove();
  }

  enter(part) {
    const placed = Object.fromEntries(part.nodes.map(({ id, x, y }) => [id, { x, y }]));
    this.kept = remembered(`part ${part.key}`, { positions: placed, camera: null });
    this.positions = this.kept.positions;
    this.styles = new Map();
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(part.nodes.map(({ id }) => ({ id, ...this.positions[id] })));
    this.aim();
  }

  connect(options) {
    const data = { nodes: this.nodes, edges: this.edges };
    const network = new vis.Network(this.canvas, data, { ...options, autoResize: false });
    network.on("beforeDrawing", (context) => paint(context, this.under ?? []));
    network.on("afterDrawing", (context) => paint(context, this.over ?? []));
    network.on("click", ({ pointer, event }) => {
      this.onClick({
        ...this.at(pointer.canvas),
        point: pointer.canvas,
        shiftKey: event.srcEvent.shiftKey,
      });
    });
    const keepCamera = () => {
      this.kept.camera = { position: network.getViewPosition(), scale: network.getScale() };
    };
    const follow = ({ nodes }) => {
      if (!nodes.length) return keepCamera();
      Object.assign(this.positions, network.getPositions(nodes));
      this.paintOnce(() => this.draw());
    };
    network.on("zoom", keepCamera);
    network.on("dragging", follow);
    network.on("dragEnd", follow);
    return network;
  }

  resize() {
    if (!this.network || !this.canvas.clientWidth) return;
    this.network.setSize(`${this.canvas.clientWidth}px`, `${this.canvas.clientHeight}px`);
    this.aim();
    this.network.redraw();
  }

  aim() {
    const { part, names } = this.view;
    const room = 1.5 * part.radius + 26;
    const widest = Math.max(0, ...part.nodes.map(({ id }) => nameWidth(names[id])));
    const margins = { x: Math.max(room, widest / 2), y: room };
    const [across, down] = ["x", "y"].map((axis) => {
      const values = this.framed.map((point) => point[axis]);
      const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
      return { middle: (least + most) / 2, size: Math.max(most - least + 2 * margins[axis], 300) };
    });
    const scale = Math.min(
      this.canvas.clientWidth / across.size,
      this.canvas.clientHeight / down.size,
    );
    const whole = { position: { x: across.middle, y: down.middle }, scale: scale || 1 };
    this.network.moveTo({ ...(this.kept.camera ?? whole) });
  }

  draw() {
    this.figure = makeFigure(this.view, this.positions, this.theme);
    const { regions, edges, vertices, labels } = this.figure;
    const prominent = edges.filter(({ look }) => !look.backdrop);
    const byVis = new Set(prominent.length <= MOST_VIS_EDGES ? prominent : []);
    const painted = edges.filter((edge) => !byVis.has(edge));
    this.under = [...regions, ...painted.flatMap((edge) => [lineShape(edge), ...headShapes(edge)])];
    this.over = [...[...byVis].flatMap(headShapes), ...labels];
    this.restyle(vertices);
    this.edges.clear();
    this.edges.add([...byVis].map(visEdge));
  }

  /** vis-network would otherwise paint the whole canvas after each single change. */
  paintOnce(change) {
    const { emitter } = this.network.body;
    emitter.emit("_blockRedraw");
    change();
    emitter.emit("_allowRedraw");
    emitter.emit("_requestRedraw");
  }

  /** Tell vis-network only of the vertices whose look has changed. */
  restyle(vertices) {
    const shown = new Map(vertices.map((vertex) => [vertex.id, vertex]));
    const changes = [];
    for (const { id } of this.view.part.nodes) {
      const style = `${shown.get(id)?.role} ${this.theme.dark}`;
      if (this.styles.get(id) === style) continue;
      this.styles.set(id, style);
      changes.push(shown.has(id) ? visNode(shown.get(id), this.theme) : { id, hidden: true });
    }
    this.nodes.update(changes);
  }

  at(point) {
    const vertex = this.figure.vertices.find((each) => distance(point, each) <= each.size + 2);
    if (vertex) return { vertex: vertex.id };
    let [best, nearest] = [null, EDGE_REACH / this.network.getScale()];
    for (const { path, look } of this.figure.edges) {
      const gap = distanceToCurve(point, path) + (look.backdrop ? 2 : 0);
      if (gap < nearest) [best, nearest] = [path, gap];
    }
    return best ? { edge: [best.from.id, best.to.id] } : {};
  }

  hover({ offsetX, offsetY, buttons }) {
    if (!this.figure || buttons) return;
    const { vertex, edge } = this.at(this.network.DOMtoCanvas({ x: offsetX, y: offsetY }));
    const ends = edge ?? (vertex === undefined ? [] : [vertex]);
    this.canvas.title = ends.map((id) => this.view.names[id]).join(" → ");
    this.canvas.style.cursor = ends.length ? "pointer" : "grab";
  }
}

function visNode({ id, size, look }, theme) {
  const color = { background: theme.hue(look.fill), border: theme.hue(look.border) };
  const widths = { borderWidth: look.width, borderWidthSelected: look.width };
  return { id, size, shape: look.shape, color, ...widths, hidden: false };
}

function visEdge({ path, bend, colour, width, look }, id) {
  return {
    id,
    from: path.from.id,
    to: path.to.id,
    width,
    color: colour,
    dashes: look.dash.length ? look.dash : false,
    smooth: { type: "curvedCW", roundness: bend },
  };
}

function legendEntry({ role, legend }, theme, glossary) {
  const half = theme.looks[role].kind === "edge" ? 21 : 12;
  const swatch = svgOf(swatchShapes(role, theme), {
    x: -half,
    y: -11,
    width: 2 * half,
    height: 22,
  });
  return el("li", {}, swatch, el("span", {}, typeset(legend, theme, glossary)));
}
