// The keys, which work wherever the focus is.

const keys = {
  " ": buttons.play,
  ArrowLeft: buttons.previous,
  ArrowRight: buttons.next,
  ArrowUp: () => seekStep(stepIndex - 1),
  ArrowDown: () => seekStep(stepIndex + 1),
  Home: () => seekStep(0),
  End: () => seek(scene.finish),
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  0: buttons.fit,
  f: buttons.follow,
  w: ({ shiftKey }) => seekWait(shiftKey ? previousWait() : nextWait()),
  "[": () => changeSpeed(-1),
  "]": () => changeSpeed(1),
};
const pans = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

// A control reached with Tab keeps the keys that work it. One that was clicked has the focus only
// by accident, and keeps none.
const ownKeys = {
  "#view button, #transport button": [" "],
  select: [" ", "ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End"],
};
let clicked = null;
document.addEventListener("pointerdown", ({ target }) => { clicked = target.closest("button, select"); });
document.addEventListener("focusin", ({ target }) => { if (target !== clicked) clicked = null; });

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const pan = event.shiftKey && pans[key];
  if (event.ctrlKey || event.metaKey || event.altKey || !(pan || keys[key])) return;
  if (Object.entries(ownKeys).some(([controls, own]) => target.matches(controls) && own.includes(key))) {
    if (target !== clicked) return;
    target.blur(); // In some browsers, preventDefault alone does not keep a key from a control.
  }
  event.preventDefault();
  if (pan) camera.pan(...pan);
  else keys[key](event);
});
