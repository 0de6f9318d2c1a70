package carrier.sql;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.sqlsyntax.Passage;
import carrier.sqlsyntax.SqlFile;
import carrier.sqlsyntax.Token;
import java.util.List;
import java.util.stream.Stream;

/** A materialized view or a {@code security definer} function in {@code sql/}: it reads past every policy. */
public record Bypass(String name, String kind, Span span) {
    public static List<Bypass> in(List<Source> files) {
        return files.stream()
                .flatMap(file -> SqlFile.statements(file).stream())
                .flatMap(Bypass::in)
                .toList();
    }

    private static Stream<Bypass> in(Passage statement) {
        Token subject = SqlFile.subject(statement);
        Span span = statement.spanOf(subject);
        if (statement.at(0).is("create") && statement.at(1).is("materialized")) {
            return Stream.of(new Bypass(subject.name(), "materialized view", span));
        }
        boolean definer = statement
                .indexesOf(token -> token.is("security"))
                .anyMatch(index -> statement.at(index + 1).is("definer"));
        return definer ? Stream.of(new Bypass(subject.name(), "security definer", span)) : Stream.empty();
    }
}
