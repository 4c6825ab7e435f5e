// The compose page: wires the autosave, the place picker and the voice controls together.
import { autosave } from "./autosave.js";
import { placePicker } from "./places.js";
import { voiceControls } from "./voice.js";

const form = document.getElementById("compose");
const blanks = document.getElementById("blanks");
const namesIn = (root) => [...root.querySelectorAll("input")].map((input) => input.name).join();

// Replaced only when the set of blanks changes, so that typing in one is never interrupted.
function showBlanks(html) {
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  if (namesIn(fresh) === namesIn(blanks)) return;
  for (const input of fresh.querySelectorAll("input")) input.value = form.elements[input.name]?.value ?? input.value;
  blanks.replaceChildren(...fresh.childNodes);
}

const draft = autosave(form, (reply) => {
  document.getElementById("preview").innerHTML = reply.preview;
  showBlanks(reply.blanks);
  places.show(reply);
});
const places = placePicker(form, draft.token);
voiceControls(document.getElementById("voice"), form, draft);

[...blanks.querySelectorAll("input")].find((input) => !input.value)?.focus();
