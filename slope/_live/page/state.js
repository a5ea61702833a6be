// All that the page shows, and who redraws when part of it changes.

export const state = {
  rules: /** @type {Rules} */ ({ schema: {}, units: {}, references: {} }),
  hints: /** @type {Hints} */ ({ units: {}, unused: [], overridden: {}, new: {} }),
  /** The file as it was last read or saved. */
  file: /** @type {ProjectFile | null} */ (null),
  /** The project's tables with the user's edits. They are replaced, never changed in place. */
  data: /** @type {Json} */ ({}),
  /** The tables at the last answer of a drag that is going on. */
  dragged: /** @type {Json} */ (null),
  runs: { stations: /** @type {string[]} */ ([]), scenarios: /** @type {string[]} */ ([]) },
  station: /** @type {string | null} */ (null),
  scenario: /** @type {string | null} */ (null),
  shown: /** @type {string | null} */ (null),
  drawing: /** @type {Drawing | null} */ (null),
  view: /** @type {View | null} */ (null),
  verdict: /** @type {Verdict | null} */ (null),
  job: /** @type {Job | null} */ (null),
  standing: /** @type {Standing} */ ("solving"),
  fault: /** @type {Fault | null} */ (null),
  lost: false,
  progress: /** @type {[string, number | null] | null} */ (null),
  /** A handle is held, or its move is not yet in `data`. */
  moving: false,
  /** A field holds text that is not yet in `data`. */
  typing: false,
  showsMap: true,
  /** Counts the changes of zoom, pan and size. */
  camera: 0,
};

/** @typedef {keyof typeof state} Part */
/** @type {[Part[], () => unknown][]} */
const watchers = [];

/**
 * @param {Part[]} parts
 * @param {() => unknown} redraw
 */
export function watch(parts, redraw) {
  watchers.push([parts, redraw]);
}

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  const changed = /** @type {Part[]} */ (Object.keys(changes)).filter((part) => changes[part] !== state[part]);
  Object.assign(state, changes);
  for (const [parts, redraw] of watchers) if (parts.some((part) => changed.includes(part))) redraw();
}

/**
 * @param {Json} one
 * @param {Json} other
 * @returns {boolean} whether they hold the same values, in whatever order of keys
 */
export function same(one, other) {
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return one === other;
  const keys = Object.keys(one);
  if (Array.isArray(one) !== Array.isArray(other) || keys.length !== Object.keys(other).length) return false;
  return keys.every((key) => same(one[key], other[key]));
}

export function isUnsaved() {
  return state.file !== null && !same(state.data, state.file.data);
}
