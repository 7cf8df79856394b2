"use strict";

// Moves a highlight through the table of a derivation, and through the figure beside it.
function setUp(player) {
  const rows = [...player.querySelectorAll(".trace tbody tr")];
  const figure = player.querySelector("figure");
  const last = rows.length - 1;
  let position = 0;
  let beforePrint = 0;

  const targets = {
    Home: () => 0,
    ArrowLeft: () => Math.max(position - 1, 0),
    ArrowRight: () => Math.min(position + 1, last),
    End: () => last,
  };

  function show(index) {
    position = index;
    const row = rows[index];
    const state = figure.querySelector(`[data-state="${row.dataset.state}"]`);
    const links = [...figure.querySelectorAll(`[data-links~="${row.dataset.link}"]`)];
    player.querySelectorAll(".current").forEach((element) => element.classList.remove("current"));
    [row, state, ...links].forEach((element) => element?.classList.add("current"));
    rows.forEach((other) => other.setAttribute("aria-current", other === row ? "step" : "false"));
    for (const button of player.querySelectorAll("button")) {
      // Not "disabled", which would take the keyboard's focus away.
      button.setAttribute("aria-disabled", targets[button.dataset.key]() === index);
    }

    const spoken = document.createElement("span");
    spoken.className = "spoken";
    spoken.textContent = `: ${row.cells[1].textContent}; state ${row.cells[3].textContent}; stack ${row.cells[4].textContent}`;
    player.querySelector("output").replaceChildren(`Step ${index} of ${last}`, spoken);
    reveal(row, player.querySelector(".scroll"));
    reveal(state ?? links[0], figure.querySelector(".canvas"));
  }

  player.addEventListener("keydown", (event) => {
    if (Object.hasOwn(targets, event.key) && !event.altKey && !event.ctrlKey && !event.metaKey && !figure.contains(event.target)) {
      event.preventDefault();
      show(targets[event.key]());
    }
  });
  player.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => show(targets[button.dataset.key]())));
  rows.forEach((row, index) => row.addEventListener("click", () => show(index)));

  // On paper the figure shows where the derivation ends.
  addEventListener("beforeprint", () => {
    beforePrint = position;
    show(last);
  });
  addEventListener("afterprint", () => show(beforePrint));

  player.querySelector(".controls").hidden = last === 0;
  show(0);
}

// Scrolls only the box, where scrollIntoView would move the page too.
function reveal(element, box) {
  if (!element) {
    return;
  }

  const margin = 40;
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  const shift = (before, after) => (before < margin ? before - margin : Math.max(0, after + margin));
  box.scrollTop += shift(inner.top - outer.top, inner.bottom - outer.bottom);
  if (element instanceof SVGElement) {
    const isNearEdge = shift(inner.left - outer.left, inner.right - outer.right) !== 0 || element.matches(".entry");
    box.scrollLeft += isNearEdge ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0;
  }
}

// Offers the actual size only where the drawing does not fit. The style sheet limits how far it shrinks, and the rest scrolls.
for (const zoom of document.querySelectorAll(".zoom")) {
  const canvas = zoom.closest("figure").querySelector(".canvas");
  const showStart = () => reveal(canvas.querySelector(".current") ?? canvas.querySelector(".entry"), canvas);
  const width = canvas.querySelector("svg").width.baseVal.value;
  canvas.style.setProperty("--actual", `${width}px`);

  // In the next frame, since hiding the box can resize the canvas again.
  new ResizeObserver(() => requestAnimationFrame(() => zoom.classList.toggle("needless", width < canvas.clientWidth))).observe(canvas);
  zoom.addEventListener("change", showStart);
  showStart();
}

document.querySelectorAll(".player").forEach(setUp);
