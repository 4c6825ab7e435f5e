// The compose page: wires the autosave, the place picker, the wording and the voice controls together.
import { autosave } from "./autosave.js";
import { placePicker } from "./places.js";
import { voiceControls } from "./voice.js";
import { wordingControls } from "./wording.js";

const form = document.getElementById("compose");

const draft = autosave(form, (reply) => {
  document.getElementById("preview").innerHTML = reply.preview;
  document.querySelector("#so-far p").textContent = document.getElementById("message")?.textContent ?? "";
  showWording(reply);
  showVoice?.(reply);
  places.show(reply);
});
const places = placePicker(form, draft.token);
const showWording = wordingControls(form, draft);
const showVoice = voiceControls(document.getElementById("voice"), form, draft);
