import { deepEqual, rejects } from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import manifest from "../package.json";
import { launch } from "../src/launch";

const someFile = resolve("package.json");

test("a jar that is unset, relative or missing names its setting", async () => {
  await rejects(launch("java", ""), /Set "carrier.jar"/);
  await rejects(launch("java", "package.json"), /Set "carrier.jar" to the full path/);
  await rejects(launch("java", resolve("absent.jar")), /no file at .*absent.jar. Set "carrier.jar"/);
  await rejects(launch("java", resolve("src")), /no file at/);
});

test("a Java that is missing names its setting", async () => {
  await rejects(launch(resolve("absent-java"), someFile), /could not run .* Check "carrier.java".*ENOENT/);
});

test("the server runs in the jar's folder", async () => {
  deepEqual(await launch("true", someFile), {
    command: "true",
    args: ["-jar", someFile, "lsp"],
    options: { cwd: resolve() },
  });
});

test("no workspace can choose the program that runs", () => {
  deepEqual(
    Object.values(manifest.contributes.configuration.properties).map((setting) => setting.scope),
    ["machine", "machine"],
  );
});
