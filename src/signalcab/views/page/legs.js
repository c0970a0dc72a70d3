// The legs' colours: their key, and their bands on the time line.

const legKey = element("legs");
const keyEntries = scene.legs.map((leg, legIndex) => {
  const onclick = () => seekStep(firstSteps[legIndex]);
  const entry = add(legKey, "button", { textContent: leg.label, title: leg.heading, tabIndex: -1, onclick });
  entry.style.setProperty("--leg", cssColour(leg));
  return entry;
});

// The key is one line, which scrolls to keep the current leg in the middle.
let currentEntry = null;
afterEachFrame.push(() => {
  const entry = keyEntries[steps[stepIndex].legIndex];
  if (entry === currentEntry) return;
  currentEntry?.classList.remove("current");
  entry.classList.add("current");
  legKey.scrollLeft = entry.offsetLeft + (entry.offsetWidth - legKey.clientWidth) / 2;
  currentEntry = entry;
});

const bands = scene.legs.map((leg) => `${cssColour(leg)} 0 ${100 * shareOfTrip(leg.knotTimes.at(-1))}%`);
slider.style.setProperty("--bands", bands.join());
