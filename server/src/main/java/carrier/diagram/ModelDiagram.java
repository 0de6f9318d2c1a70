package carrier.diagram;

import static java.util.stream.Collectors.joining;

import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Protocol;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The entity-relationship diagram of all tables. Names of entities are quoted, since Mermaid reserves many words. */
final class ModelDiagram {
    /** As much of a type's start as Mermaid takes for one. */
    private static final Pattern TYPE_WORD = Pattern.compile("\\w+(\\[])*");

    /** Mermaid reads these as the marks of keys, and has no quotes for an attribute. */
    private static final Pattern KEY_MARK = Pattern.compile("(?i)^(pk|fk|uk)\\b");

    private ModelDiagram() {}

    static List<String> lines(List<Model> models) {
        List<String> lines = new ArrayList<>(List.of("erDiagram"));
        for (Model model : models) {
            lines.add(quoted(model.name()) + " {");
            model.columns().stream()
                    .filter(column ->
                            !(model.ofProtocol() && column.index() == Protocol.Generated.DEADLINES_RUN.index()))
                    .forEach(column -> lines.add("  " + attribute(model, column)));
            lines.add("}");
        }
        for (Model model : models) {
            for (Column column : model.columns()) {
                Column.Parent parent = column.parent();
                if (parent != null) {
                    lines.add(relation(parent, model, column));
                }
            }
        }
        return lines;
    }

    private static String attribute(Model model, Column column) {
        Type type = column.field().type().required();
        String written = type.toString().replace(model.name() + ".", "");
        Matcher start = TYPE_WORD.matcher(written);
        String word = start.lookingAt() ? start.group() : "Record";
        List<String> notes = new ArrayList<>();
        if (!word.equals(written)) {
            notes.add(written);
        }
        if (column.type().isOptional()) {
            notes.add("optional");
        }
        model.uniques().stream()
                .map(Model.Unique::columns)
                .filter(columns ->
                        columns.size() > 1 && columns.stream().anyMatch(one -> one.index() == column.index()))
                .forEach(columns ->
                        notes.add(columns.stream().map(Column::name).collect(joining(", ", "unique(", ")"))));
        return unreserved(word) + " " + unreserved(column.name()) + marks(model, column)
                + (notes.isEmpty() ? "" : " " + quoted(String.join(", ", notes)));
    }

    private static String marks(Model model, Column column) {
        List<String> marks = new ArrayList<>();
        if (column.purpose() == Column.Purpose.KEY) {
            marks.add("PK");
        }
        if (column.parent() != null) {
            marks.add("FK");
        }
        if (isUnique(model, column)) {
            marks.add("UK");
        }
        return marks.isEmpty() ? "" : " " + String.join(", ", marks);
    }

    private static String relation(Column.Parent parent, Model child, Column column) {
        String parents = column.type().isOptional() ? "|o" : "||";
        String children = column.purpose() == Column.Purpose.KEY || isUnique(child, column) ? "o|" : "o{";
        return quoted(parent.model()) + " " + parents + "--" + children + " " + quoted(child.name()) + " : "
                + quoted(column.name() + (parent.cascade() ? " (cascade)" : ""));
    }

    private static boolean isUnique(Model model, Column column) {
        return model.uniques().stream()
                .map(Model.Unique::columns)
                .anyMatch(columns -> columns.size() == 1 && columns.get(0).index() == column.index());
    }

    private static String unreserved(String word) {
        return KEY_MARK.matcher(word).replaceFirst("$1_");
    }

    private static String quoted(String text) {
        return '"' + Labels.escape(text) + '"';
    }
}
