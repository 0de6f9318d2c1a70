// Lints the Python and checks its format, or with --write formats it. Ruff's npm package has no command of its own.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type Diagnostic, PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

const settings = { "line-length": 120, lint: { select: ["E", "W", "F", "I", "B", "UP", "SIM", "ANN", "RUF"] } };
const ruff = new Workspace(settings, PositionEncoding.Utf16);

function report(fault: string): void {
  console.error(fault);
  process.exitCode = 1;
}

for (const name of readdirSync("python").filter((file) => file.endsWith(".py"))) {
  const path = `python/${name}`;
  const source = readFileSync(path, "utf8");
  const formatted = ruff.format(source);
  if (process.argv.includes("--write")) {
    writeFileSync(path, formatted);
  } else if (formatted !== source) {
    report(`${path} is not formatted: run \`npm run format\` in bench/`);
  }
  const diagnostics: Diagnostic[] = ruff.check(source);
  for (const { start_location, code, message } of diagnostics) {
    report(`${path}:${start_location.row}: ${code} ${message}`);
  }
}
