// Long lists of lines. The trace page and the playground share this file.
/** @import { Replay } from "./replay.js" */

/**
 * Whatever came from the program reaches the page through here: as a text node, never as markup.
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Draws only the lines in view, so that a long program is as quick as a short one. */
export class LineList {
  count = 0;

  /**
   * @param {HTMLElement} view
   * @param {(index: number) => HTMLElement} drawLine
   */
  constructor(view, drawLine) {
    this.view = view;
    this.drawLine = drawLine;
    this.lineHeight = Number.parseFloat(getComputedStyle(view).lineHeight);
    this.sheet = view.appendChild(element("div", ""));
    view.addEventListener("scroll", () => { this.draw(); });
  }

  /** @param {number} count */
  resize(count) {
    this.count = count;
    this.sheet.style.height = `${count * this.lineHeight}px`;
  }

  /** @param {number} index */
  reveal(index) {
    const { view, lineHeight } = this, top = index * lineHeight - view.scrollTop, margin = 2 * lineHeight;
    if (top < margin || top > view.clientHeight - margin)
      view.scrollTop = lineHeight * Math.round(index - view.clientHeight / lineHeight / 2);
    this.draw();
  }

  draw() {
    const { view, lineHeight } = this;
    const first = Math.max(0, Math.min(this.count, Math.floor(view.scrollTop / lineHeight)) - 100);
    const end = Math.min(this.count, first + Math.ceil(view.clientHeight / lineHeight) + 200);
    this.sheet.style.paddingTop = `${first * lineHeight}px`;
    this.sheet.replaceChildren(...Array.from({ length: end - first }, (_, i) => this.drawLine(first + i)));
  }
}

/**
 * An instruction, marked if it is the next one or a call in progress.
 * @param {Replay} replay
 * @param {number} address
 */
export function codeLine(replay, address) {
  const { text, note } = replay.recording.code[address];
  const isWaiting = replay.frames.some(frame => frame.callAddress === address);
  const kind = replay.next && address === replay.p ? "current" : isWaiting ? "waiting" : "";
  return element("div", `line ${kind}`,
    element("span", "number", `${address}`),
    element("span", "instruction", text.padEnd(9)),
    element("span", "note", " ", note));
}
