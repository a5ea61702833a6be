// The project file: opening, saving, outside edits, and keeping unsaved work safe.

import { download } from "./dom.js";
import { commit, inTurn } from "./edits.js";
import { banner, toast } from "./notices.js";
import { ask, askOfDesign, Lost, messageOf } from "./server.js";
import { solve } from "./solving.js";
import { isUnsaved, same, state, update, watch } from "./state.js";
import { toToml } from "./values.js";

const POLL_MS = 600;

/** The last version of the file that the user has been told of, and the count of changes to the files it names. */
const seen = { version: "", named: -1 };

/** @param {ProjectFile} file */
export function openFile(file) {
  const draft = readDraft(file);
  seen.version = file.version;
  update({ file, data: file.data });
  if (file.notices.length) toast(file.notices.join(" "));
  if (draft && !same(draft.data, file.data)) restore(file, draft);
  else solve();
  watch(["data", "file"], keepDraft);
  watch(["lost"], showLoss);
  keepDraft();
  poll();
}

/**
 * @param {ProjectFile} file
 * @param {{data: Json, version: string}} draft
 */
function restore(file, draft) {
  commit(draft.data);
  if (draft.version !== file.version) {
    update({ file: { ...file, version: draft.version } });
    offerChoice(file);
    return;
  }
  const close = () => banner("file");
  banner("file", "Your unsaved edits from last time are back.", {
    "Keep them": close,
    "Discard them": () => take(file),
  });
}

export function save() {
  return inTurn(async () => {
    const { file, data } = state;
    if (!file) return;
    try {
      const { version } = await askOfDesign("save", { version: file.version });
      seen.version = version;
      update({ file: { ...file, data, version } });
      banner("file");
      toast(`Saved ${file.name}.`);
    } catch (error) {
      toast(`Not saved. ${messageOf(error)}`, true);
    }
  });
}

async function poll() {
  try {
    const version = seen.version;
    const status = await ask("status");
    const wasLost = state.lost;
    update({ lost: false, progress: status.progress });
    if (status.version !== version && !state.moving)
      await inTurn(() => (version === seen.version ? reread(status.version) : undefined));
    else if (wasLost || (seen.named >= 0 && status.named !== seen.named)) {
      update({ job: null });
      if (!state.moving) solve();
    }
    seen.named = status.named;
  } catch (error) {
    if (!(error instanceof Lost)) throw error;
  } finally {
    setTimeout(poll, POLL_MS);
  }
}

/** @param {string} version what the file now is, or "" if it cannot be read */
async function reread(version) {
  seen.version = version;
  try {
    const { file } = await ask("open");
    seen.version = file.version;
    if (same(file.data, state.file?.data)) {
      banner("file"); // only its comments or layout changed, and a save keeps those
      update({ file });
    } else if (isUnsaved() && !same(file.data, state.data)) offerChoice(file);
    else {
      take(file);
      toast(`${file.name} was changed outside, and is reloaded.`);
    }
  } catch (error) {
    if (error instanceof Lost || !state.file) throw error;
    const unreadable = { ...state.file, data: null, version };
    const text = `The file on the disk cannot be read, so this page no longer shows it. ${messageOf(error)}`;
    banner("file", text, { "Keep this design": () => keep(unreadable) });
  }
}

/** @param {ProjectFile} file */
function offerChoice(file) {
  banner("file", `${file.name} was changed outside, and you have unsaved edits here. Nothing is lost yet.`, {
    "Load the file": () => take(file),
    "Keep my edits": () => keep(file),
  });
}

/** @param {ProjectFile} file shown in place of the edits, which undo brings back */
function take(file) {
  banner("file");
  update({ file });
  commit(file.data);
}

/** @param {ProjectFile} file which the next save may replace */
function keep(file) {
  banner("file");
  update({ file });
  toast(`Saving will now replace what is in ${file.name}.`);
}

function showLoss() {
  const name = state.file?.name ?? "";
  const text = `The server does not answer. Your edits are kept in this browser: run "slope serve ${name}" again, and go on at the new address that it prints.`;
  const copy = () => download(name.replace(/(\.toml)?$/i, "-edited.toml"), toToml(state.data));
  banner("lost", state.lost ? text : "", { "Download a copy": copy });
}

/** @param {ProjectFile} file */
function readDraft(file) {
  try {
    return JSON.parse(localStorage.getItem(file.path) ?? "null");
  } catch {
    return null;
  }
}

function keepDraft() {
  const { file, data } = state;
  if (!file) return;
  try {
    if (isUnsaved()) localStorage.setItem(file.path, JSON.stringify({ data, version: file.version }));
    else localStorage.removeItem(file.path);
  } catch {
    // Storage is full or turned off. The browser still asks before it closes a page with unsaved edits.
  }
}
