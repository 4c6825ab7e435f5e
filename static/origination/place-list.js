// The list of counties and their ninths, which are the places of the header.

const sameCounty = (a, b) => a.slice(1) === b.slice(1);
const announce = (box) => box.dispatchEvent(new Event("input", { bubbles: true }));

export function placeList(form, onChange) {
  const boxes = [...form.querySelectorAll("[name=locations]")];
  const chosen = () => boxes.filter((box) => box.checked).map((box) => box.value);

  function toggle(group) {
    const on = !group.every((box) => box.checked);
    for (const box of group) {
      box.checked = on;
      announce(box);
    }
  }

  for (const box of boxes) {
    // A county and its parts exclude one another; left together, the whole would silently win.
    box.addEventListener("input", () => {
      const whole = (one) => one.value[0] === "0";
      for (const other of box.checked ? boxes : []) {
        if (sameCounty(other.value, box.value) && whole(other) !== whole(box)) other.checked = false;
      }
      onChange();
    });
  }
  for (const button of form.querySelectorAll("[data-zone]")) {
    button.addEventListener("click", () => toggle(boxes.filter((box) => button.dataset.zone.includes(box.value))));
  }

  const search = document.getElementById("place-search");
  search?.addEventListener("input", () => {
    for (const row of form.querySelectorAll(".place-list li")) row.hidden = !row.dataset.name.includes(search.value.trim().toLowerCase());
  });
  search?.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());

  return {
    chosen,
    statusOf(county) {
      const codes = chosen();
      if (codes.includes(county) || codes.includes(`0${county.slice(1, 3)}000`)) return { status: "selected", note: "Selected" };
      return codes.some((part) => sameCounty(part, county)) ? { note: "Partly selected" } : {};
    },
    // Where parts are chosen they are let go, so that no click widens them to the county.
    toggleCounty(county) {
      const inCounty = boxes.filter((box) => sameCounty(box.value, county));
      const groups = [inCounty.filter((box) => box.checked), inCounty.filter((box) => box.value === county), inCounty];
      toggle(groups.find((group) => group.length) ?? []);
    },
    choose(codes) {
      for (const box of boxes) {
        box.checked = codes.includes(box.value);
        if (box.checked) box.closest(".ninths")?.parentElement.setAttribute("open", "");
      }
      announce(boxes[0]);
    },
  };
}
