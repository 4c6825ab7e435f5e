// Listening to the voice alone, correcting a word of it, recording one, and uploading one.

const MAX_BYTES = 50 * 1024 * 1024;

export function voiceControls(box, form, draft) {
  if (!box) return;
  const button = (name) => box.querySelector(`[data-voice=${name}]`);
  const state = document.getElementById("voice-state");
  const player = document.getElementById("voice-player");
  const picker = document.getElementById("voice-file");
  const said = document.getElementById("said");
  const synthesised = state.textContent;
  let recorder = null;
  let busy = false;

  function say(text, trouble = false) {
    state.textContent = text;
    state.classList.toggle("unsaved", trouble);
  }

  function show(seconds) {
    say(seconds ? `Your recording of ${seconds} s will be broadcast, trimmed and levelled.` : synthesised);
    button("remove").hidden = document.getElementById("voice-language").hidden = !seconds;
    player.pause();
    player.hidden = true;
  }

  async function upload(file) {
    if (file?.size > MAX_BYTES) return say("Not used. The file is larger than 50 MB.", true);
    busy = true;
    say("Checking the recording…");
    const body = new FormData();
    if (file) body.set("file", file, "voice");
    try {
      if (!(await draft.save())) throw new Error("The draft could not be saved.");
      const headers = { "X-CSRFToken": draft.token() };
      const reply = await (await fetch(box.dataset.address, { method: "POST", body, headers })).json();
      if (reply.error) return say(`Not used. ${reply.error}`, true);
      show(reply.seconds);
      draft.save(); // for the preview; not awaited, since Review may be pressed from now on
    } catch {
      say("The recording has not reached the portal yet. ", true);
      const again = Object.assign(document.createElement("button"), { type: "button", textContent: "Send it again" });
      again.addEventListener("click", () => upload(file));
      state.append(again);
    } finally {
      busy = false;
    }
  }

  async function record() {
    const stream = await navigator.mediaDevices?.getUserMedia({ audio: true }).catch(() => null);
    if (!stream) return say("The browser gave no microphone. Allow it, or upload a file.", true);
    const chunks = [];
    recorder = new MediaRecorder(stream);
    recorder.addEventListener("dataavailable", ({ data }) => chunks.push(data));
    recorder.addEventListener("stop", () => {
      for (const track of stream.getTracks()) track.stop();
      recorder = null;
      button("record").textContent = "Record";
      upload(new Blob(chunks));
    });
    recorder.start();
    button("record").textContent = "Stop recording";
    say("Recording. Speak now.");
  }

  async function listen() {
    if (!(await draft.save())) return;
    const response = await fetch(box.dataset.listen);
    if (!response.ok) return say(response.status === 400 ? `No voice: ${await response.text()}.` : "This alert has no voice.", true);
    URL.revokeObjectURL(player.src);
    player.src = URL.createObjectURL(await response.blob());
    player.hidden = false;
    player.play().catch(() => {}); // if the browser will not start it, the controls are there
  }

  function correct({ target }) {
    if (!target.matches("span")) return;
    const field = form.elements[`say_${target.parentElement.lang}`];
    const word = target.textContent.replace(/^[¿¡]|[.,;:!?]+$/g, "");
    const finished = field.value.split("\n").filter((line) => /=\s*\S/.test(line));
    field.value = [...finished, `${word} = `].join("\n");
    field.focus();
  }

  // Going on in mid-recording would send the synthesised voice by surprise.
  window.addEventListener("submit", (event) => {
    if (event.target !== form || !(recorder || busy)) return;
    event.preventDefault();
    event.stopPropagation();
    say(recorder ? "Stop the recording first." : "Wait: the recording is still being checked.", true);
    state.scrollIntoView({ block: "center" });
  }, { capture: true });

  said.addEventListener("click", correct);
  button("listen").addEventListener("click", listen);
  button("record").addEventListener("click", () => (recorder ? recorder.stop() : record()));
  button("remove").addEventListener("click", () => upload(null));
  async function uploadChosen() {
    if (!picker.files.length) return;
    await upload(picker.files[0]);
    picker.value = "";
  }
  picker.addEventListener("change", uploadChosen);
  show(box.dataset.seconds);
  uploadChosen(); // on a slow link, a file may have been chosen before this script arrived

  return (reply) => {
    said.innerHTML = reply.said;
    if (!reply.recorded && !button("remove").hidden && !busy && !recorder) show(0); // it was dropped as stale
  };
}
