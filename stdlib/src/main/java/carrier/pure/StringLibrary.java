package carrier.pure;

import static carrier.types.Scalar.BOOL;
import static carrier.types.Scalar.INT;
import static carrier.types.Scalar.STRING;

import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.TypeVariable;
import carrier.value.Limits;
import carrier.value.NumberParser;
import carrier.value.PatternParser;
import carrier.value.ScalarText;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** The {@code string} namespace. */
final class StringLibrary implements Library {
    private static final TypeVariable PLAIN = new TypeVariable("T", TypeVariable.Bound.PLAIN);
    private static final int NEXT_LINE = 0x85;
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    @Override
    public String namespace() {
        return "string";
    }

    @Override
    public String doc() {
        return "Lengths and indexes count code points. No result depends on the machine's locale.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                onText("lower", "The text in lower case.")
                        .gives(STRING)
                        .runs(Pieces.mapping(piece -> piece.toLowerCase(Locale.ROOT))),
                onText("upper", "The text in upper case.")
                        .gives(STRING)
                        .runs(Pieces.mapping(piece -> piece.toUpperCase(Locale.ROOT))),
                onText("trim", "The text with no white space at either end, no-break spaces included.")
                        .gives(STRING)
                        .runs(arguments -> trim(arguments.string(0))),
                onText(
                                "slug",
                                "The words in lower case, joined by hyphens: `\"Crème Brûlée!\"` gives `creme-brulee`."
                                        + " Latin letters lose their accents, and those of other scripts stay.")
                        .gives(STRING)
                        .runs(arguments -> Pieces.mapping(new Slug()::append).call(arguments)),
                onText(
                                "escape_html",
                                "The text with `&`, `<`, `>`, `\"` and `'` as entities, for HTML text or a quoted attribute.")
                        .gives(STRING)
                        .runs(Pieces.mapping(StringLibrary::escapeHtml)),
                onText("contains", "Whether `part` occurs in the text.")
                        .takes("part", STRING)
                        .gives(BOOL)
                        .runs(arguments -> search(arguments).next(0) >= 0),
                onText("starts_with", "Whether the text starts with `prefix`.")
                        .takes("prefix", STRING)
                        .gives(BOOL)
                        .runs(arguments -> arguments.string(0).startsWith(arguments.string(1))),
                onText("ends_with", "Whether the text ends with `suffix`.")
                        .takes("suffix", STRING)
                        .gives(BOOL)
                        .runs(arguments -> arguments.string(0).endsWith(arguments.string(1))),
                onText("length", "The number of code points.").gives(INT).runs(arguments ->
                        (long) length(arguments.string(0))),
                Slice.parameters(onText("slice", Slice.doc("code points")))
                        .gives(STRING)
                        .runs(StringLibrary::slice),
                onText(
                                "split",
                                "The parts between the separators, empty ones too. An empty separator gives each code point.")
                        .takes("separator", STRING)
                        .gives(STRING.array())
                        .runs(arguments -> search(arguments).split()),
                Builtin.pure("join", "The items as text, with the separator between them.")
                        .takes("items", PLAIN.array())
                        .takes("separator", STRING)
                        .gives(STRING)
                        .runs(StringLibrary::join),
                onText(
                                "replace",
                                "The text with every `part` replaced, from the left. An empty `part` changes nothing.")
                        .takes("part", STRING)
                        .takes("replacement", STRING)
                        .gives(STRING)
                        .runs(arguments -> search(arguments).replace(arguments.string(2))),
                onText("matches", "Whether the whole text matches an RE2 pattern.")
                        .takes("pattern", STRING)
                        .gives(BOOL)
                        .binds(StringLibrary::matches),
                Builtin.pure("from", "The value as text, as `\"${value}\"` gives it.")
                        .takes("value", PLAIN)
                        .gives(STRING)
                        .runs(arguments -> ScalarText.of(arguments.get(0, Object.class))),
                onText(
                                "to_int",
                                "The number that a sign, if any, and ASCII digits spell. It is `null` for any other text, or past the range of `Int`.")
                        .gives(INT.optional())
                        .runs(Inputs.orNull(NumberParser::integer)));
    }

    private static Builtin.Builder onText(String name, String doc) {
        return Builtin.pure(name, doc).takes("text", STRING);
    }

    private static TextSearch search(Arguments arguments) {
        return new TextSearch(arguments.string(0), arguments.string(1));
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    private static String escapeHtml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char unit) {
        return Character.isWhitespace(unit)
                || Character.isSpaceChar(unit)
                || unit == NEXT_LINE
                || unit == BYTE_ORDER_MARK;
    }

    private static String slice(Arguments arguments) {
        String text = arguments.string(0);
        Slice slice = Slice.of(arguments, length(text));
        int start = text.offsetByCodePoints(0, slice.start());
        return text.substring(start, text.offsetByCodePoints(start, slice.end() - slice.start()));
    }

    private static String join(Arguments arguments) {
        String separator = arguments.string(1);
        StringJoiner joined = new StringJoiner(separator);
        for (Object item : arguments.list(0)) {
            // A joiner keeps only references until it is asked for its text.
            joined.add(ScalarText.of(Objects.requireNonNull(item)));
            Limits.checkStringLength(joined.length());
        }
        return joined.toString();
    }

    private static Body matches(CallSite site) {
        var pattern = Inputs.prepared(site, 1, String.class, "pattern", PatternParser::parse);
        return arguments -> pattern.apply(arguments)
                .matcher(new WatchedText(arguments.string(0), arguments.host()))
                .matches();
    }
}
