package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.names.Symbols;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.TestBlock;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.types.Special;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Checks {@code test} blocks, or passes over them in a program that is served. */
public final class TestChecker {
    private static final Pattern WORD = Pattern.compile("\\w+");

    private static final Set<Class<?>> HELPERS = Set.of(
            Declaration.Test.class,
            Declaration.Function.class,
            Declaration.NamedType.class,
            Declaration.Distinct.class,
            Declaration.Enumeration.class,
            Declaration.Import.class,
            Declaration.Broken.class);

    private TestChecker() {}

    /** Anything else in the tests' folder would make the service that is tested differ from the one that is served. */
    public static void requireOnlyHelpers(List<Declaration> declarations, Diagnostics diagnostics) {
        for (Declaration declaration : declarations) {
            if (TestBlock.isInFolder(declaration.span()) && !HELPERS.contains(declaration.getClass())) {
                diagnostics.error(
                        "misplaced",
                        declaration.span(),
                        "the folder `" + TestBlock.FOLDER + "` holds only tests, functions, actions, types and enums",
                        "move this to the service's sources");
            }
        }
    }

    public static List<TestBlock> check(
            List<Declaration.Test> written, Globals globals, BiConsumer<Procedure, Statement.Block> checkBody) {
        Map<List<String>, Span> seen = new HashMap<>();
        List<TestBlock> tests = new ArrayList<>();
        for (Declaration.Test test : written) {
            String name = test.name().value();
            Span span = test.name().span();
            Span first = seen.putIfAbsent(List.of(span.source().path(), name), span);
            if (first != null) {
                Symbols.duplicate(globals.diagnostics(), new Name(name, span), "declared", first);
            } else if (name.isBlank()) {
                globals.diagnostics().error("bad-name", span, "this test has no name", "say what it shows");
            }
            Procedure procedure =
                    new Procedure(Procedure.Kind.TEST, "test \"" + name + '"', List.of(), Special.VOID, span);
            checkBody.accept(procedure, test.body());
            tests.add(new TestBlock(name, test.intent(), procedure.routine(), span));
        }
        return List.copyOf(tests);
    }

    /** What only a test names is not unused. */
    public static List<TestBlock> ignore(List<Declaration.Test> written, Globals globals) {
        written.forEach(test -> WORD.matcher(test.body().span().text())
                .results()
                .forEach(word -> globals.symbols().use(word.group())));
        return List.of();
    }
}
