package carrier.testing;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes outcomes as JUnit XML: a suite for each file, with a {@code failure} for an assert and an {@code error} for the rest. */
public final class JunitReport {
    /** What XML 1.0 cannot hold, even as a reference. */
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JunitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static String render(List<Outcome> outcomes) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new JunitReport(xml).document(outcomes);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private void document(List<Outcome> outcomes) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuites", 0);
        totals(outcomes);
        Map<String, List<Outcome>> byFile = outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::file, LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<Outcome>> file : byFile.entrySet()) {
            open("testsuite", 1);
            attribute("name", file.getKey());
            totals(file.getValue());
            attribute("skipped", 0);
            for (Outcome outcome : file.getValue()) {
                testCase(outcome);
            }
            close(1);
        }
        close(0);
    }

    private void totals(List<Outcome> outcomes) throws XMLStreamException {
        List<Outcome.Fault> faults =
                outcomes.stream().map(Outcome::fault).filter(Objects::nonNull).toList();
        long assertions = faults.stream().filter(Outcome.Fault::isAssertion).count();
        attribute("tests", outcomes.size());
        attribute("failures", assertions);
        attribute("errors", faults.size() - assertions);
        time(outcomes.stream().map(Outcome::took).reduce(Duration.ZERO, Duration::plus));
    }

    private void testCase(Outcome outcome) throws XMLStreamException {
        open("testcase", 2);
        attribute("name", outcome.test().name());
        attribute("classname", outcome.file().replaceFirst("\\.\\w+$", "").replace('/', '.'));
        attribute("file", outcome.file());
        attribute("line", outcome.test().span().line());
        time(outcome.took());
        Outcome.Fault fault = outcome.fault();
        if (fault == null) {
            xml.writeEndElement();
            return;
        }
        open(fault.isAssertion() ? "failure" : "error", 3);
        attribute("message", fault.reason().lines().findFirst().orElse(""));
        attribute("type", fault.code());
        endWith(fault.explanation());
        if (!fault.log().isEmpty()) {
            open("system-out", 3);
            endWith(String.join("\n", fault.log()));
        }
        close(2);
    }

    private void time(Duration took) throws XMLStreamException {
        attribute("time", BigDecimal.valueOf(took.toMillis(), 3));
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value.toString()));
    }

    private void open(String element, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private void close(int depth) throws XMLStreamException {
        endWith("\n" + "  ".repeat(depth));
    }

    private void endWith(String text) throws XMLStreamException {
        xml.writeCharacters(legal(text));
        xml.writeEndElement();
    }

    private static String legal(String text) {
        return ILLEGAL.matcher(text)
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }
}
