// The waits: their marks above the time line, and the jumps to them.

const MARK_REACH = 16; // Pixels; how far a finger may miss a mark.
const strip = element("waits");
// Every wait ends where the next direction begins.
const waits = steps.flatMap(({ time: start, kind, text }, index) =>
  (kind === "wait" || kind === "queue" ? [{ start, end: steps[index + 1].time, kind, text, index }] : []));

// A longer wait has a taller mark, so that it stands out among hundreds.
function markWaits() {
  const longest = waits.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  const outline = ({ start, end }) => {
    const top = 0.8 * (1 - shareOf(end - start, 0, longest));
    return `M${1000 * shareOfTrip(start)} 1V${top}H${1000 * shareOfTrip(end)}V1Z`;
  };
  for (const kind of ["wait", "queue"]) {
    const marks = waits.filter((wait) => wait.kind === kind);
    strip.querySelector(`.${kind}`).setAttribute("d", marks.map(outline).join(""));
    document.querySelector(`#legend .${kind}-mark`).hidden = !marks.length;
  }
  strip.style.setProperty("--mark", waits.length > 60 ? "1px" : "3px");
}

// The wait whose mark is nearest to the pointer, if one is within reach.
function waitUnder({ clientX }) {
  const { a: scale, e: left } = strip.getScreenCTM();
  const xOf = (moment) => left + scale * 1000 * shareOfTrip(moment);
  let [nearest, least] = [null, MARK_REACH];
  for (const wait of waits) {
    const miss = Math.max(xOf(wait.start) - clientX, clientX - xOf(wait.end));
    if (miss < least) [nearest, least] = [wait, miss];
  }
  return nearest;
}

const nextWait = () => waits.find(({ index }) => index > stepIndex);
const previousWait = () => waits.findLast(({ index, start }) => index < stepIndex || start < time);

// Stops at a wait, with the taxi and its light in view.
function seekWait(wait) {
  if (!wait) return;
  setPlaying(false);
  seekStep(wait.index);
  const taxi = taxiAt(scene.legs[steps[wait.index].legIndex], time);
  if (!painter.showsLights || !camera.shows(taxi.x, taxi.y)) camera.follow(true);
}

const waitButtons = { "previous-wait": previousWait, "next-wait": nextWait };
for (const [id, find] of Object.entries(waitButtons)) {
  element(id).addEventListener("click", () => seekWait(find()));
  afterEachFrame.push(() => element(id).setAttribute("aria-disabled", !find()));
}
strip.addEventListener("click", (event) => seekWait(waitUnder(event)));
strip.addEventListener("pointermove", (event) => {
  strip.querySelector("title").textContent = waitUnder(event)?.text ?? "";
});
markWaits();
