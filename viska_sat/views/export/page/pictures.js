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

const shownFrames = new Map();

function showPicture(section, reel, index, anchor = "xMinYMin") {
  const frame = reel.frames[reel.order[index]];
  if (shownFrames.get(section) === frame) return;
  shownFrames.set(section, frame);
  let markup = "";
  for (let at = 1, end = 0; at < frame.length; at += 2) {
    const start = end + frame[at];
    end = start + frame[at + 1];
    markup += reel.elements.slice(start, end).join("");
  }
  const svg = section.querySelector("svg");
  svg.setAttribute("viewBox", `0 0 ${reel.width} ${reel.height}`);
  svg.setAttribute("preserveAspectRatio", anchor);
  // The inner element clips the picture where the outer one is wider.
  svg.innerHTML = `<svg width="${reel.width}" height="${reel.height}">${markup}</svg>`;
  const note = section.querySelector(".note");
  if (note) note.textContent = frame[0];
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
