// Playback, its buttons, and the list of directions.

const scene = await unpackScene();
const element = (id) => document.getElementById(id);
const [canvas, slider, speed] = ["map", "time", "speed"].map(element);
const camera = new Camera(canvas, scene, requestFrame);
const painter = new Painter(canvas, scene, camera);
const steps = scene.legs.flatMap((leg, legIndex) =>
  leg.steps.map(([time, kind, text]) => ({ time, kind, text, legIndex })));
const stepTimes = steps.map((step) => step.time);
const firstSteps = [];
steps.forEach((step, index) => { firstSteps[step.legIndex] ??= index; });
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const lists = [];
const afterEachFrame = []; // What later scripts have to keep up with the time.

let time = scene.depart;
let stepIndex = 0;
let shownStep = null;
let playing = false;
let lastFrameAt = null;
let frameRequested = false;

const cssColour = ({ colour }) => `var(${legProperty(colour)})`;
const shareOfTrip = (moment) => shareOf(moment, scene.depart, scene.finish);
const clockAt = (moment) => `${moment.toFixed(1)} ${scene.unit}`.trim();

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function listHeadings() {
  scene.legs.forEach((leg, legIndex) => {
    const section = add(element("directions"), "section");
    section.style.setProperty("--leg", cssColour(leg));
    const onclick = () => seekStep(firstSteps[legIndex]);
    add(add(section, "h2"), "button", { textContent: leg.heading, tabIndex: -1, onclick });
    lists.push(add(section, "ol"));
  });
}

function listSteps(legIndex) {
  scene.legs[legIndex].steps.forEach((_, k) => {
    const index = firstSteps[legIndex] + k;
    const step = steps[index];
    const onclick = () => seekStep(index);
    step.button = add(add(lists[legIndex], "li"), "button", { className: step.kind, tabIndex: -1, onclick });
    add(step.button, "time", { textContent: step.time.toFixed(1) });
    add(step.button, "span", { textContent: step.text });
  });
}

// A long shift lists only the steps of the current leg; the other headings seek to theirs.
const listsEveryLeg = steps.length <= 400;

function showStep(step) {
  const hadFocus = element("directions").contains(document.activeElement);
  if (!listsEveryLeg && step.legIndex !== shownStep?.legIndex) {
    if (shownStep) lists[shownStep.legIndex].replaceChildren();
    listSteps(step.legIndex);
  }
  if (shownStep) {
    shownStep.button.removeAttribute("aria-current");
    shownStep.button.tabIndex = -1;
  }
  step.button.setAttribute("aria-current", "step");
  step.button.tabIndex = 0;
  if (hadFocus) step.button.focus({ preventScroll: true });
  Object.assign(element("status"), { textContent: step.text, className: step.kind });
  element("legend").style.setProperty("--leg", cssColour(scene.legs[step.legIndex]));
  shownStep = step;
  scrollToStep();
}

// Not scrollIntoView, which would also scroll a page that embeds the replay.
function scrollToStep() {
  if (!shownStep) return;
  const list = element("directions");
  const heading = lists[shownStep.legIndex].previousElementSibling;
  const [inner, outer] = [shownStep.button, list].map((part) => part.getBoundingClientRect());
  const above = inner.top - outer.top - heading.offsetHeight;
  const below = inner.bottom + heading.offsetHeight - outer.bottom;
  list.scrollTop += Math.min(above, Math.max(below, 0));
}

function requestFrame() {
  if (!frameRequested) requestAnimationFrame(frame);
  frameRequested = true;
}

function frame(now) {
  frameRequested = false;
  if (playing) {
    const seconds = Math.min((now - (lastFrameAt ?? now)) / 1000, 0.25);
    lastFrameAt = now;
    seek(time + seconds * scene.pace * speed.value);
    if (time >= scene.finish) setPlaying(false);
  }
  const step = steps[stepIndex];
  if (step !== shownStep) showStep(step);
  const taxi = taxiAt(scene.legs[step.legIndex], time);
  if (camera.following) Object.assign(camera, { x: taxi.x, y: taxi.y });
  painter.paint(time, step.legIndex, taxi);
  const clock = clockAt(time);
  element("clock").value = clock;
  slider.value = time;
  slider.setAttribute("aria-valuetext", clock);
  element("follow").setAttribute("aria-pressed", camera.following);
  afterEachFrame.forEach((update) => update());
}

function seek(to) {
  time = Math.min(Math.max(to, scene.depart), scene.finish);
  stepIndex = indexAt(stepTimes, time);
  requestFrame();
}

// Several steps can share a time, so the step asked for wins over the last one at that time.
function seekStep(index) {
  if (!steps[index]) return;
  seek(steps[index].time);
  stepIndex = index;
}

function seekCrossing(direction) {
  const { moments } = scene;
  const index = indexAt(moments, time);
  setPlaying(false);
  seek(moments[direction < 0 && moments[index] < time ? index : index + direction] ?? time);
}

function setPlaying(wanted) {
  if (wanted && time >= scene.finish) seek(scene.depart);
  playing = wanted;
  lastFrameAt = null;
  element("play").textContent = element("play").dataset[playing ? "pause" : "play"];
  element("status").setAttribute("aria-live", playing ? "off" : "polite");
  requestFrame();
}

function changeSpeed(by) {
  speed.selectedIndex = Math.min(Math.max(speed.selectedIndex + by, 0), speed.length - 1);
}

function applyScheme() {
  for (const [colour, onDark] of Object.entries(scene.onDark)) {
    document.body.style.setProperty(legProperty(colour), darkScheme.matches ? onDark : colour);
  }
  painter.readColours();
  requestFrame();
}

const buttons = {
  play: () => setPlaying(!playing),
  previous: () => seekCrossing(-1),
  next: () => seekCrossing(1),
  "zoom-in": () => camera.zoomBy(1.5),
  "zoom-out": () => camera.zoomBy(1 / 1.5),
  fit: () => camera.fit(),
  follow: () => camera.follow(!camera.following),
  list: () => element("list").setAttribute("aria-pressed", document.body.classList.toggle("listing")),
};
for (const [id, action] of Object.entries(buttons)) element(id).addEventListener("click", action);
Object.assign(slider, { min: scene.depart, max: scene.finish, oninput: () => seek(Number(slider.value)) });
darkScheme.addEventListener("change", applyScheme);
// The first view waits until the map has a size, which in a hidden frame it has not.
let hasFirstView = false;
new ResizeObserver(() => {
  if (!camera.width) return;
  if (camera.fitted) camera.fit();
  if (!hasFirstView && !painter.showsLights) camera.follow(true);
  hasFirstView = true;
  scrollToStep();
  requestFrame();
}).observe(canvas);

// The clock keeps one width, so that the time line does not move under the pointer.
element("clock").style.minWidth = `${clockAt(scene.finish).length}ch`;
applyScheme();
listHeadings();
if (listsEveryLeg) scene.legs.forEach((_, legIndex) => listSteps(legIndex));
setPlaying(false);
