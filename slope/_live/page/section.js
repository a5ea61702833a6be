// Draws the section to scale: axes, soils, layers, water and loads.

import { AXES, camera, roundLength, tidy, toScreen } from "./camera.js";
import { byId, show, svg } from "./dom.js";
import { state, watch } from "./state.js";

const ARROW = 20; // pixels
const LOAD_LEVEL = 38;

/** @param {XY[]} points of the section */
export function pathOf(points) {
  return points.length ? `M${points.map((point) => toScreen(point).map((each) => each.toFixed(1))).join("L")}` : "";
}

export function startSection() {
  watch(["drawing", "camera"], draw);
  watch(["drawing", "camera"], drawAxes);
}

function draw() {
  const drawing = state.drawing;
  if (!drawing) return;
  const lines = (/** @type {string} */ kind, /** @type {XY[][]} */ each) =>
    svg("path", { class: kind, d: each.map(pathOf).join("") });
  const outlines = drawing.regions.map((region) => `${pathOf(region.points)}Z`);
  const depth = camera.y - camera.height / camera.scale - 1;
  const under = (/** @type {XY[]} */ line) =>
    `${pathOf([...line, [line[line.length - 1][0], depth], [line[0][0], depth]])}Z`;
  show(byId("soil-clip"), svg("path", { d: `${pathOf([...drawing.ground, ...drawing.bottom.toReversed()])}Z` }));
  show(
    byId("soils"),
    drawing.has_water && svg("path", { class: "pond", d: under(drawing.water[0]) }),
    svg("path", { class: "rock", d: under(drawing.bottom) }),
    ...drawing.regions.map((region, index) => svg("path", { fill: region.colour, d: outlines[index] })),
  );
  show(
    byId("structure"),
    svg("path", { class: "boundary", d: outlines.join("") }),
    lines("existing", [drawing.existing]),
    lines("crack", [drawing.crack]),
    lines("ground", [drawing.ground]),
    lines("water", drawing.water),
    lines("layers", drawing.layers),
    lines("face", drawing.faces),
    ...drawing.loads.map((load) => (load.force ? lineLoad(load, load.force) : pressure(load))),
  );
}

/**
 * @param {XY} tail on the screen
 * @param {XY} head
 */
function arrow(tail, head) {
  const angle = Math.atan2(head[1] - tail[1], head[0] - tail[0]);
  const barb = (/** @type {number} */ turn) => [
    head[0] - 6 * Math.cos(angle + turn),
    head[1] - 6 * Math.sin(angle + turn),
  ];
  return `M${tail}L${head}M${barb(0.4)}L${head}L${barb(-0.4)}`;
}

/**
 * @param {Load} load
 * @param {XY} force
 */
function lineLoad(load, force) {
  const [x, y] = toScreen(load.points[0]);
  const stretch = (2.4 * ARROW * (force[1] > 0 ? -1 : 1)) / (Math.hypot(...force) || 1);
  /** @type {XY} */
  const far = [x - force[0] * stretch, y + force[1] * stretch];
  const d = force[1] > 0 ? arrow([x, y], far) : arrow(far, [x, y]);
  return svg("g", { class: "load" }, svg("path", { d }), svg("text", { x: far[0], y: far[1] - 5 }, load.text));
}

/** @param {Load} load */
function pressure(load) {
  const points = load.points.map(toScreen);
  const [start, end] = [points[0][0], points[points.length - 1][0]];
  const [left, right] = [Math.max(start, AXES.left), Math.min(end, camera.width)];
  if (left >= right) return null;
  const [first, last] = load.pressures ?? [1, 1];
  const count = Math.max(2, Math.round((right - left) / ARROW));
  const arrows = Array.from({ length: count + 1 }, (_, index) => {
    const x = left + ((right - left) * index) / count;
    const y = heightAt(points, x) - LOAD_LEVEL * (load.level ?? 0);
    const share = (first + ((last - first) * (x - start)) / (end - start)) / (Math.max(first, last) || 1);
    return /** @type {[XY, XY]} */ ([
      [x, y - ARROW * share],
      [x, y],
    ]);
  });
  const d = `M${arrows.map(([tail]) => tail).join("L")}${arrows.map((each) => arrow(...each)).join("")}`;
  const y = Math.min(...arrows.slice(Math.max(0, (count >> 1) - 2), (count >> 1) + 3).map(([tail]) => tail[1])) - 5;
  return svg("g", { class: "load" }, svg("path", { d }), svg("text", { x: (left + right) / 2, y: y - 4 }, load.text));
}

/**
 * @param {XY[]} line from left to right
 * @param {number} x
 */
function heightAt(line, x) {
  const after = line.findIndex((point) => point[0] > x);
  if (after < 1) return line[after ? line.length - 1 : 0][1];
  const [[x0, y0], [x1, y1]] = line.slice(after - 1);
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

function drawAxes() {
  const { width, height, scale } = camera;
  const step = roundLength(55, [1, 2, 5, 10]);
  const ticks = (/** @type {number} */ from, /** @type {number} */ pixels) =>
    Array.from({ length: Math.max(0, Math.ceil(pixels / scale / step)) }, (_, index) =>
      tidy((Math.ceil(from / step) + index) * step),
    );
  const floor = height - AXES.bottom;
  const across = ticks(camera.x + AXES.left / scale, width).map((x) => [x, toScreen([x, 0])[0]]);
  const up = ticks(camera.y - floor / scale, floor).map((y) => [y, toScreen([0, y])[1]]);
  const grid = [...across.map(([, x]) => `M${x},0V${floor}`), ...up.map(([, y]) => `M${AXES.left},${y}H${width}`)];
  const text = (/** @type {number} */ value) => String(value).replace("-", "−");
  show(byId("grid"), svg("path", { d: grid.join("") }));
  show(
    byId("axes"),
    svg("path", { d: `M-1,-1H${AXES.left}V${floor}H${width + 1}V${height + 1}H-1Z` }),
    ...across.map(([value, x]) => svg("text", { x, y: floor + 17, "text-anchor": "middle" }, text(value))),
    ...up.map(([value, y]) => svg("text", { x: AXES.left - 7, y: y + 4, "text-anchor": "end" }, text(value))),
    svg("text", { x: 10, y: floor + 17, class: "unit" }, state.drawing?.unit),
  );
}
