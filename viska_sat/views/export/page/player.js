// Moves through the steps by keys, buttons, the slider and the address.

const SPEEDS = [1, 2, 5, 10, 20, 60];
const run = await unpacked(byId("run").textContent);
const steps = run.steps.map(
  ([number, label, ink, sentence, sideTitle, level, decisions, conflicts]) =>
    ({ number, label, ink, sentence, sideTitle, level, decisions, conflicts }),
);
const last = steps.length - 1;
const guide = new Guide(run.captions);
const onPhone = matchMedia("(max-width: 559px), (max-height: 479px)");
// In a notebook's frame there is no address to keep.
const hasAddress = location.protocol !== "about:";
let index = 0;
let tab = run.usualTab;
let speed = 2;
let timer = null;
let addressTimer = null;

function show() {
  const step = steps[index];
  const ended = index === last;
  const wanted = guide.follow(step.number, steps[last].number);
  if (run.reels[wanted]) tab = wanted;
  for (const panel of ["clauses", "algorithm", "trail", "side"]) {
    showPicture(byId(panel), run.reels[panel], index);
  }
  showPicture(byId("counters"), run.reels.counters, index, "xMidYMid");
  const narrow = onPhone.matches && run.reels[`narrow-${tab}`];
  showPicture(byId("stage"), narrow || run.reels[tab], index, "xMidYMid");
  run.tabs.forEach(([key, title], at) => {
    byId("tabs").children[at].setAttribute("aria-pressed", key === tab);
    if (key === tab) byId("stage").querySelector("svg").setAttribute("aria-label", title);
  });
  say(byId("side").querySelector("h2"), step.sideTitle);
  say(byId("label"), step.label);
  byId("label").style.background = `var(--i${step.ink})`;
  const skipped = index ? step.number - steps[index - 1].number - 1 : 0;
  const later = skipped ? `(${(skipped + 1).toLocaleString("en")} steps later.) ` : "";
  const goesOn = ended && !run.verdict ? " (The page ends here, but the run goes on.)" : "";
  say(byId("sentence"), later + step.sentence + goesOn);
  const place = `${step.number.toLocaleString("en")} of ${steps[last].number.toLocaleString("en")}`;
  say(byId("place"), `Step ${place}`);
  byId("slider").value = index;
  byId("future").style.left = `calc(3px + (100% - 6px) * ${index / Math.max(last, 1)})`;
  byId("slider").setAttribute("aria-valuetext", place);
  say(byId("play"), timer ? "Pause" : ended ? "Replay" : index ? "Resume" : "Play");
  say(byId("speed"), `${speed}/s`);
  const state = (ended && run.verdict) || (timer ? "running" : `paused at step ${step.number}`);
  document.title = `${run.title} · ${state} — ViskaSAT`;
}

function pauseAt(wanted) {
  clearInterval(timer);
  timer = null;
  index = Math.max(0, Math.min(wanted, last));
  show();
  // Browsers limit how often the address may change.
  clearTimeout(addressTimer);
  const hash = `#step=${steps[index].number}`;
  if (hasAddress && (location.hash || steps[index].number !== run.openingStep)) {
    addressTimer = setTimeout(() => history.replaceState(null, "", hash), 300);
  }
}

function play() {
  clearInterval(timer);
  if (index === last) index = 0;
  timer = setInterval(() => {
    index += 1;
    if (index >= last || guide.stopsAt(steps[index].number)) pauseAt(index);
    else show();
  }, 1000 / speed);
  show();
}

function pauseAtStep(number) {
  pauseAt(steps.findLastIndex((step) => step.number <= number));
}

// To the next or previous step that raises a counter, or else to that end of the run.
function skip(counter, direction) {
  let at = index + direction;
  while (at > 0 && at < last && steps[at][counter] === steps[at - 1][counter]) at += direction;
  pauseAt(at);
}

function changeSpeed(notches, beyond = speed) {
  speed = SPEEDS[SPEEDS.indexOf(speed) + notches] ?? beyond;
  if (timer) play();
  else show();
}

function showTab(key) {
  tab = key;
  show();
}

function switchTheme() {
  const root = document.documentElement;
  root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
}

function stepInAddress() {
  const asked = /(?:^#|&)step=(\d+)/.exec(location.hash);
  return asked ? Number(asked[1]) : undefined;
}

const BUTTONS = {
  play: () => (timer ? pauseAt(index) : play()),
  reset: () => pauseAt(0),
  back: () => pauseAt(index - 1),
  step: () => pauseAt(index + 1),
  conflict: () => skip("conflicts", 1),
  speed: () => changeSpeed(1, SPEEDS[0]),
  next: () => guide.nextStep !== undefined && pauseAtStep(guide.nextStep),
  theme: switchTheme,
};
const KEYS = new Map([
  [" ", BUTTONS.play],
  ["Enter", BUTTONS.play],
  ["ArrowRight", BUTTONS.step],
  ["ArrowLeft", BUTTONS.back],
  ["Shift+ArrowRight", BUTTONS.conflict],
  ["Shift+ArrowLeft", () => skip("conflicts", -1)],
  ["Ctrl+ArrowRight", () => skip("decisions", 1)],
  ["Ctrl+ArrowLeft", () => skip("decisions", -1)],
  ["Home", BUTTONS.reset],
  ["End", () => pauseAt(last)],
  ["+", () => changeSpeed(1)],
  ["=", () => changeSpeed(1)],
  ["-", () => changeSpeed(-1)],
  ["n", BUTTONS.next],
  ["t", BUTTONS.theme],
  ...run.tabs.map(([key], at) => [String(at + 1), () => showTab(key)]),
]);

function onKey(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : "Shift+".repeat(event.shiftKey) + event.key;
  const action = KEYS.get("Ctrl+".repeat(event.ctrlKey) + key);
  const toggles = action === BUTTONS.play;
  // A button that was reached with Tab keeps its own keys.
  if (!action || event.altKey || event.metaKey || (toggles && event.target.matches("button"))) return;
  event.preventDefault();
  if (!(toggles && event.repeat)) action();
}

// After a click Space must still pause, so the pointer leaves no button in focus.
function dropFocus(event) {
  if (event.detail && event.target.closest("button")) document.body.focus({ preventScroll: true });
}

for (const [id, press] of Object.entries(BUTTONS)) byId(id).addEventListener("click", press);
byId("tabs").append(...run.tabs.map(([key, title]) => newButton(title, () => showTab(key))));
byId("slider").max = last;
byId("slider").addEventListener("input", (event) => pauseAt(Number(event.target.value)));
// The slider keeps its width as the number beside it grows.
byId("place").style.minWidth = `${7 + 2 * steps[last].number.toLocaleString("en").length}ch`;
document.addEventListener("keydown", onKey);
document.addEventListener("click", dropFocus);
addEventListener("hashchange", () => pauseAtStep(stepInAddress() ?? run.openingStep));
onPhone.addEventListener("change", show);
drawStrip(byId("strip"), steps);
pauseAtStep(stepInAddress() ?? run.openingStep);
if (run.tab) showTab(run.tab);
document.body.dataset.ready = "yes";
