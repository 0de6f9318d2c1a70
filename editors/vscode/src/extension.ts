import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { launch, reason } from "./launch";

let client: LanguageClient | undefined;

/** Starts and stops run in turn, so that quick changes of the settings leave one server. */
let pending = Promise.resolve();

export function activate(context: ExtensionContext): void {
  const restart = () => {
    pending = pending
      .then(stop)
      .then(start)
      .catch((failure) => void report(failure));
  };

  async function start(): Promise<void> {
    const settings = workspace.getConfiguration("carrier");
    const server = await launch(settings.get("java", "") || "java", settings.get("jar", ""));
    client = new LanguageClient("carrier", "Carrier", server, {
      documentSelector: [{ scheme: "file", language: "carrier" }],
    });
    await client.start();
  }

  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("carrier")) restart();
    }),
  );
  restart();
}

export function deactivate(): Promise<void> {
  return pending.then(stop);
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  if (old?.isRunning()) await old.dispose();
}

async function report(failure: unknown): Promise<void> {
  const open = "Open Settings";
  if ((await window.showErrorMessage(`Carrier's language server did not start. ${reason(failure)}`, open)) === open) {
    await commands.executeCommand("workbench.action.openSettings", "carrier.");
  }
}
