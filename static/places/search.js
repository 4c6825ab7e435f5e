// A box that offers places as one types, and is worked by pointer or by the arrow keys and Enter.
// `sources` holds functions from the typed text to a promise of results; a page may add its own.

import { textNode } from "./base-map.js";

const ADDRESS = "/map/search/";
const PAUSE_MS = 120;
const LONGEST_PLACE = 100; // as in plans/maps/pages.py
const LONGEST = 2000; // The box has no maxlength, which would cut a pasted list of zones unseen.

export async function getJson(address, query) {
  const response = await fetch(`${address}?${new URLSearchParams(query)}`, { redirect: "error" });
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

export function searchBox(input, codes, onPick) {
  const list = document.getElementById(input.getAttribute("aria-controls"));
  const status = input.parentElement.querySelector("[role=status]");
  const places = async (text) => (await getJson(ADDRESS, { q: text, in: codes.slice(0, 300) })).results;
  const sources = [(text) => (text.length > LONGEST_PLACE ? [] : places(text))];
  let results = [];
  let active = 0;
  let answered = null; // the text that `results` are for
  let timer;

  function open(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    [...list.children].forEach((option, index) => option.setAttribute("aria-selected", index === active));
    if (isOpen) input.setAttribute("aria-activedescendant", list.children[active].id);
    else input.removeAttribute("aria-activedescendant");
  }

  function pick(found) {
    open(false);
    status.textContent = "";
    input.value = answered = found.label;
    [results, active] = [[found], 0];
    list.replaceChildren(option(found, 0));
    onPick(found);
  }

  function option(found, index) {
    const item = Object.assign(textNode(found.label, "li"), { id: `${list.id}-${index}` });
    item.setAttribute("role", "option");
    item.append(" ", textNode(found.detail, "small"));
    item.addEventListener("click", () => pick(found));
    return item;
  }

  async function ask() {
    clearTimeout(timer);
    const text = input.value;
    const tooLong = text.length > LONGEST;
    const answers = await Promise.allSettled(text.trim() && !tooLong ? sources.map((source) => source(text)) : []);
    if (text !== input.value || text === answered) return;
    const failed = answers.some((answer) => answer.status === "rejected");
    [results, active, answered] = [answers.flatMap((answer) => answer.value ?? []), 0, failed ? null : text];
    list.replaceChildren(...results.map(option));
    open(results.length > 0 && document.activeElement === input);
    const nothing = results.length || !text.trim() ? "" : "Nothing has that name. Street addresses are not listed.";
    if (tooLong) status.textContent = `That is over ${LONGEST.toLocaleString("en-US")} characters. Paste it in parts.`;
    else status.textContent = failed ? "The portal did not answer the search." : nothing;
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    answered = null;
    timer = setTimeout(ask, PAUSE_MS);
  });
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") open(false);
    if (step && results.length) {
      event.preventDefault();
      if (!list.hidden) active = (active + step + results.length) % results.length;
      open(true);
      list.children[active].scrollIntoView({ block: "nearest" });
    }
    if (event.key !== "Enter") return;
    event.preventDefault();
    // A quick Enter must not pick what was offered for fewer letters.
    const text = input.value;
    if (answered !== text) await ask();
    if (input.value === text && results.length) pick(results[active]);
  });
  input.addEventListener("focus", () => input.select());
  input.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the box keeps the focus

  // Ready for the next search, with a word on the last.
  function reset(note) {
    [input.value, answered, results, status.textContent] = ["", "", [], note];
  }

  return { input, sources, reset };
}
