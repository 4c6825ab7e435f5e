// A circle without a pointer: a place from the search, and a radius.
import { discOf } from "../places/map.js";
import { inMiles, typedKm } from "./picks.js";

const MOST_MILES = 300;

export function radiusPicker(map, store) {
  const [panel, input, error] = ["around", "radius", "around-error"].map((id) => document.getElementById(id));
  let place = null;
  let typed = false;

  function add() {
    const km = typedKm(input.value);
    if (!km || inMiles(km) > MOST_MILES) {
      error.textContent = `Type a number of miles, up to ${MOST_MILES}.`;
      input.focus();
      return false;
    }
    const at = [place.latitude, place.longitude];
    store.change((picks) => {
      // A new radius for the same place replaces the old one, which would hide a smaller.
      picks.circles = [...picks.circles.filter((circle) => String(circle.slice(0, 2)) !== String(at)), [...at, km]];
      picks.centres = picks.centres.filter((centre) => String(centre.at) !== String(at));
      if (place.name) picks.centres.push({ name: place.name, at });
    });
    [typed, error.textContent] = [false, ""];
    map.goTo(discOf([...at, km]));
    return true;
  }

  input.addEventListener("input", () => (typed = true));
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  });
  document.getElementById("add-circle").addEventListener("click", add);

  return {
    offer(found) {
      [place, typed, error.textContent, panel.hidden] = [found, false, "", false];
      document.getElementById("around-name").textContent = found.label;
      input.value = Math.max(0.5, Math.round(inMiles(found.radius_km) * 2) / 2);
    },
    // A radius that was typed was meant. True unless it is no number.
    finish: () => !typed || !input.value.trim() || add(),
  };
}
