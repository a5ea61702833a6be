// Starts the page: with the project that the server has, or with the starters.

import { startCamera } from "./camera.js";
import { byId, show } from "./dom.js";
import { openFile } from "./file.js";
import { startForm } from "./form.js";
import { startHandles } from "./handles.js";
import { startMap } from "./map.js";
import { banner } from "./notices.js";
import { startSection } from "./section.js";
import { ask, messageOf } from "./server.js";
import { update } from "./state.js";
import { startToolbar } from "./toolbar.js";
import { startTools } from "./tools.js";
import { startTrials } from "./trial.js";
import { startTyping } from "./typing.js";
import { startVerdict } from "./verdict.js";

/** @param {ProjectFile} file */
function begin(file) {
  byId("starters").hidden = true;
  byId("workspace").hidden = byId("commands").hidden = false;
  const parts = [startCamera, startSection, startMap, startHandles, startTrials];
  for (const start of [...parts, startForm, startTyping, startVerdict, startToolbar, startTools]) start();
  openFile(file);
}

/** @param {string} folder where the new file will be */
function offerStarters(folder) {
  const form = /** @type {HTMLFormElement} */ (byId("starters"));
  const name = /** @type {HTMLInputElement} */ (byId("new-name"));
  const kind = () => String(new FormData(form).get("kind"));
  form.hidden = false;
  show(byId("folder"), folder);
  form.addEventListener("change", (event) => {
    if (event.target !== name) name.defaultValue = `${kind().replace("-us", "")}.toml`; // until the user types one
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      begin((await ask("start", { kind: kind(), name: name.value })).file);
    } catch (error) {
      show(byId("start-error"), messageOf(error));
    }
  });
}

try {
  const { rules, file, folder } = await ask("open");
  update({ rules });
  if (file) begin(file);
  else offerStarters(folder);
} catch (error) {
  banner("file", messageOf(error), { "Try again": () => location.reload() });
}
