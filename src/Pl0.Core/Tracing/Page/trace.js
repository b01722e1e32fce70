// Steps through a recorded run; RecordingWriter.cs describes the data.
// Whatever came from the program reaches the page as a text node, never as markup.
"use strict";

const recording = JSON.parse(document.getElementById("recording").textContent);
const lastStep = recording.steps.length - 1;
const byId = id => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

// ---- The machine at a step ----

const LINKS = [["static", "static link"], ["dynamic", "dynamic link"], ["return", "return address"]];

// For each cell, every value that it took, in order.
const histories = new Map();
for (const [step, address, value] of recording.writes) {
  if (!histories.has(address)) histories.set(address, []);
  histories.get(address).push({ step, value });
}

function lastWrite(address, step) {
  const history = histories.get(address) ?? [];
  let low = 0, high = history.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (history[middle].step <= step) low = middle + 1; else high = middle;
  }
  return history[low - 1];
}

function stateAt(step) {
  const [p, t, frame, outputLength] = recording.steps[step];
  const frames = [];
  for (let at = recording.frames[frame]; at; at = recording.frames[at.caller]) frames.push(at);
  return { step, p, b: frames[0].base, t, frames: frames.reverse(), outputLength };
}

// A variable is zero until its own frame writes it, whatever an earlier frame left in the cell.
function valueAt(frame, address, step, zero) {
  const write = lastWrite(address, step);
  return write && (address < frame.base || write.step >= frame.calledAt) ? write.value : zero;
}

// ---- Source and p-code ----

// Draws only the lines in view, so that a long program steps as quickly as a short one.
class LineList {
  static HEIGHT = 24;

  constructor(view, count, drawLine) {
    Object.assign(this, { view, count, drawLine });
    this.sheet = view.appendChild(element("div", ""));
    this.sheet.style.height = `${count * LineList.HEIGHT}px`;
    view.addEventListener("scroll", () => this.draw());
  }

  reveal(index) {
    const top = index * LineList.HEIGHT - this.view.scrollTop, margin = 2 * LineList.HEIGHT;
    if (top < margin || top > this.view.clientHeight - margin)
      this.view.scrollTop = LineList.HEIGHT * Math.round(index - this.view.clientHeight / LineList.HEIGHT / 2);
    this.draw();
  }

  draw() {
    const first = Math.max(0, Math.floor(this.view.scrollTop / LineList.HEIGHT) - 100);
    const end = Math.min(this.count, first + Math.ceil(this.view.clientHeight / LineList.HEIGHT) + 200);
    this.sheet.style.paddingTop = `${first * LineList.HEIGHT}px`;
    this.sheet.replaceChildren(...Array.from({ length: end - first }, (_, i) => this.drawLine(first + i)));
  }
}

let state = stateAt(0);
const isCompleted = () => state.step === lastStep && recording.ending === "completed";
const nextInstruction = () => isCompleted() ? undefined : recording.code[state.p];

function sourceLine(index) {
  const text = recording.source[index], next = nextInstruction(), number = element("span", "number", index + 1);
  if (next?.line !== index + 1) return element("div", "line", number, text);
  const start = next.column - 1, end = start + next.length;
  return element("div", "line current", number, text.slice(0, start), element("mark", "", text.slice(start, end)), text.slice(end));
}

function codeLine(address) {
  const { text, note } = recording.code[address];
  const isWaiting = state.frames.some(frame => frame.callAddress === address);
  const kind = nextInstruction() && address === state.p ? "current" : isWaiting ? "waiting" : "";
  return element("div", `line ${kind}`,
    element("span", "number", address), element("span", "instruction", text.padEnd(9)), element("span", "note", " ", note));
}

const sourceList = new LineList(byId("source"), recording.source.length - (recording.source.at(-1) === "" ? 1 : 0), sourceLine);
const codeList = new LineList(byId("code"), recording.code.length, codeLine);

// ---- The stack ----

const MOST_FRAMES = 12, MOST_CELLS = 40;

function cellRow(frame, address, kind, name, { type, zero } = {}) {
  let value = valueAt(frame, address, state.step, zero ?? (type === "real" ? "0.0" : "0"));
  if (type === "bool" && !value.startsWith("@")) value = value === "0" ? "false" : "true";
  const isWritten = lastWrite(address, state.step)?.step === state.step && state.step > 0;
  const row = element("div", `cell ${kind}${isWritten ? " written" : ""}`, element("span", "address", address), element("span", "name", name));
  // A text or a decimal's last digits give way to the name; an integer and a real are always shown whole.
  row.classList.toggle("long", value.startsWith("'") || value.length > 24);
  if (address === state.b) row.append(element("span", "register", "B"));
  if (address === state.t) row.append(element("span", "register", "T"));
  row.append(Object.assign(element("span", "value", value), { title: value }));
  return row;
}

// Rows for the cells from one address up to another. A long run keeps its ends and the cell that was just written.
function cellRun(from, to, most, rowOf) {
  if (to - from <= most) return Array.from({ length: Math.max(0, to - from) }, (_, i) => rowOf(from + i));
  const shown = new Set([...Array.from({ length: most - 2 }, (_, i) => from + i), to - 1]);
  const written = recording.steps[state.step][4];
  if (written >= from && written < to) shown.add(written);
  return [...shown].sort((a, b) => a - b).flatMap((address, i, all) =>
    i > 0 && address > all[i - 1] + 1 ? [element("div", "fold", `${address - all[i - 1] - 1} more`), rowOf(address)] : [rowOf(address)]);
}

// Such as m[1, 2]. A dimension is its length and its first index, and the last one varies fastest.
function cellName({ name, length, dimensions = [[length, "0"]] }, position) {
  if (length === 0) return name;
  const indexes = [];
  for (const [count, low] of [...dimensions].reverse()) {
    indexes.push(BigInt(low) + BigInt(position % count));
    position = Math.floor(position / count);
  }
  return `${name}[${indexes.reverse().join(", ")}]`;
}

// The named and unnamed cells of a frame between two offsets.
function variableRows(frame, from, to) {
  const unnamed = (start, end) => cellRun(frame.base + start, frame.base + end, recording.shownElements,
    address => cellRow(frame, address, "unnamed", address < frame.base ? "argument" : "unnamed"));
  const variables = recording.routines[frame.routine].variables.filter(v => v.offset >= from && v.offset < to);
  const rows = [];
  let next = from;
  for (const variable of variables.slice(0, MOST_CELLS)) {
    const { offset, length } = variable, first = frame.base + offset;
    rows.push(...unnamed(next, offset), ...cellRun(first, first + Math.max(length, 1), recording.shownElements,
      address => cellRow(frame, address, "variable", cellName(variable, address - first), variable)));
    next = offset + Math.max(length, 1);
  }
  rows.push(...variables.length > MOST_CELLS ? [element("div", "fold", `${to - next} more`)] : unnamed(next, to));
  return rows;
}

function frameBox(frame, callee) {
  const routine = recording.routines[frame.routine], end = frame.base + routine.size;
  const top = callee ? callee.base - recording.routines[callee.routine].parameters - 1 : state.t;
  // Between CAL and INT a frame has its links, but no room for variables yet.
  const isReserved = top >= frame.base;
  return element("div", callee ? "frame" : "frame active",
    element("h3", "", routine.name),
    ...variableRows(frame, -routine.parameters, 0),
    ...LINKS.map(([kind, name], offset) => cellRow(frame, frame.base + offset, kind, name)),
    ...isReserved ? variableRows(frame, LINKS.length, routine.size) : [],
    ...cellRun(end, top + 1, MOST_CELLS, address => cellRow(frame, address, "operand", "operand")));
}

const staticLinkOf = frame => Number(valueAt(frame, frame.base, state.step, "0"));

// A deep stack keeps its newest frames, and those that the active routine can reach by static links.
function drawStack() {
  const { frames } = state, boxes = new Map(), parts = [];
  let visible = frames.at(-1).base, folded = 0;
  for (let i = frames.length - 1; i >= 0; i--) {
    const frame = frames[i], isVisible = frame.base === visible;
    if (isVisible) visible = staticLinkOf(frame);
    if (!isVisible && i < frames.length - MOST_FRAMES) {
      folded++;
      continue;
    }
    if (folded > 0) parts.push(element("div", "fold", `${folded} more ${folded === 1 ? "frame" : "frames"}`));
    folded = 0;
    parts.push(frameBox(frame, frames[i + 1]));
    boxes.set(frame.base, { frame, box: parts.at(-1) });
  }
  byId("stack").replaceChildren(...parts.reverse());
  drawArrows(boxes);
  const view = byId("stack-view");
  view.scrollTop = view.scrollHeight;
}

function shape(tag, className, attributes) {
  const made = document.createElementNS(byId("arrows").namespaceURI, tag);
  for (const [name, value] of Object.entries({ class: className, ...attributes })) made.setAttribute(name, value);
  return made;
}

// An arrow from a link's cell to the cell that it names, the base of another frame; side is -1 for the left and 1 for the right.
// On the left one cell has both an arrow that leaves and arrows that arrive, so they keep to its upper and lower half.
function arrow(kind, from, to, side, reach) {
  const origin = byId("stack").getBoundingClientRect(), start = from.getBoundingClientRect(), end = to.getBoundingClientRect();
  const x = (side < 0 ? start.left - 2 : start.right + 2) - origin.left, far = x + side * reach, bend = x + side * (reach - 10);
  const apart = side < 0 ? 6 : 0;
  const y1 = start.top + start.height / 2 - apart - origin.top, y2 = end.top + end.height / 2 + apart - origin.top;
  return [
    shape("path", kind, { d: `M${x},${y1} H${bend} Q${far},${y1} ${far},${y1 - 10} V${y2 + 10} Q${far},${y2} ${bend},${y2} H${x + side * 10}` }),
    shape("circle", kind, { cx: x, cy: y1, r: 4 }),
    shape("polygon", kind, { points: `${x},${y2} ${x + side * 13},${y2 - 6} ${x + side * 13},${y2 + 6}` }),
  ];
}

// Static links to one frame share a lane, and those to outer frames run further out, so that they seldom cross.
// Dynamic links take two lanes in turn, so that they read as hops and not as one line.
function drawArrows(boxes) {
  const targets = [...new Set([...boxes.values()].map(({ frame }) => staticLinkOf(frame)))].filter(base => boxes.has(base)).sort((a, b) => b - a);
  const laneWidth = Math.min(24, 46 / Math.max(1, targets.length - 1)), shapes = [];
  const baseCell = box => box.querySelector(".static");
  for (const { frame, box } of boxes.values()) {
    const parent = boxes.get(staticLinkOf(frame)), caller = boxes.get(recording.frames[frame.caller]?.base);
    if (parent) shapes.push(...arrow("static", baseCell(box), baseCell(parent.box), -1, 36 + laneWidth * targets.indexOf(parent.frame.base)));
    if (caller) shapes.push(...arrow("dynamic", box.querySelector(".dynamic"), baseCell(caller.box), 1, 32 + 26 * (state.frames.indexOf(frame) % 2)));
  }
  byId("arrows").style.height = `${byId("stack").offsetHeight}px`;
  byId("arrows").replaceChildren(...shapes);
}

// ---- Stepping ----

function statusText() {
  const next = nextInstruction();
  if (state.step === lastStep) return recording.lastWords;
  return `Next: ${next.text}${next.note && ` (${next.note})`}`;
}

function show(step) {
  state = stateAt(Math.max(0, Math.min(lastStep, step)));
  byId("slider").value = state.step;
  byId("position").textContent = `step ${state.step} of ${lastStep}`;
  byId("first").disabled = byId("back").disabled = state.step === 0;
  byId("last").disabled = byId("forward").disabled = state.step === lastStep;
  for (const name of ["P", "B", "T"]) byId(name).textContent = state[name.toLowerCase()];
  byId("status").textContent = statusText();
  byId("status").className = state.step === lastStep ? recording.ending : "";
  byId("output").textContent = recording.output.slice(0, state.outputLength);
  byId("output").scrollTop = byId("output").scrollHeight;
  sourceList.reveal(recording.code[state.p].line - 1);
  codeList.reveal(state.p);
  byId("source").querySelector("mark")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  drawStack();
}

// The first step of the next source line, or of the one before.
function lineStep(direction) {
  const lineAt = step => recording.code[recording.steps[step][0]].line;
  let step = state.step + direction;
  while (step > 0 && step < lastStep && lineAt(step) === lineAt(step - 1)) step += direction;
  return step;
}

const MOVES = {
  ArrowRight: () => state.step + 1,
  ArrowLeft: () => state.step - 1,
  ArrowDown: () => lineStep(1),
  ArrowUp: () => lineStep(-1),
  // A presenter's remote control sends these two.
  PageDown: () => state.step + 1,
  PageUp: () => state.step - 1,
  Home: () => 0,
  End: () => lastStep,
};

document.addEventListener("keydown", event => {
  if (!Object.hasOwn(MOVES, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(MOVES[event.key]());
});
for (const [id, key] of [["first", "Home"], ["back", "ArrowLeft"], ["forward", "ArrowRight"], ["last", "End"]])
  byId(id).addEventListener("click", () => show(MOVES[key]()));
byId("slider").addEventListener("input", event => show(Number(event.target.value)));
window.addEventListener("resize", () => show(state.step));

// An address that ends in #25 opens the page at step 25.
const showLinkedStep = () => show(Number.parseInt(location.hash.slice(1), 10) || 0);
window.addEventListener("hashchange", showLinkedStep);

document.title = `${recording.file}: trace`;
byId("file").textContent = recording.file;
byId("slider").max = lastStep;
byId("cut").hidden = recording.ending !== "cut";
byId("cut").textContent = recording.ending === "cut" ? recording.lastWords : "";
if (recording.source.length === 0) byId("source").append(element("p", "fold", "The source is not part of this recording."));
showLinkedStep();
