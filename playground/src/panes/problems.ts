import { button, byId, count, element } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Fix, Problem } from "../runtime/protocol.ts";

/** Lists the problems under the editor, where a keyboard and a finger can reach them and their fixes. */
export function showProblems(problems: Problem[], editor: Editor, apply: (fix: Fix) => void): void {
  const counts = (["Error", "Warning", "Hint"] as const).flatMap(severity => {
    const { length } = problems.filter(problem => problem.severity === severity);
    return length > 0 ? [count(length, severity.toLowerCase())] : [];
  });
  const verdict = byId("verdict", HTMLElement);
  verdict.textContent = counts.join(", ") || "No problems";
  verdict.className = problems.some(({ severity }) => severity === "Error") ? "bad" : "good";

  const { text } = editor;
  byId("problems", HTMLElement).replaceChildren(...problems.map(({ place, severity, code, message, fixes }) => {
    const where = element("span", "where", `${severity}, line ${text.lineAt(place.from).number}`);
    return element("li", severity.toLowerCase(),
      button("problem", [where, " ", message, " ", element("span", "code", code)], () => {
        if (editor.text === text) editor.goTo(place);
      }),
      ...fixes.map(fix => button("fix", [fix.title], () => { apply(fix); })));
  }));
}
