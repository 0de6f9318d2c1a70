package carrier.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswerTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "// nothing",
                "```\n```",
                "return 1",
                "let a = 1\na",
                "1 2",
                "1\nlog(2)",
                "1;",
                "1, 2",
                "1) + (2",
                "1 }",
                "1 } //",
                "1 /* open",
                "\"open",
                "1 }\nfn other() -> Int { return 2",
                "1 }\nroute GET \"/x\" public { handler { }",
                "@> later",
                "[@> later\n]",
                "It is 1.",
                "```\n1\n```\nor\n```\n2\n```",
                "\"\u202e\"",
                "\"\ud800\"",
                "\"\u001b[2J\""
            })
    void anythingButOneFinishedExpressionIsRejected(String reply) {
        assertThatThrownBy(() -> Answer.read(reply)).isInstanceOf(Rejection.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " a + b\n",
                "`a + b`",
                "```a + b```",
                "```\na + b\n```",
                "Here:\r\n```carrier\r\na + b\r\n```\r\nIt adds.",
                "~~~\n  a + b\n~~~",
                "a + b // the sum",
                "/// the sum\na + b /* of both */"
            })
    void wrappingAndOuterCommentsAreDropped(String reply) throws Rejection {
        assertThat(filled("return @> x", reply)).isEqualTo("return a + b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return base * @> x          | a + b           | return base * (a + b)
            return base - @> x          | a - b           | return base - (a - b)
            return base + @> x          | a * b           | return base + a * b
            return !@> x                | a == b          | return !(a == b)
            return -@> x                | f(a).b          | return -f(a).b
            return@> x                  | a               | return(a)
            return @> x¶* 2             | a + b           | return (a + b)¶* 2
            return @> x¶.size           | -a              | return (-a)¶.size
            return f(@> x¶)             | a ?? b          | return f(a ?? b¶)
            if @> x¶{ return 1 }        | a == P { x: 1 } | if (a == P { x: 1 })¶{ return 1 }
            """)
    void bracketsAreAddedWhereTheMeaningNeedsThem(String code, String reply, String expected) throws Rejection {
        assertThat(filled(code.replace('¶', '\n'), reply)).isEqualTo(expected.replace('¶', '\n'));
    }

    @Test
    void linesFollowTheSlotsOwnExceptInsideAString() throws Rejection {
        assertThat(filled("\treturn @> x \r", "[\n  \"a\nb\", // one\n\n  \"${c}\nd\"\n]"))
                .isEqualTo("\treturn [\r\n\t  \"a\r\nb\", // one\r\n\r\n\t  \"${c}\r\nd\"\r\n\t] \r");
    }

    private static String filled(String code, String reply) throws Rejection {
        Source source = new Source("main.carrier", "fn f() {\n" + code + "\n}");
        int start = source.text().indexOf("@> x");
        String text = Answer.read(reply)
                .replace(new Span(source, start, start + 4))
                .source()
                .text();
        return text.substring("fn f() {\n".length(), text.length() - "\n}".length());
    }
}
