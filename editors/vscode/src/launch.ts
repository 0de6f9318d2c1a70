import { execFile } from "node:child_process";
import { stat } from "node:fs/promises";
import { dirname, isAbsolute } from "node:path";
import { promisify } from "node:util";
import type { Executable } from "vscode-languageclient/node";

/** How to start the language server. If the settings cannot start one, the error says which to change. */
export async function launch(java: string, jar: string): Promise<Executable> {
  // A relative path, like the workspace as the working folder, would let an opened folder supply the program.
  if (!isAbsolute(jar)) {
    throw new Error('Set "carrier.jar" to the full path of carrier.jar.');
  }
  const found = await stat(jar).catch(() => undefined);
  if (!found?.isFile()) {
    throw new Error(`There is no file at ${jar}. Set "carrier.jar" to the full path of carrier.jar.`);
  }
  const options = { cwd: dirname(jar) };
  try {
    await promisify(execFile)(java, ["-jar", jar, "--version"], options);
  } catch (failure) {
    throw new Error(`"${java}" could not run ${jar}. Check "carrier.java" and "carrier.jar". ${reason(failure)}`);
  }
  return { command: java, args: ["-jar", jar, "lsp"], options };
}

export function reason(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
