// Keeps the facts, the texts that follow them and the stale versions in step with the saved draft.

const namesIn = (root) => [...root.querySelectorAll("[name]")].map((field) => field.name).join();

export function wordingControls(form, draft) {
  const blanks = document.getElementById("blanks");
  const versions = document.getElementById("versions");
  let versionsShown;

  // Fields are replaced only when the set of them changes, so that typing is never interrupted.
  function showBlanks(html) {
    const fresh = document.createElement("div");
    fresh.innerHTML = html;
    if (namesIn(fresh) !== namesIn(blanks)) {
      for (const field of fresh.querySelectorAll("[name]")) field.value = form.elements[field.name]?.value ?? field.value;
      return blanks.replaceChildren(...fresh.childNodes);
    }
    for (const field of fresh.querySelectorAll("input")) form.elements[field.name].placeholder = field.placeholder;
    for (const note of fresh.querySelectorAll("[data-live]")) {
      blanks.querySelector(`[data-live="${note.dataset.live}"]`)?.replaceChildren(...note.childNodes);
    }
  }

  // A text that differs from what the portal last put there is being edited, and is left alone.
  function showTexts({ following, replaced }) {
    for (const [name, text] of Object.entries(following)) {
      const [field, shown] = [form.elements[name], form.elements[`shown:${name}`]];
      if (field.value === shown.value.replaceAll("\r", "") || field.value === text) field.value = shown.value = text;
    }
    for (const [name, text] of Object.entries(replaced)) {
      for (const field of [form.elements[name], form.elements[`shown:${name}`]]) if (field) field.value = text;
    }
  }

  versions.addEventListener("click", async (event) => {
    const control = event.target.closest("[data-rewrite], [name=version]");
    if (!control) return;
    event.preventDefault();
    if (control.name) {
      await draft.save(); // what was typed comes first, so that the answer is about it
      await draft.save({ version: control.value });
      return (versions.querySelector("a, button") ?? form.elements.text).focus({ preventScroll: true });
    }
    const field = document.getElementById(control.hash.slice(1));
    field.closest("details")?.setAttribute("open", "");
    field.focus();
  });

  [...blanks.querySelectorAll("[data-needed] input")].find((input) => !input.value && !input.placeholder)?.focus();

  return function show(reply) {
    showBlanks(reply.blanks);
    showTexts(reply);
    if (reply.versions !== versionsShown) versions.innerHTML = versionsShown = reply.versions;
  };
}
