package carrier.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.types.Constraint;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.Limits;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the clean file's rows, or a message that names the cause. */
class RowReaderTest {
    private static final RecordType TASK = RecordType.inline(List.of(
            Field.of("title", Scalar.STRING),
            Field.of("hours_left", Scalar.INT).withConstraints(List.of(new Constraint.Range(BigDecimal.ZERO, null))),
            Field.of("note", Scalar.STRING.optional()),
            Field.of("rank", Scalar.INT).withDefault(() -> 7L),
            Field.of("paid", Scalar.BOOL).withDefault(() -> false).withExposure(Field.Exposure.READONLY)));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "title,hours_left\nCafé,2\n",
                "\uFEFFHours Left;TITLE\r\n\r\n2;Café\r\n;\r\n",
                "Tasks for May, by title\n\ntitle\thours-left\nCafé\t2",
                "Title\n\ntitle|hoursLeft\rCafé|2\r \r",
                "The \"May\" list\ntitle,hours_left\nCafé,2",
                "sep=:\r\ntitle:hours_left\r\nCafé:2",
                "\"title\", \"hours_left\" \n \"Café\" , \"2\"",
                "title\tnote\thours_left\n\"Café\"\t\t\"2\"",
                ",title,colour,hours_left,,\n0,Café\u00A0,red,\u00A02.0,,",
                "title,hours_left,\nCafé,2",
                "title*,hours_left,note,rank,paid\nCafé,2,\"\",,true"
            })
    void aFileGivesTheCleanRows(String text) {
        assertThat(read(TASK, text)).containsExactly(new RecordValue("Café", 2L, null, 7L, false));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "→", quoteCharacter = '~', textBlock = """
            ~~                                          → The file is empty
            A,1                                         → The file has no header in its first 100 rows; it needs a row that names the columns title, hours_left
            P\0K                                        → The file is not text
            title,note⏎A,b                              → Row 1, column `hours_left` is missing from the header
            title,hours_left,Title⏎A,1,B                → Row 1, column `title` stands twice
            title,hours_left,notes⏎A,1,b                → Row 1, column `note` is missing from the header, which has `notes`
            May⏎⏎title,hours_left⏎"A⏎B",1⏎⏎C,many⏎D,    → Row 6, column `hours_left` must be an integer (and 1 more)
            sep=;⏎title;hours_left⏎A;                   → Row 2, column `hours_left` is required
            title,hours_left,Rank (1-9)⏎A,1,2           → Row 1, column `rank` is missing from the header, which has `Rank (1-9)`
            title,hours_left⏎A,1⏎B,2⏎⏎Total:,3           → Row 5 is the total of the rows above it
            title,hours_left⏎A,-1                       → Row 2, column `hours_left` must be at least 0
            title,hours_left,note⏎A,1,5,                → Row 2 has 4 cells where the header has 3
            title,hours_left,⏎A,1,5                     → Row 2 has 3 cells where the header has 2
            title,hours_left,note⏎A,1                   → Row 2 has 2 cells where the header has 3
            title,hours_left⏎A,1⏎title,hours_left       → Row 3 repeats the header
            hours_left,title⏎1,"A⏎2,B                   → Row 2 opens a quote that is never closed
            hours_left,title⏎1,"A "b" c"                → Row 2 has text after a closing quote
            """)
    void aFaultOfTheFileIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(TASK, text.replace('⏎', '\n')))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.status()).isEqualTo(422))
                .hasMessageStartingWith(message);
    }

    /** A column's cells have {@code &} between them. */
    @ParameterizedTest
    @CsvSource(delimiterString = "→", quoteCharacter = '~', textBlock = """
            DECIMAL ; → 1.234&2,5&1.234.567,80            → 1234&2.5&1234567.80
            DECIMAL ; → 1,234&2.5&1,23,456.7              → 1234&2.5&123456.7
            DECIMAL ; → 1\u202F234,5&1'234.5&0,125&1,500  → !Row 5, column `value` is ambiguous: it may be 1500 or 1.500
            DECIMAL ; → 1.234                             → !is ambiguous
            DECIMAL , → 1.234                             → 1.234
            DECIMAL , → 1,234                             → !is ambiguous
            DECIMAL , → 1.234&2,5                         → 1234&2.5
            DECIMAL ; → −5&5-&(€5)&-€ 5&€-5&5 €&+５&1,5E-3 → -5&-5&-5&-5&-5&5&5&0.0015
            DECIMAL ; → $5&€5                             → !is in €, and an earlier row in $
            DECIMAL ; → 5%                                → !must be a decimal number
            DECIMAL ; → 1 2                               → !must be a decimal number
            DECIMAL ; → -5-                               → !must be a decimal number
            INT ,     → 1,000&2.0                         → 1000&2
            INT ;     → 1.000                             → !is ambiguous
            INT ,     → 1.000&5                           → !is ambiguous: it may be 1.000 or 1000
            INT ,     → 1.000&2.0                         → 1&2
            INT ,     → 1.000&2.000.000                   → 1000&2000000
            DECIMAL , → 1.234 €&5 €                       → !is ambiguous
            DECIMAL , → $1.234&$2.50                      → 1.234&2.50
            STRING ,  → =""007""&'=""007""&=1             → 007&="007"&=1
            INT ;     → 2,5                               → !must be an integer
            INT ;     → 10²                               → !must be an integer
            INT ,     → 1.23457E+11                       → !is in scientific notation
            FLOAT ;   → 1,5E+3&1,234E+3                   → 1500.0&1234.0
            FLOAT ,   → NaN                               → !must be a number
            STRING ,  → '=1&''-2&'tis&007                 → =1&'-2&'tis&007
            STRING ;  → 4,00638E+12                       → !is in scientific notation
            BOOL ,    → TRUE&yes&1&No&FALSCH              → true&true&true&false&false
            BOOL ,    → maybe                             → !must be true or false
            DATE ,    → 01/02/2026&31/01/2026             → 2026-02-01&2026-01-31
            DATE ,    → 1/2/2026&1/31/2026 12:00:00 AM    → 2026-01-02&2026-01-31
            DATE ,    → 01/02/2026&3/3/2026               → !is ambiguous: it may be 2026-02-01 or 2026-01-02
            DATE ,    → 1/2/2026&31/1/2026&1/31/2026      → !Row 2, column `value` is ambiguous
            DATE ,    → 1.2.2026&2026/2/1&20260201        → 2026-02-01&2026-02-01&2026-02-01
            DATE ,    → 1-Feb-2026&Sunday, February 1st, 2026&1. März 2026&2 août 2026 → 2026-02-01&2026-02-01&2026-03-01&2026-08-02
            DATE ,    → 31.01.26                          → !its year has two digits
            DATE ,    → 46053                             → !format the column as dates
            DATE ,    → 30.02.2026                        → !must be a day that the calendar has
            DATE ,    → 2026-01-31 09:30                  → !must be a date with no time of day
            TIME ,    → 2026-01-31 09:30:00+05:30&31.1.2026 9:30 PM UTC → 2026-01-31T04:00:00.000000Z&2026-01-31T21:30:00.000000Z
            TIME ,    → 2026-01-31 09:30                  → !must end with a time zone offset
            DURATION , → 26:30:00&PT5M                    → PT26H30M&PT5M
            DURATION , → 1:30                             → !is ambiguous
            """)
    void aColumnIsReadByItsOwnEvidence(String kind, String cells, String expected) {
        RecordType type =
                RecordType.inline(List.of(Field.of("value", Scalar.valueOf(kind.substring(0, kind.indexOf(' '))))));
        String separator = kind.substring(kind.length() - 1);
        String text = Arrays.stream(("value&" + cells).split("&"))
                .map(cell -> "x" + separator + '"' + cell + '"')
                .collect(Collectors.joining("\n"));

        if (expected.startsWith("!")) {
            assertThatThrownBy(() -> read(type, text)).hasMessageContaining(expected.substring(1));
        } else {
            assertThat(read(type, text)).map(row -> ScalarText.of(row.get(0))).containsExactly(expected.split("&"));
        }
    }

    @Test
    void aDecimalCommaInAnotherColumnOutweighsTheSeparator() {
        RecordType type = RecordType.inline(List.of(Field.of("a", Scalar.DECIMAL), Field.of("b", Scalar.DECIMAL)));

        assertThatThrownBy(() -> read(type, "a,b\n1.234,\"2,5\"")).hasMessageContaining("`a` is ambiguous");
    }

    @Test
    void theEndMarkOfAnOldExportIsNoRow() {
        RecordType type = RecordType.inline(List.of(Field.of("a", Scalar.STRING)));

        assertThat(read(type, "a\r\nx\r\n\u001A")).map(row -> row.get(0)).containsExactly("x");
    }

    @Test
    void aCellMayBeLongerThanWhatIsReadAtOnce() {
        RecordType type = RecordType.inline(List.of(Field.of("a", Scalar.STRING)));
        String cell = "x\r\n".repeat(50_000);

        assertThat(read(type, "a\n\"" + cell + '"')).map(row -> row.get(0)).containsExactly(cell);
    }

    @Test
    void wholeNumbersFollowTheOtherColumns() {
        RecordType type = RecordType.inline(List.of(Field.of("a", Scalar.INT), Field.of("b", Scalar.FLOAT)));

        assertThat(read(type, "a;b\n1.200;2,5")).containsExactly(new RecordValue(1200L, 2.5));
    }

    @Test
    void aRowThatIsOnlyCalledTotalIsKept() {
        assertThat(read(TASK, "title,hours_left\nA,1\nTotal,5")).hasSize(2);
    }

    @Test
    void aFileOfOneColumnIsNotSplit() {
        assertThat(read(RecordType.inline(List.of(Field.of("name", Scalar.STRING))), "name\nLee, Ann\n\"a;b\""))
                .containsExactly(new RecordValue("Lee, Ann"), new RecordValue("a;b"));
    }

    @Test
    void sizesAndTimeAreBounded() {
        assertThatThrownBy(() -> read(TASK, "title,hours_left\n" + "A,x\n".repeat(500)))
                .isInstanceOfSatisfying(
                        Failure.class,
                        failure -> assertThat(failure.errors())
                                .hasSize(100)
                                .startsWith(new FieldError("hours_left", "in row 2 must be an integer")));
        assertThatThrownBy(() -> read(TASK, "title,hours_left\n" + ",".repeat(20_000)))
                .hasMessage("Row 2 has more than 16,384 cells");
        assertThatThrownBy(() -> read(TASK, "title,hours_left\n" + "\n".repeat(Limits.ARRAY_LENGTH + 2)))
                .hasMessageContaining("more than 1,048,576 empty rows");
        assertThatThrownBy(() -> read(
                        RecordType.inline(List.of(Field.of("a", Scalar.STRING))),
                        "a\n".repeat(Limits.ARRAY_LENGTH + 2)))
                .hasMessageContaining("more than 1,048,576 rows");
        List<Object> rows = Collections.nCopies(1_000, new RecordValue("x".repeat(1 << 20), 1L, null, 1L, false));
        assertThatThrownBy(() -> RowWriter.write(TASK, rows, () -> {})).hasMessageContaining("16,777,216 characters");
        Runnable late = () -> {
            throw Failure.timeout();
        };
        assertThatThrownBy(() -> RowWriter.write(TASK, rows, late)).hasMessage("The request ran out of time");
        assertThatThrownBy(() -> RowReader.read(TASK, "title,hours_left", late))
                .hasMessage("The request ran out of time");
    }

    private static List<RecordValue> read(RecordType type, String text) {
        return RowReader.read(type, text, () -> {});
    }
}
