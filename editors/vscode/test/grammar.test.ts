import { deepEqual, equal, ok } from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { GRAMMAR, tokenize } from "./tokenizer";

const INTERPRETER = "../../interpreter/src";

/** A snippet, and for the start of each scope the tokens that have it, in order. */
const SNIPPETS: [string, Record<string, string>][] = [
  [
    "/// Why.\n//// rule\n// note\n/* a\nb */",
    {
      "comment.line.documentation": "/// Why.",
      "comment.line.double": "//// rule // note",
      "comment.block": "/* a b */",
    },
  ],
  [
    'model Book @table("books") { type: String? @length(min: 1)  in: Int = 1.5e3  unique(type, in) }',
    {
      "storage.type": "model",
      "entity.name.function.decorator": "@table @length",
      "entity.name.type": "Book String Int",
      "variable.other.property": "type min in",
      "constant.numeric": "1 1.5e3",
    },
  ],
  [
    `fn f() { return "a \${g({ k: "\${x}" })} \\\${no} $1 \\u00e9 \\q // b" }`,
    {
      "punctuation.definition.template": `\${ \${ } }`,
      "constant.character.escape": "\\$ \\u00e9",
      invalid: "\\q",
      "entity.name.function": "f g",
      comment: "",
    },
  ],
  ['fn f() -> Int {\n  return @> twice "n {\n}', { "keyword.other.slot": "@>", "string.unquoted.slot": 'twice "n {' }],
  [
    'route PUT "/a/{id}" protect Auth roles [admin] use key idempotent -> { status: Int } {\n  query { all: Bool }\n  input form: Upload\n  rate_limit: 5 per minute\n  handler { if query { return input.status } }\n}',
    {
      "keyword.other": "protect roles use idempotent query input form rate_limit per handler",
      "constant.language": "PUT",
    },
  ],
  [
    'crud Book at "/books" { list: public  delete: soft using deleted_at protect Auth  update: false }',
    { "keyword.other": "at public soft using protect", "constant.language": "false" },
  ],
  [
    "policy Book { owner_field: member  read: owner or member Share(a, b) and parent shelf_id or where { a: 1 } }",
    { "keyword.other": "owner or member and parent or where" },
  ],
  [
    "protocol Loan {\n  states { initial out  final back }\n  deadline: Time\n  permission give() by a and not b in out { become back  as self.parties.a { } }\n  deadline self.deadline in out { }\n}",
    {
      "keyword.other": "states initial final permission by and not deadline",
      "keyword.control": "in become as in",
      "variable.language": "self self",
      "entity.name.function": "give",
    },
  ],
  [
    'stream "/s" public { send Sold where event.n > 1 }',
    { "keyword.other": "public send where", "storage.type": "stream" },
  ],
  [
    'auth oidc Sso at "/sso" { }\ntype Eur = distinct Decimal\non Sold run ship\nschedule "0 7 * * *" in "UTC" run tidy with { }',
    { "storage.type": "auth oidc type on schedule", "keyword.other": "at distinct run run with" },
  ],
  [
    'test "t" { transaction(isolation: serializable) { try { emit Sold { } } catch e { break } }  guard !x else f()  assert x }',
    { "keyword.control": "transaction try emit catch break guard else assert" },
  ],
  [
    "action a() {\n  let transaction = model.match\n  var guard = system\n  guard = job + emit\n  f(try, public)\n}",
    { "keyword.control": "", "keyword.other": "", "storage.type": "action let var" },
  ],
];

for (const [snippet, expected] of SNIPPETS) {
  test(`scopes of ${JSON.stringify(snippet.slice(0, 30))}`, async () => {
    const { tokens, open } = await tokenize(snippet);
    const texts = (scope: string) => tokens.filter((token) => token.scope.startsWith(scope)).map((token) => token.text);
    deepEqual(Object.fromEntries(Object.keys(expected).map((scope) => [scope, texts(scope).join(" ")])), expected);
    equal(open, 0);
  });
}

function files(folder: string, ending: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name.startsWith(".") ? [] : files(path, ending);
    return path.endsWith(ending) ? [path] : [];
  });
}

function read(paths: string[]): string {
  return paths.map((path) => readFileSync(path, "utf8")).join("\n");
}

function found(text: string, pattern: RegExp): string[] {
  return [...new Set([...text.matchAll(pattern)].map((match) => match[1] ?? match[0]))];
}

test("every sample ends with no rule open, and has nothing invalid", async () => {
  const samples = files("../../samples", ".carrier");
  ok(samples.length > 0);
  for (const path of [...samples, `${INTERPRETER}/test/resources/carrier/syntax/cases/valid.carrier`]) {
    const { tokens, open } = await tokenize(read([path]));
    equal(open, 0, path);
    deepEqual(
      tokens.filter((token) => token.scope.startsWith("invalid")),
      [],
      path,
    );
  }
});

test("the keywords are the parser's", () => {
  const patterns = found(read([GRAMMAR]), /"(?:match|begin)": (".*")/g).map((json): string => JSON.parse(json));
  const highlighted = found(patterns.join(" ").replace(/\\.|\[[^\]]*\]/g, " "), /[a-z_]{2,}/g);

  const parser = read(files(`${INTERPRETER}/main/javacc`, ".jj"));
  const reserved = found(parser.slice(0, parser.indexOf("<WORD:")), /<[A-Z]+: "([a-z]+)">/g);
  const contextual = found(parser, /\b(?:at|atClause|Keyword|opens|alone)\((?:\w+, )?"([a-z]\w*)"/g);
  ok(reserved.includes("match") && contextual.includes("become"));
  // The parser reads these only to say that Carrier lacks them, or, for `create`, as any other label.
  const plain = ["mut", "of", "create"];
  deepEqual(
    [...reserved, ...contextual].filter((word) => !highlighted.includes(word) && !plain.includes(word)),
    [],
  );

  const frontEnd =
    parser + read(["syntax", "check"].flatMap((name) => files(`${INTERPRETER}/main/java/carrier/${name}`, ".java")));
  deepEqual(
    highlighted.filter((word) => !frontEnd.includes(`"${word}"`)),
    [],
  );
});
