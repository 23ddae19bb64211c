// Unpacks the run, and shows the pictures that Python drew. reel.py describes their form.

const byId = (id) => document.getElementById(id);

async function unpacked(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const run = await new Response(stream).json();
  for (const reel of Object.values(run.reels)) reel.elements = elementsOf(reel);
  return run;
}

function elementsOf({ forms, columns, kinds, contents }) {
  const parts = forms.map((form) => form.split("#"));
  const used = forms.map(() => 0);
  return kinds.map((kind, index) => {
    const row = used[kind]++;
    let tag = parts[kind][0];
    columns[kind].forEach((column, at) => {
      if (row) column[row] += column[row - 1];
      tag += column[row] / 10 + parts[kind][at + 1];
    });
    return `${tag}>${contents[index]}`;
  });
}

// What each panel shows: its reel, its frame, and the nodes on screen by their element's number.
const onScreen = new Map();

function showPicture(section, reel, index, anchor = "xMinYMin") {
  const frame = reel.frames[reel.order[index]];
  const svg = section.querySelector("svg");
  let shown = onScreen.get(section);
  if (shown?.reel !== reel) {
    svg.setAttribute("viewBox", `0 0 ${reel.width} ${reel.height}`);
    svg.setAttribute("preserveAspectRatio", anchor);
    // The inner element clips the picture where the outer one is wider.
    svg.innerHTML = `<svg width="${reel.width}" height="${reel.height}"></svg>`;
    onScreen.set(section, (shown = { reel, nodes: new Map() }));
  }
  if (shown.frame === frame) return;
  shown.frame = frame;
  const numbers = [];
  for (let at = 1, next = 0; at < frame.length; at += 2) {
    next += frame[at];
    for (let left = frame[at + 1]; left > 0; left--) numbers.push(next++);
  }
  shown.nodes = patch(svg.firstChild, shown.nodes, numbers, reel.elements);
  const note = section.querySelector(".note");
  if (note) say(note, frame[0]);
}

// Nodes that stay are left alone, so that the browser lays out and paints only what has changed.
function patch(parent, oldNodes, numbers, elements) {
  const kept = numbers.map((number) => oldNodes.get(number)?.shift());
  for (const unused of oldNodes.values()) unused.forEach((node) => node.remove());
  const made = parent.cloneNode();
  made.innerHTML = numbers.map((number, at) => (kept[at] ? "" : elements[number])).join("");
  const nodes = new Map();
  let next = parent.firstChild;
  numbers.forEach((number, at) => {
    const node = kept[at] ?? made.firstChild;
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    if (!nodes.get(number)?.push(node)) nodes.set(number, [node]);
  });
  return nodes;
}

// A bar for each step, or for a few: its height is the level, and its colour the sentence's.
function drawStrip(svg, steps) {
  const count = Math.min(steps.length - 1, 200);
  const highest = Math.max(...steps.map((step) => step.level)) + 1;
  let markup = "";
  for (let bar = 0; bar < count; bar++) {
    const { level, ink } = steps[Math.round(((bar + 1) * (steps.length - 1)) / count)];
    const height = (level + 1) / highest;
    markup += `<rect x="${bar}" y="${1 - height}" width="0.9" height="${height}" fill="var(--i${ink})"/>`;
  }
  svg.setAttribute("viewBox", `0 0 ${Math.max(count, 1)} 1`);
  svg.innerHTML = markup;
}

function newButton(words, press) {
  const button = document.createElement("button");
  button.textContent = words;
  button.addEventListener("click", press);
  return button;
}

// Writing the same words again would make a screen reader repeat them.
function say(element, words) {
  if (element.textContent !== words) element.textContent = words;
}
