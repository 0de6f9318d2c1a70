package carrier.syntax;

import static carrier.syntax.Trees.show;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Span;
import carrier.syntax.parse.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeShapeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        a ?? b || c && d == e < f + g * h # (a ?? (b || (c && (d == (e < (f + (g * h)))))))
        a * b + c < d == e && f || g ?? h # (((((((a * b) + c) < d) == e) && f) || g) ?? h)
        a - b - c % d / e                 # ((a - b) - ((c % d) / e))
        a ?? b ?? c                       # (a ?? (b ?? c))
        -a.b * !c                         # (Negation(Access(a b)) * Not(c))
        a--b                              # (a - Negation(b))
        a?.if[0](in: 1)                   # Call(Index(Access(a if true) 0) [Argument(in 1)])
        f(x => x ?? 1, (a, b) => a)       # Call(f [Argument(Lambda([x] (x ?? 1))) Argument(Lambda([a b] a))])
        { total: total skus: skus }       # RecordLiteral([Entry(total total) Entry(skus skus)])
        { a: not  and: await  or: new }   # RecordLiteral([Entry(a not) Entry(and await) Entry(or new)])
        auth.User { "a b": 1 ...c }       # RecordLiteral(auth.User [Entry(a b 1) Entry(c)])
        match x { a => 1  -2 => 3 - 4 }   # Match(x [Arm(a 1) Arm(Negation(2) (3 - 4))])
        match s { a => x  b => y, in => { } } # Match(s [Arm(a x) Arm(b y) Arm(in RecordLiteral())])
        match s { S.a => if c { x } else { y }  else => z } # Match(s [Arm(Access(S a) If([Branch(c x)] y)) Arm(z)])
        if a == B { C { } } else if (D { }) { 1 } else { 2 } # If([Branch((a == B) RecordLiteral(C)) Branch(Group(RecordLiteral(D)) 1)] 2)
        "a$b${ { k: "}${c}" }.k }$"       # Interpolation([Text(a$b) Access(RecordLiteral([Entry(k Interpolation([Text(}) c]))]) k) Text($)])
        """)
    void expressions(String source, String tree) {
        assertThat(show(Cases.expression(source))).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        let a = b  c = d                  # [Let(a b) Assign(c d)]
        let a = b  transaction { }        # [Let(a b) Transaction(transaction Block())]
        let a = b  try { } catch e { }    # [Let(a b) Try(Block() e Block())]
        system(tenant: t) { }  system.x() # [AsSystem(system [Argument(tenant t)] Block()) Evaluate(Call(Access(system x)))]
        var transaction = 1  try(2)       # [Let(true transaction 1) Evaluate(Call(try [Argument(2)]))]
        guard x else { return }           # [Guard(x Block([Return()]))]
        guard (x) || y else fail()        # [Guard((Group(x) || y) Block([Evaluate(Call(fail))]))]
        guard !x else fail()              # [Guard(Not(x) Block([Evaluate(Call(fail))]))]
        guard = guard  guard(1)  emit(2)  # [Assign(guard guard) Evaluate(Call(guard [Argument(1)])) Evaluate(Call(emit [Argument(2)]))]
        break = 1  break  continue        # [Assign(break 1) Break() Continue()]
        let not = 1  let a = not  f()     # [Let(not 1) Let(a not) Evaluate(Call(f))]
        let a = new  B.f()  or(a)         # [Let(a new) Evaluate(Call(Access(B f))) Evaluate(Call(or [Argument(a)]))]
        for x in Xs { }                   # [For(x Xs Block())]
        if a { } else if b { } else { }   # [If([Branch(a Block()) Branch(b Block())] Block())]
        let m: Map<Int>= {}               # [Let(m Named(Map [Named(Int)]) RecordLiteral())]
        """)
    void statements(String source, String tree) {
        assertThat(show(Cases.statements(source))).isEqualTo(tree);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        fn f() -> { a: Int }[] { }        # Function(true f ArrayOf(Inline([Field(a Named(Int))])) Block())
        action f() -> Int { }             # Function(f Named(Int) Block())
        model M { unique: A = a @b  index(c) } # Model(M [Field(unique Named(A) a [Annotation(b)]) Key(index [Argument(c)])])
        route GET "/" { status: code  handler { } } # Route(GET Text(/) [Status(status code) Handler(handler Block())])
        crud M at "/" { get: protect A  roles: false  use: public } # Crud(M Text(/) [CrudEntry(get true Access(A)) CrudEntry(roles) CrudEntry(use true Access())])
        policy M { read: roles [a] or owner  or: parent } # Policy(M [PolicyEntry(read [PolicyTerm(roles [a]) PolicyTerm(owner)]) PolicyEntry(or [PolicyTerm(parent)])])
        service S { a: b  c { d e } }     # Service(S [Value(a b) Section(c [Word(d) Word(e)])])
        """)
    void declarations(String source, String tree) {
        assertThat(show(Cases.valid(source).declarations())).isEqualTo("[" + tree + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        String?[]                         # ArrayOf(OptionalOf(Named(String)))
        Int??                             # OptionalOf(OptionalOf(Named(Int)))
        Map<Map<auth.User>>?              # OptionalOf(Named(Map [Named(Map [Named(auth.User)])]))
        { a: Int?...B }                   # Inline([Field(a OptionalOf(Named(Int))) Spread(Named(B))])
        """)
    void types(String source, String tree) {
        assertThat(show(Parser.parseType(source))).isEqualTo(tree);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Int Int", "Row[", "[Row]", "{ a }", "Int;", "\"Int", "Int)"})
    void whatIsNotATypeGivesNull(String source) {
        assertThat(Parser.parseType(source)).isNull();
    }

    @Test
    void onlyRoundAndSquareBracketsMindALineBreak() {
        assertThat(show(Cases.statements("let a = b\n.c\n- d\n(e)\n[f]\nreturn\ng")))
                .isEqualTo("[Let(a (Access(b c) - d)) Evaluate(Group(e)) Evaluate(ArrayLiteral([f])) Return(g)]");
    }

    @Test
    void aProgramMeansTheSameOnOneLineAndWithNoIndentation() {
        String text = Cases.text("valid.carrier").replaceAll("///.*", "");
        String tree = show(Cases.valid(text).declarations());
        assertThat(show(Cases.valid(text.replace('\n', ' ')).declarations())).isEqualTo(tree);
        assertThat(show(Cases.valid(text.replaceAll("\n +", "\n")).declarations()))
                .isEqualTo(tree);
    }

    @Test
    void intentReachesWhatIsBelowItAndCommentsAreKept() {
        SourceFile file = Cases.valid("""
                //// A rule.
                /// First.
                ///  Second.
                type T { /* a */ a: Int /// Of a.
                  b: Int
                  /// Of c.
                  c: Int }
                """);
        Declaration.NamedType type = (Declaration.NamedType) file.declarations().get(0);
        assertThat(type.intent()).isEqualTo("First.\n Second.");
        assertThat(type.members())
                .map(member -> ((Member.Field) member).intent())
                .containsExactly(null, null, "Of c.");
        assertThat(file.comments())
                .map(Span::text)
                .containsExactly("//// A rule.", "/// First.", "///  Second.", "/* a */", "/// Of a.", "/// Of c.");
    }

    @Test
    void aStringIsDecodedAndMapsBackToItsSource() {
        Expression.Text text = (Expression.Text) Cases.expression("\"\\t\\u00e9\r\n\\${x} \\\"$1\\\\\"");
        assertThat(text.value()).isEqualTo("\té\n${x} \"$1\\");
        assertThat(text.spanOf(1, 2).text()).isEqualTo("\\u00e9");
        assertThat(text.spanOf(3, 7).text()).isEqualTo("\\${x}");
        assertThat(text.spanOf(9, 99).text()).isEqualTo("$1\\\\");
    }

    @Test
    void aNumberIsWholeWithNoPointAndNoExponent() {
        assertThat(((Expression.ArrayLiteral) Cases.expression("[10, 1.0, 1e3, 2E-3]")).items())
                .map(item -> ((Expression.Numeral) item).whole())
                .containsExactly(true, false, false, false);
    }
}
