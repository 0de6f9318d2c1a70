package carrier.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random program. A model or a field keeps its slot through a rename, which is how its data is found again. */
record Sketch(List<Sketch.Shape> models) {
    private static final String PRELUDE = """
            auth jwt Auth { issuer: "a" audience: "b" secret: env("SECRET") }
            enum Size { small large }
            enum Wider { small large huge }
            model Root { id: Int }
            """;

    /** A type, a default for it, and SQL that makes a value of it from the row's number {@code n}. */
    enum Kind {
        TEXT("String", "\"it's\"", "'naïve ''' || n"),
        DIGITS("String", "\"1\"", "n::text"),
        INT("Int", "7", "n"),
        PARENT("Int", "1", "n"),
        DECIMAL("Decimal", "7", "n + 0.25"),
        BOOL("Bool", "true", "n = 1"),
        SIZE("Size", "small", "(array['small', 'large'])[n]"),
        WIDER("Wider", "huge", "(array['small', 'huge'])[n]"),
        TAGS("String[]", "[]", "array['a', n::text]"),
        JSON("Json", "1", "jsonb_build_object('n', n)");

        final String type;
        final String fallback;
        final String value;

        Kind(String type, String fallback, String value) {
            this.type = type;
            this.fallback = fallback;
            this.value = value;
        }
    }

    record Slot(int slot, boolean renamed, Kind kind, boolean optional, boolean defaulted, boolean unique) {
        static Slot random(int slot, Random random) {
            Kind kind = List.of(Kind.values()).get(random.nextInt(Kind.values().length));
            boolean scalar = kind != Kind.TAGS && kind != Kind.JSON;
            return new Slot(
                    slot, false, kind, random.nextBoolean(), random.nextBoolean(), scalar && random.nextInt(5) == 0);
        }

        String name() {
            return (renamed ? "g" : "f") + slot;
        }

        Slot renamed(boolean other) {
            return new Slot(slot, other, kind, optional, defaulted, unique);
        }

        String source() {
            return name() + ": " + kind.type + (optional ? "?" : "") + (defaulted ? " = " + kind.fallback : "")
                    + (unique ? " @unique" : "") + (kind == Kind.PARENT ? " @belongs_to(Root)" : "")
                    + (renamed ? " @renamed_from(f" + slot + ")" : "");
        }
    }

    record Shape(int slot, boolean renamed, boolean guarded, List<Slot> fields) {
        static Shape random(int slot, Random random) {
            List<Slot> fields =
                    Stream.of(0, 1, 2).map(field -> Slot.random(field, random)).toList();
            return new Shape(slot, false, random.nextBoolean(), fields);
        }

        String table() {
            return (renamed ? "new" : "old") + slot + "s";
        }

        Shape changed(Random random) {
            List<Slot> next = new ArrayList<>();
            for (Slot field : fields) {
                int dice = random.nextInt(8);
                if (dice > 0) {
                    next.add((dice == 1 ? Slot.random(field.slot, random) : field).renamed(random.nextInt(3) == 0));
                }
            }
            if (random.nextBoolean()) {
                next.add(Slot.random(3, random));
            }
            return new Shape(slot, random.nextInt(3) == 0, guarded != (random.nextInt(4) == 0), next);
        }

        String source() {
            String name = (renamed ? "New" : "Old") + slot;
            return "model " + name + (renamed ? " @renamed_from(Old" + slot + ")" : "") + " {\n id: Int\n org: String\n"
                    + fields.stream().map(field -> " " + field.source() + "\n").collect(Collectors.joining()) + "}\n"
                    + "crud " + name + " at \"/" + table() + "\" { list: protect Auth searchable { org } }\n"
                    + (guarded ? "policy " + name + " { tenant_field: org }\n" : "");
        }

        /** Two rows, of which the second is null wherever it may be. */
        String rows() {
            String names = fields.stream().map(Slot::name).collect(Collectors.joining(", "));
            String values = fields.stream()
                    .map(field ->
                            field.optional ? "case when n < 2 then " + field.kind.value + " end" : field.kind.value)
                    .collect(Collectors.joining(", "));
            return "insert into " + table() + " (org, " + names + ") select 'acme', " + values
                    + " from generate_series(1, 2) n";
        }
    }

    static Sketch random(Random random) {
        return new Sketch(List.of(Shape.random(0, random), Shape.random(1, random)));
    }

    Sketch changed(Random random) {
        List<Shape> next = new ArrayList<>();
        models.stream().filter(model -> random.nextInt(6) > 0).forEach(model -> next.add(model.changed(random)));
        if (random.nextInt(3) == 0) {
            next.add(Shape.random(2, random));
        }
        return new Sketch(next);
    }

    String source() {
        return PRELUDE + models.stream().map(Shape::source).collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return source();
    }
}
