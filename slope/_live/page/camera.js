// Between the section's coordinates and the screen's, at one scale across and up. Zoom and pan.

import { byId } from "./dom.js";
import { state, update, watch } from "./state.js";

export const AXES = { left: 44, bottom: 26 };

/** `scale` is pixels for each unit of length, and (x, y) is the point of the section at the top left. */
export const camera = { scale: 1, x: 0, y: 0, width: 0, height: 0 };
/** Until the user zooms or pans, the view follows the design. */
let follows = true;

/**
 * @param {XY} point
 * @returns {XY}
 */
export function toScreen([x, y]) {
  return [(x - camera.x) * camera.scale, (camera.y - y) * camera.scale];
}

/**
 * @param {MouseEvent} event
 * @returns {XY} the point of the section under the pointer
 */
export function pointedAt(event) {
  const box = byId("stage").getBoundingClientRect();
  return [camera.x + (event.clientX - box.left) / camera.scale, camera.y - (event.clientY - box.top) / camera.scale];
}

/**
 * @param {number} pixels
 * @param {number[]} digits
 * @returns {number} the least round length that spans so many pixels
 */
export function roundLength(pixels, digits = [1, 5, 10]) {
  const least = pixels / camera.scale;
  const power = 10 ** Math.floor(Math.log10(least));
  return tidy((digits.find((digit) => digit * power >= least) ?? 10) * power);
}

/** @param {number} value without the last digits that binary fractions leave */
export function tidy(value) {
  return Number(value.toFixed(8));
}

function wanted() {
  return state.standing === "current" ? state.view?.window : state.drawing?.window;
}

export function fit() {
  follows = true;
  const extent = state.view?.window ?? state.drawing?.window;
  if (!extent || camera.width <= AXES.left || camera.height <= AXES.bottom) return;
  const [left, right, bottom, top] = extent;
  const [width, height] = [camera.width - AXES.left, camera.height - AXES.bottom];
  camera.scale = Math.min(width / (right - left), height / (top - bottom)) / 1.03;
  camera.x = (left + right) / 2 - (AXES.left + width / 2) / camera.scale;
  camera.y = (bottom + top) / 2 + height / 2 / camera.scale;
  update({ camera: state.camera + 1 });
}

/** A view that jumped after every edit would be hard to work in, so it is fitted again only when it has to be. */
function keepInView() {
  const extent = wanted();
  if (!follows || !extent || state.moving || state.standing !== "current") return;
  const [left, top] = toScreen([extent[0], extent[3]]);
  const [right, bottom] = toScreen([extent[1], extent[2]]);
  const slack = 0.08 * camera.width;
  const isCut = left < -slack / 2 || right > camera.width + slack || top < -slack / 2 || bottom > camera.height + slack;
  if (isCut || Math.max((right - left) / camera.width, (bottom - top) / camera.height) < 0.6) fit();
}

/**
 * @param {number} factor
 * @param {XY} about the point of the section that stays where it is
 */
export function zoom(factor, about = middle()) {
  const scale = Math.min(Math.max(camera.scale * factor, 1e-3), 1e5);
  const shrink = camera.scale / scale;
  camera.scale = scale;
  pan([(about[0] - camera.x) * (1 - shrink), (about[1] - camera.y) * (1 - shrink)]);
}

/** @returns {XY} */
export function middle() {
  return [camera.x + camera.width / 2 / camera.scale, camera.y - camera.height / 2 / camera.scale];
}

/** @param {XY} shift of the view, in the section's units */
export function pan([across, up]) {
  follows = false;
  camera.x += across;
  camera.y += up;
  update({ camera: state.camera + 1 });
}

export function startCamera() {
  const stage = byId("stage");
  new ResizeObserver(() => {
    Object.assign(camera, { width: stage.clientWidth, height: stage.clientHeight });
    if (follows && !state.moving) fit();
    else update({ camera: state.camera + 1 });
  }).observe(stage);
  let hasResult = false;
  watch(["drawing", "standing"], () => {
    if (hasResult) keepInView();
    else if (follows && !state.moving) fit();
    hasResult = state.view !== null;
  });
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (!state.moving) zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : 0.0015)), pointedAt(event));
  });
  stage.addEventListener("pointerdown", startPan);
  stage.addEventListener("keydown", (event) => event.target === stage && byKey(event));
}

/** @param {PointerEvent} down */
function startPan(down) {
  const stage = byId("stage");
  if (down.target !== stage || stage.classList.contains("drawing")) return;
  const [x, y] = pointedAt(down);
  const done = new AbortController();
  stage.setPointerCapture(down.pointerId);
  const follow = (/** @type {PointerEvent} */ event) => pan([x - pointedAt(event)[0], y - pointedAt(event)[1]]);
  stage.addEventListener("pointermove", follow, { signal: done.signal });
  stage.addEventListener("lostpointercapture", () => done.abort(), { once: true });
}

/** @type {Record<string, XY>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** @param {KeyboardEvent} event */
function byKey(event) {
  if (event.ctrlKey || event.metaKey) return;
  const arrow = ARROWS[event.key];
  const stride = (event.shiftKey ? 60 : 12) / camera.scale;
  if (arrow) pan([arrow[0] * stride, arrow[1] * stride]);
  else if (event.key === "+" || event.key === "=") zoom(1.25);
  else if (event.key === "-") zoom(0.8);
  else if (event.key === "0") fit();
  else return;
  event.preventDefault();
}
