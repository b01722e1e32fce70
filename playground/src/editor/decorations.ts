import { type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Analysis, Place } from "../runtime/protocol.ts";

/** Decorations that are replaced as a whole, and move with the text until then. */
export class Layer {
  readonly replace = StateEffect.define<DecorationSet>();
  readonly extension: Extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find(effect => effect.is(this.replace))?.value ?? old.map(changes),
    provide: field => EditorView.decorations.from(field),
  });
}

export function coloursOf({ colours }: Analysis): DecorationSet {
  const ranges = [];
  for (const [kind, bounds] of Object.entries(colours)) {
    const mark = Decoration.mark({ class: `word-${kind.toLowerCase()}` });
    for (let i = 0; i < bounds.length; i += 2) ranges.push(mark.range(bounds[i], bounds[i + 1]));
  }
  return Decoration.set(ranges, true);
}

/** A place, and the line where it starts. */
export function markOf({ from, to }: Place, text: Text): DecorationSet {
  const line = Decoration.line({ class: "linked-line" }).range(text.lineAt(from).from);
  return Decoration.set(from < to ? [line, Decoration.mark({ class: "linked-text" }).range(from, to)] : [line], true);
}
