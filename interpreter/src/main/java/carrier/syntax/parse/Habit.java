package carrier.syntax.parse;

/** A form from another language, or one that looks as if it should work, with the Carrier way to say it. */
public enum Habit {
    SEMICOLON("Carrier has no semicolons", "remove the `;`: a space or a line break is enough"),
    HASH_COMMENT("a comment does not start with `#`", "write `// comment`"),
    QUOTES("a string takes straight double quotes", "write `\"text\"`; it may span lines and hold `${value}`"),
    STRICT_EQUAL("Carrier has no %s", "write `==` or `!=`, which compare by content and never convert"),
    AND("%s is not an operator", "write `a && b`"),
    OR("%s is not an operator", "write `a || b`, or `a ?? b` for a default"),
    NOT("%s is not an operator", "write `!condition`"),
    TERNARY("Carrier has no `? :` operator", "write `if condition { a } else { b }`"),
    UNWRAP(
            "%s does not unwrap a value",
            "write `value ?? fallback` or `value ?? fail(...)`, or test `value != null` first"),
    AWAIT("Carrier has no %s", "remove it: a call gives its result directly"),
    NEW("Carrier has no %s", "a record is written `Name { key: value }`, and a row is made by `Model.create({ ... })`"),
    LAMBDA(
            "a function value can only be an argument",
            "pass it directly, as in `array.map(xs, x => x.id)`, or declare a `fn`"),
    TYPED_LAMBDA("the parameters of a function value take no types", "write `(a, b) => a + b`"),
    BLOCK_AS_VALUE(
            "a `{` after `=>` opens a record here, not a block",
            "write one expression with no braces, and move any statements into a `fn`"),
    ENTRY_EQUALS("a name and its value are joined by `:`, not `=`", "write `name: value`"),
    RECORD_IN_HEAD(
            "a named record needs brackets in the head of `if`, `for` or `match`", "write `(Name { key: value })`"),
    ASSIGN_IN_HEAD("`=` assigns, and cannot stand in a condition", "compare with `==`"),
    WILDCARD("%s is not a pattern", "write `else => ...` for all other values"),
    ARM_ARROW("an arm takes `=>`, not %s", "write `pattern => ...`"),
    CONST("a local is not declared with %s", "write `let name = value`, or `var` for one that changes"),
    MUT("Carrier has no `let mut`", "write `var name = value`"),
    ELIF("Carrier has no %s", "write `else if`"),
    FOR(
            "this is not how a `for` loop is written",
            "write `for item in items { ... }`, or count with `for i in array.range(0, n) { ... }`"),
    CATCH("the name after `catch` takes no brackets", "write `catch error { ... }`"),
    MODIFIER(
            "Carrier has no %s", "remove it: every declaration is seen by the whole program, and none is asynchronous"),
    FUNCTION(
            "a function is not declared with %s",
            "write `fn name(a: Int) -> Int { ... }`, or `action` for one that has effects"),
    RECORD_TYPE(
            "a record type is not declared with %s",
            "write `type Name { field: Type }`, or `model` for one that is stored"),
    RESULT("a result type follows `->`, not %s", "write `-> Type { ... }`"),
    TYPE_EQUALS("a record type is declared with no `=`", "write `type Name { field: Type }`"),
    TYPE_ALIAS(
            "Carrier has no type aliases",
            "declare a record, `type Name { field: Type }`, or a choice, `enum Name { a b }`"),
    OPTIONAL_NAME("the `?` of an optional belongs to the type", "write `name: Type?`"),
    ARRAY_TYPE("the brackets of an array type follow its element type", "write `Type[]`");

    private final String message;
    private final String help;

    Habit(String message, String help) {
        this.message = message;
        this.help = help;
    }

    String message(String written) {
        return message.replace("%s", Faults.quote(written));
    }

    public String help() {
        return help;
    }
}
