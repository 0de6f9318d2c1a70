package carrier.testing;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.Language;
import carrier.program.Program;
import carrier.program.TestBlock;
import carrier.project.Project;
import carrier.project.Snapshot;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** One run of tests that nearly all fail, each in its own way. */
@Timeout(120)
class FailuresTest {
    private static List<Outcome> outcomes;

    @BeforeAll
    static void run() {
        Snapshot.Checked checked = Project.find(
                        Path.of("src/test/resources/testing/faults").toAbsolutePath())
                .read()
                .withTests()
                .check(Language.checker().withTests()::check);
        Program program = checked.require(warning -> {});
        Map<Boolean, List<TestBlock>> byEndless = program.tests().stream()
                .collect(Collectors.partitioningBy(test -> test.name().matches("endless.*")));
        try (TestRun run =
                new TestRun(test -> byEndless.get(true).contains(test) ? Duration.ofMillis(500) : TestRun.LIMIT)) {
            outcomes = run.run(program, checked.scripts(), name -> null, program.tests(), outcome -> {});
        }
    }

    @Test
    void anAssertShowsItsValuesAndEveryPlace() {
        assertThat(report("assert").lines().skip(1).map(String::strip))
                .containsExactly(
                        "assert value == 6 * 7",
                        "value is 41",
                        "6 * 7 is 42",
                        "at tests/faults.carrier:2:10 in expect_answer",
                        "at tests/faults.carrier:4:17 in test \"assert\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            failure         | 422 validation_failed              | faults.carrier:5:
            caught          | Api has no stub for GET /a?b=1     | src/main.carrier:11:
            in a job        | Api has no stub for POST /b        | src/main.carrier:24:
            broken job      | job broken failed: The printer is  | src/main.carrier:25:
            endless test    | did not end within 0.5 s           | src/main.carrier:7:
            endless request | did not end within                 | faults.carrier:21:
            endless job     | did not end within                 | faults.carrier:24:
            endless jobs    | did not end within                 | faults.carrier:28:
            transaction     | inside a `transaction`             | faults.carrier:31:
            backwards       | only forward                       | faults.carrier:32:
            header          | The header `x-a` can hold only     | faults.carrier:33:
            no auth         | The program has no `auth`          | faults.carrier:34:
            """)
    void aFailureShowsItsReasonAndPlace(String test, String reason, String place) {
        assertThat(report(test)).startsWith("FAIL").contains(reason, place);
    }

    @Test
    void theRestRunAndAPassIsOneLine() {
        assertThat(List.of(report("stubbed"), report("afterwards")))
                .allSatisfy(report -> assertThat(report).startsWith("ok").hasLineCount(1));
    }

    @Test
    void noTextBreaksTheXmlOrSteersTheTerminal() throws Exception {
        Document xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(JunitReport.render(outcomes).getBytes(StandardCharsets.UTF_8)));
        XPath path = XPathFactory.newDefaultInstance().newXPath();
        assertThat(path.evaluate("//testcase[last()]/@name", xml)).isEqualTo("<&\"\\u0001\\u001b\\uffff😀]]>");
        assertThat(path.evaluate("concat(count(//testcase), ' ', count(//failure), ' ', count(//error))", xml))
                .isEqualTo(path.evaluate("concat(/*/@tests, ' ', /*/@failures, ' ', /*/@errors)", xml))
                .isEqualTo("16 3 11");
        assertThat(TextReport.of(outcomes.get(outcomes.size() - 1))).doesNotContain("\u001b");
    }

    private static String report(String name) {
        return TextReport.of(outcomes.stream()
                .filter(outcome -> outcome.test().name().equals(name))
                .findFirst()
                .orElseThrow());
    }
}
