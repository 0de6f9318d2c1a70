package carrier.check.declaration;

import carrier.check.typing.TypeResolver;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Protocol;
import carrier.syntax.Annotation;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Member;
import carrier.syntax.Name;
import carrier.syntax.ProtocolEntry;
import carrier.syntax.TypeSyntax;
import carrier.types.Field;
import carrier.types.RecordType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spells a protocol's table and its states out as a model and an enum, which are then checked as any others are. */
public final class ProtocolParts {
    /** The one state of a protocol that declares none. */
    static final String ONLY_STATE = "active";

    private static final Set<String> RESERVED = Stream.concat(
                    Arrays.stream(Protocol.Generated.values()).map(Protocol.Generated::field),
                    Stream.of(
                            Protocol.ACTIONS,
                            "deleted_at",
                            "history",
                            "stream",
                            "create",
                            "get",
                            "find",
                            "exists",
                            "count",
                            "all"))
            .collect(Collectors.toUnmodifiableSet());

    private final Declaration.Protocol protocol;
    private final Span span;
    private final Diagnostics diagnostics;

    private ProtocolParts(Declaration.Protocol protocol, Diagnostics diagnostics) {
        this.protocol = protocol;
        this.span = protocol.name().span();
        this.diagnostics = diagnostics;
    }

    /** A declaration, followed by those that it stands for. */
    public static Stream<Declaration> expand(Declaration declaration, Diagnostics diagnostics) {
        if (!(declaration instanceof Declaration.Protocol protocol)) {
            return Stream.of(declaration);
        }
        ProtocolParts parts = new ProtocolParts(protocol, diagnostics);
        return Stream.of(protocol, parts.model(), parts.states());
    }

    static String statesOf(String protocol) {
        return protocol + ".State";
    }

    /** Reports a field or a permission that has the name of something generated. */
    static boolean refuseReserved(Name name, Diagnostics diagnostics) {
        boolean reserved = RESERVED.contains(name.text());
        if (reserved) {
            diagnostics.error(
                    "reserved-name",
                    name.span(),
                    name.text().equals("deleted_at")
                            ? "an instance cannot be soft-deleted"
                            : "every protocol has `" + name.text() + "` already",
                    name.text().equals("deleted_at")
                            ? "give the protocol a final state instead"
                            : "choose another name");
        }
        return reserved;
    }

    /** What is stored of an instance: all but its last field. */
    static RecordType rowOf(RecordType instance) {
        List<Field> fields = instance.fields().stream()
                .filter(field -> !field.name().equals(Protocol.ACTIONS))
                .toList();
        return new RecordType(instance.name(), instance.intent(), instance.span()).define(fields);
    }

    /** A call works out its instance's version and time of change, which the store then writes as it does any data. */
    static List<Column> columns(List<Column> asModel, Diagnostics diagnostics) {
        List<Column> columns = new ArrayList<>();
        for (Column column : asModel) {
            boolean own = column.index() >= Protocol.Generated.values().length;
            if (own && column.purpose() != Column.Purpose.DATA) {
                diagnostics.error(
                        "bad-column",
                        column.field().span(),
                        "every instance has its key in `id`, its version in `version`, and is never soft-deleted",
                        "make `" + column.name() + "` a plain field");
            }
            if (column.parent() != null && column.parent().cascade()) {
                diagnostics.error(
                        "bad-column",
                        column.field().span(),
                        "an instance is never deleted, so a delete cannot cascade to it",
                        "remove `on_delete`; the row that it belongs to then stays as long as it does");
            }
            columns.add(
                    column.purpose() == Column.Purpose.UPDATED_AT
                            ? new Column(column.index(), column.field(), Column.Purpose.DATA, false, null, null)
                            : column);
        }
        return List.copyOf(columns);
    }

    /** The first entry of a kind and name. */
    static <T extends ProtocolEntry> @Nullable T entry(Declaration.Protocol protocol, Class<T> kind, String name) {
        return protocol.entries().stream()
                .filter(entry -> kind.isInstance(entry) && entry.name().text().equals(name))
                .map(kind::cast)
                .findFirst()
                .orElse(null);
    }

    private Declaration.Model model() {
        List<Member> members = new ArrayList<>();
        for (Protocol.Generated field : Protocol.Generated.values()) {
            members.add(generated(field));
        }
        protocol.members().stream()
                .filter(member -> !(member instanceof Member.Field field && refuseReserved(field.name(), diagnostics)))
                .forEach(members::add);
        members.add(field(
                Protocol.ACTIONS,
                "The permissions that the caller may use now.",
                new TypeSyntax.ArrayOf(builtIn("String"), span),
                new Expression.ArrayLiteral(List.of(), span),
                "readonly"));
        return new Declaration.Model(
                protocol.intent(), protocol.name(), protocol.annotations(), members, protocol.span());
    }

    private Member generated(Protocol.Generated field) {
        Expression empty = new Expression.RecordLiteral(null, List.of(), span);
        String name = field.field();
        return switch (field) {
            case ID -> field(name, null, builtIn("UUID"), null, "readonly");
            case STATE -> field(name, null, named(statesOf(protocol.name().text())), null, "readonly");
            case VERSION -> field(name, "1, and one more with each change.", builtIn("Int"), null, "readonly");
            case PARTIES -> field(name, null, parties(), null, "readonly");
            case OBSERVERS -> field(name, "Who else may read it.", mapOf("Party"), empty, "readonly");
            case CREATED_AT, UPDATED_AT -> field(name, null, builtIn("Time"), null, "readonly");
            case DEADLINES_RUN -> field(name, null, mapOf("Time"), empty, "hidden");
        };
    }

    private TypeSyntax parties() {
        ProtocolEntry.Section section = entry(protocol, ProtocolEntry.Section.class, "parties");
        List<Member> members = section == null
                ? List.of(new Member.Broken(span))
                : section.settings().stream()
                        .<Member>map(party -> new Member.Field(
                                null,
                                party.name(),
                                builtIn("Party"),
                                null,
                                List.of(),
                                party.name().span()))
                        .toList();
        return new TypeSyntax.Inline(members, span);
    }

    private Declaration states() {
        ProtocolEntry.States written = entry(protocol, ProtocolEntry.States.class, "states");
        Name name = new Name(statesOf(protocol.name().text()), span);
        if (entry(protocol, ProtocolEntry.Broken.class, "states") != null) {
            return new Declaration.Broken(null, name, span);
        }
        List<Name> states = written == null || written.states().isEmpty()
                ? List.of(new Name(ONLY_STATE, span))
                : written.states().stream().map(ProtocolEntry.State::name).toList();
        return new Declaration.Enumeration(null, name, states, List.of(), span);
    }

    private Member field(
            String name, @Nullable String intent, TypeSyntax type, @Nullable Expression usual, String exposure) {
        Annotation mark = new Annotation(new Name(exposure, span), List.of(), span);
        return new Member.Field(intent, new Name(name, span), type, usual, List.of(mark), span);
    }

    private TypeSyntax mapOf(String value) {
        return new TypeSyntax.Named(new Name(TypeResolver.unhidden("Map"), span), List.of(builtIn(value)), span);
    }

    private TypeSyntax builtIn(String name) {
        return named(TypeResolver.unhidden(name));
    }

    private TypeSyntax named(String name) {
        return new TypeSyntax.Named(new Name(name, span), List.of(), span);
    }
}
