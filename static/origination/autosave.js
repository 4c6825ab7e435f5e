// Saves the draft to the portal as it is typed, and to this browser until the portal has it.

const PAUSE_MS = 400;
const RETRY_MS = 3000;
const KEEP_MS = 12 * 60 * 60 * 1000;
const NOT_CONTENT = ["csrfmiddlewaretoken", "draft"];
const TICK_LISTS = ["locations", "channels"];

export function autosave(form, onSaved) {
  const status = document.getElementById("saved");
  const storageKey = () => `eas-draft:${form.dataset.user}:${location.pathname}${location.search}`;
  const content = () => [...new FormData(form)].filter(([name]) => !NOT_CONTENT.includes(name));
  let timer;
  let queue = Promise.resolve();
  let unsaved = false;
  let leaving = false;

  function say(trouble, ...parts) {
    status.classList.toggle("unsaved", trouble);
    // Each retry says the same again, which must not take the focus from the link or be read out anew.
    if (status.textContent !== parts.map((part) => part.textContent ?? part).join("")) status.replaceChildren(...parts);
  }

  function stored(action, ...values) {
    try {
      return localStorage[action](storageKey(), ...values);
    } catch {
      return null; // a browser that keeps nothing still saves to the portal
    }
  }

  // Signing in again in another tab changes the token.
  function refreshToken() {
    const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
    if (cookie) form.elements.csrfmiddlewaretoken.value = cookie[1];
    return form.elements.csrfmiddlewaretoken.value;
  }

  function signInLink() {
    const link = document.createElement("a");
    link.href = `${form.dataset.signIn}?next=${encodeURIComponent(location.pathname + location.search)}`;
    link.textContent = "Sign in again";
    return link;
  }

  async function send(extra) {
    if (leaving) return false;
    refreshToken();
    const sent = JSON.stringify(content());
    const body = new FormData(form);
    body.set("step", "autosave");
    for (const [name, value] of Object.entries(extra)) body.set(name, value);
    const response = await fetch(location.href, { method: "POST", body }).catch(() => null);
    if (!response?.ok || response.redirected) {
      if (response?.redirected || response?.status === 403) say(true, "Signed out. Your draft is kept in this browser. ", signInLink());
      else say(true, "No connection. Your draft is kept in this browser.");
      later(RETRY_MS);
      return false;
    }
    const reply = await response.json();
    if (reply.released) {
      say(true, "This alert has been released in another window, so it can no longer change.");
      return false;
    }
    unsaved = sent !== JSON.stringify(content()) || reply.unsaved.length > 0;
    stored("removeItem");
    history.replaceState(null, "", reply.address);
    if (unsaved) keep();
    onSaved(reply);
    if (reply.unsaved.length) say(true, `Not saved. ${reply.unsaved.join(" ")}`);
    else if (!unsaved) say(false, "Draft saved. Nothing is sent yet.");
    return true;
  }

  // One save at a time, so that an older one never lands after a newer.
  function save(extra = {}) {
    clearTimeout(timer);
    return (queue = queue.catch(() => {}).then(() => send(extra)));
  }

  function later(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(() => save(), milliseconds);
  }

  const keep = () => stored("setItem", JSON.stringify({ at: Date.now(), fields: content() }));

  function restore() {
    const kept = JSON.parse(stored("getItem") ?? "null");
    if (!kept || Date.now() - kept.at > KEEP_MS) return;
    for (const box of form.querySelectorAll(TICK_LISTS.map((name) => `[name=${name}]`).join())) {
      box.checked = kept.fields.some(([name, value]) => name === box.name && value === box.value);
    }
    for (const [name, value] of kept.fields.filter(([name]) => !TICK_LISTS.includes(name))) {
      // A blank that the text gained while offline has no field yet.
      const made = () => document.getElementById("blanks").appendChild(Object.assign(document.createElement("input"), { type: "hidden", name }));
      (form.elements[name] ?? made()).value = value;
    }
    document.getElementById("restored").hidden = false;
    unsaved = true;
    save();
  }

  form.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    unsaved = true;
    keep();
    say(false, "Saving…");
    later(PAUSE_MS);
  });

  // Leave only once the portal has answered: an error page would take the form with it.
  form.addEventListener("submit", async (event) => {
    if (leaving) return;
    event.preventDefault();
    const { name, value } = event.submitter ?? { name: "step", value: "review" };
    if (!(await save())) return;
    leaving = true;
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    form.setAttribute("action", location.href);
    form.submit();
  });

  restore();
  return { save, token: refreshToken };
}
