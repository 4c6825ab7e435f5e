// A banner that waits for a decision also shows in the tab's title, and chimes for those who ask.

// Far from every EAS frequency (853, 960, 1,050, 1,562.5 and 2,083.3 Hz), and no two at once.
const CHIME_HZ = [659, 523];
const NOTE_SECONDS = 0.35;
const REPEAT_MS = 30_000;

const banners = document.getElementById("banners");
const toggle = document.getElementById("chime");
const setting = `chime:${banners.dataset.user}`;
const pageTitle = document.title;
let audio;

function chime() {
  audio ??= new AudioContext();
  audio.resume();
  CHIME_HZ.forEach((frequency, index) => {
    const start = audio.currentTime + index * NOTE_SECONDS;
    const note = new OscillatorNode(audio, { frequency });
    const level = new GainNode(audio);
    level.gain.setValueAtTime(0.4, start).exponentialRampToValueAtTime(0.01, start + NOTE_SECONDS);
    note.connect(level).connect(audio.destination);
    note.start(start);
    note.stop(start + NOTE_SECONDS);
  });
}

function announce() {
  const waiting = [...banners.querySelectorAll("[data-waiting]")];
  const words = waiting[0]?.dataset.waiting;
  document.title = words ? `(${waiting.length}) ${words} · ${pageTitle}` : pageTitle;
  if (!words || !localStorage.getItem(setting)) return;
  // Kept across pages, so that moving about the portal does not chime at each one.
  const last = JSON.parse(sessionStorage.getItem("chimed") ?? '{"links": [], "at": 0}');
  const links = waiting.map((one) => one.querySelector("a").pathname);
  if (links.every((link) => last.links.includes(link)) && Date.now() - last.at < REPEAT_MS) return;
  sessionStorage.setItem("chimed", JSON.stringify({ links, at: Date.now() }));
  chime();
}

if (toggle) {
  toggle.checked = Boolean(localStorage.getItem(setting));
  toggle.closest("[hidden]").hidden = false;
  toggle.addEventListener("change", () => {
    if (!toggle.checked) return localStorage.removeItem(setting);
    localStorage.setItem(setting, "on");
    chime();
  });
}
banners.addEventListener("htmx:afterRequest", announce);
announce();
