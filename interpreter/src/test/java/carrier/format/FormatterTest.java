package carrier.format;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.syntax.parse.Parser;
import org.junit.jupiter.api.Test;

class FormatterTest {
    @Test
    void spacesTokens() {
        assertFormats("enum E{a   b}", "enum E { a b }\n");
        assertFormats(
                "type A{a:Map < Int ? > [ ]=[ ]@ length ( max:-1 ) ... B}enum E{a b (c:Int),d}",
                "type A { a: Map<Int?>[] = [] @length(max: -1)  ...B }\nenum E { a  b(c: Int), d }\n");
        assertFormats(
                "fn f (a:Int)->Bool{return(a- - 1<b [0] ?. c)&&! g (x=>{ },\"${ a+1 }\")}",
                "fn f(a: Int) -> Bool { return (a - -1 < b[0]?.c) && !g(x => {}, \"${ a+1 }\") }\n");
    }

    @Test
    void indentsAndSettlesLines() {
        assertFormats("""

                fn f(a: Int,
                b: Int)
                {

                let c = g({ a: 1,
                b: 2 })
                ?? "select
                   1"


                if a {
                @> do  it
                }
                else {

                } }""", """
                fn f(a: Int,
                  b: Int) {
                  let c = g({
                    a: 1,
                    b: 2
                  })
                    ?? "select
                   1"

                  if a {
                    @> do  it
                  } else {}
                }
                """);
    }

    @Test
    void aBraceOpensOnTheLineOfItsHead() {
        assertFormats(
                "route GET \"/\" public\n{\nparams\n{\nid: Int\n}\n}",
                "route GET \"/\" public {\n  params {\n    id: Int\n  }\n}\n");
        assertBody("let m = match a\n{\n1 => 2\n}", "let m = match a {\n  1 => 2\n}");
        assertBody("let q = if a\n{ 1 }\nelse\n{ 2 }", "let q = if a { 1 }\n  else { 2 }");
        assertBody("let y =\n{\na:\n[\n1\n]\n}", "let y = {\n  a: [\n    1\n  ]\n}");
        assertBody("let y =\n{ a: 1 }", "let y =\n  { a: 1 }");
    }

    @Test
    void bracketsStandApartAtBothEndsOrAtNeither() {
        assertBody("g(\na,\nb)", "g(\n  a,\n  b\n)");
        assertBody("let v = [1,\n2\n]", "let v = [\n  1,\n  2\n]");
        assertBody("g(a,\nb)", "g(a,\n  b)");
        assertBody("for x in xs { if x {\ng()\n} }", "for x in xs {\n  if x {\n    g()\n  }\n}");
    }

    @Test
    void aCommaEndsItsLine() {
        assertBody("g(a\n, b\n, c)", "g(a,\n  b,\n  c)");
        assertBody("g(a // a\n, b // b\n, c)", "g(a // a\n  , b // b\n  , c)");
    }

    @Test
    void aBranchStandsUnderItsStatement() {
        assertBody("if a { g() }\n// why\nelse { h() }", "if a { g() }\n// why\nelse { h() }");
        assertBody("guard a\nelse fail(\"a\", \"b\")", "guard a\n  else fail(\"a\", \"b\")");
    }

    @Test
    void aBlockCommentTakesTheLineEndingAndItsStarsAlong() {
        assertBody("\t\t/* a  \r\n\t\t * b\r\t\t */\ng()", "/* a\n * b\n */\ng()");
        assertFormats("enum E { a }\r\n/* a\n     b */", "enum E { a }\r\n/* a\r\n     b */\r\n");
    }

    @Test
    void keepsCommentsInPlace() {
        assertFormats(
                "  /// A.  \ntype A {\na: Int// one\nlong: Int     // two\n// end\n}/* x */",
                "/// A.\ntype A {\n  a: Int    // one\n  long: Int // two\n  // end\n} /* x */\n");
    }

    @Test
    void endsLinesAsTheFirstDoes() {
        assertFormats("type A {\r\na: Int\n}", "type A {\r\n  a: Int\r\n}\r\n");
        assertFormats(" \n\n", "");
    }

    @Test
    void takesLongAndDeepText() {
        assertFormats("type A{a:Int}".repeat(20_000), "type A { a: Int }\n".repeat(20_000));
        Diagnostics diagnostics = new Diagnostics();
        String deep = "fn f() { return " + "[".repeat(50_000) + "]".repeat(50_000) + " }";
        assertThat(Formatter.format(source(deep), diagnostics)).isNull();
        assertThat(diagnostics.all()).extracting(Diagnostic::code).containsExactly("too-deep");
    }

    @Test
    void treesDifferByAllButTheirPlaces() {
        Object tree = tree("fn f() { g(1) }");
        assertThat(SameTree.holds(tree, tree("fn f( ) {\ng( 1 ) }"))).isTrue();
        assertThat(SameTree.holds(tree, tree("fn f() { g\n(1) }"))).isFalse();
        assertThat(SameTree.holds(tree, tree("fn f() { g(2) }"))).isFalse();
        assertThat(SameTree.holds(tree, tree("/// F.\nfn f() { g(1) }"))).isFalse();
    }

    private static Object tree(String text) {
        return Parser.parse(source(text), new Diagnostics());
    }

    private static void assertBody(String statements, String expected) {
        assertFormats("fn f() {\n" + statements + "\n}", "fn f() {\n" + expected.indent(2) + "}\n");
    }

    private static void assertFormats(String text, String expected) {
        assertThat(Formatter.format(source(text), new Diagnostics())).isEqualTo(expected);
        assertThat(Formatter.format(source(expected), new Diagnostics())).isEqualTo(expected);
    }

    private static Source source(String text) {
        return new Source("main.carrier", text);
    }
}
