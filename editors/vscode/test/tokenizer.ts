import { readFileSync } from "node:fs";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

export const GRAMMAR = "carrier.tmLanguage.json";

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns: string[]) => new OnigScanner(patterns),
    createOnigString: (text: string) => new OnigString(text),
  })),
  loadGrammar: async () => parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR),
});

/** Each token with its innermost scope, and the number of rules that the text leaves open. */
export async function tokenize(text: string): Promise<{ tokens: { text: string; scope: string }[]; open: number }> {
  const grammar = await registry.loadGrammar("source.carrier");
  if (grammar === null) throw new Error("The grammar did not load.");
  let stack = INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map((token) => ({
      text: line.slice(token.startIndex, token.endIndex).trim(),
      scope: token.scopes.at(-1) ?? "",
    }));
  });
  return { tokens, open: stack.depth - 1 };
}
