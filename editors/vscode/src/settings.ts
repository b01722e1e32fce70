import * as vscode from "vscode";
import { findTool, fullPath, type Tool } from "./tool";

export const languages = ["pl0", "sw", "tiny"];

export function configuredTool(): Promise<Tool> {
  return findTool(setting("path"), trustedFolder());
}

/** The full path of the description for every script, if the user has named one. */
export function configuredHost(): string | undefined {
  return setting("host") === "" ? undefined : fullPath(setting("host"), trustedFolder());
}

export async function showFailure(failure: unknown): Promise<void> {
  const message = failure instanceof Error ? failure.message : String(failure);
  if (await vscode.window.showErrorMessage(message, "Open Settings"))
    await vscode.commands.executeCommand("workbench.action.openSettings", "pl0.");
}

// The manifest keeps an untrusted workspace's own values out of these.
function setting(name: string): string {
  const value = vscode.workspace.getConfiguration("pl0").get(name);
  return typeof value === "string" ? value.trim() : "";
}

function trustedFolder(): string | undefined {
  return vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
}
