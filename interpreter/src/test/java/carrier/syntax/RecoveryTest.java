package carrier.syntax;

import static carrier.syntax.Trees.show;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is left of the tree after one mistake. In the sources, a tilde is a line break. */
class RecoveryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '^', textBlock = """
        let a = * 2  let b = 1            # [Broken(a) Let(b 1)]
        let a = 1 +~let b = 1             # [Broken(a) Let(b 1)]
        let a = f(1 2)~g()                # [Broken(a) Evaluate(Call(g))]
        int a = 1                         # [Broken(a)]
        a := 2                            # [Broken(a)]
        if a { let = 1 }  g()             # [If([Branch(a Block([Broken()]))]) Evaluate(Call(g))]
        if a b { }~else { }~g()           # [Broken() Evaluate(Call(g))]
        let a = "x~g("y")                 # [Broken(a) Evaluate(Call(g [Argument(Text(y))]))]
        fail("a, "b")~g()                 # [Broken() Evaluate(Call(g))]
        let a = 'x'                       # [Let(a Text(x))]
        a += 1                            # [Assign(a (a + 1))]
        return a ? 1 : 2                  # [Return(If([Branch(a 1)] 2))]
        return a or b && c                # [Return((a || (b && c)))]
        return { a }                      # [Return(RecordLiteral([Entry(a a)]))]
        become State.done                 # [Broken()]
        """)
    void statements(String source, String tree) {
        assertThat(show(Cases.body(withOneError("fn f() {~" + source + "~}")))).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        type T { a Int  b: Int }          # NamedType(T [Broken() Field(b Named(Int))])
        type T { a?: Int }                # NamedType(T [Field(a OptionalOf(Named(Int)))])
        struct T { }                      # NamedType(T)
        fn f(a) { }                       # Broken(fn f)
        fn f() { if a { return 1 }        # Broken(fn f)
        modle M { }                       # Broken(modle M)
        auth jwt A { issuer: }            # Broken(auth A)
        auth oidc A { }                   # Broken(auth A)
        crud M at "/" { list public }     # Broken(crud M)
        policy M { read: member P }       # Broken(policy M)
        enum E { a(b Int) }               # Broken(enum E)
        on E start j                      # Broken(on)
        42                                # Broken()
        """)
    void declarations(String source, String tree) {
        for (String gap : new String[] {" ", "~"}) {
            assertThat(show(withOneError(source + gap + "enum Next { a }").declarations()))
                    .isEqualTo("[" + tree + " Enumeration(Next [a])]");
        }
    }

    private static SourceFile withOneError(String source) {
        Diagnostics diagnostics = new Diagnostics();
        SourceFile file = Cases.parse(source.replace('~', '\n'), diagnostics);
        assertThat(diagnostics.all()).hasSize(1);
        return file;
    }
}
