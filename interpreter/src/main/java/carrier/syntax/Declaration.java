package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A top-level declaration. Its intent is the text of the {@code ///} lines above it, joined by line breaks. */
public sealed interface Declaration {
    Span span();

    /** {@code service Name { … }}. */
    record Service(@Nullable String intent, Name name, List<Setting> settings, Span span) implements Declaration {}

    /** {@code auth jwt Name { … }}. */
    record Auth(@Nullable String intent, Name name, List<Setting> settings, Span span) implements Declaration {}

    /** {@code auth oidc Name at "/path" { … handler { } }}. The checker reports any number of handlers but one. */
    record Oidc(
            @Nullable String intent,
            Name name,
            Expression.Text path,
            List<Setting> settings,
            List<RouteEntry> handlers,
            Span span)
            implements Declaration {}

    /** {@code role name { title: "…" }}; the braces are optional. */
    record Role(@Nullable String intent, Name name, List<Setting> settings, Span span) implements Declaration {}

    /** {@code import "./other.carrier"}. */
    record Import(Expression.Text path, Span span) implements Declaration {}

    /** {@code enum Name { a b }}. */
    record Enumeration(@Nullable String intent, Name name, List<Name> variants, List<VariantFields> fields, Span span)
            implements Declaration {}

    /** {@code card(last4: String)} in an enum. */
    record VariantFields(@Nullable String intent, Name variant, List<Member> members) {}

    /** {@code type Name = distinct Base}. */
    record Distinct(@Nullable String intent, Name name, TypeSyntax base, Span span) implements Declaration {}

    /** {@code type Name { … }}. */
    record NamedType(@Nullable String intent, Name name, List<Member> members, Span span) implements Declaration {}

    /** {@code model Name @table("names") { … }}. */
    record Model(@Nullable String intent, Name name, List<Annotation> annotations, List<Member> members, Span span)
            implements Declaration {}

    /** {@code crud Model at "/path" { … }}. Its sections are {@code list_defaults}, {@code filters} and the like. */
    record Crud(
            @Nullable String intent,
            Name model,
            Expression.Text path,
            List<CrudEntry> entries,
            List<Setting.Section> sections,
            List<Name> views,
            Span span)
            implements Declaration {}

    /**
     * {@code operation: [true] [soft using field] access [use a, b] [idempotent]}, where the operation is any word. With
     * {@code false}, or with no access written, there is none.
     */
    record CrudEntry(
            @Nullable String intent,
            Name operation,
            boolean enabled,
            @Nullable Name softField,
            @Nullable Access access,
            List<Name> uses,
            @Nullable Span idempotent) {}

    /** {@code policy Model { … }}. */
    record Policy(@Nullable String intent, Name model, List<PolicyEntry> entries, Span span) implements Declaration {}

    /** {@code name: term or term}, where the name is any word. A field's name is a single term. */
    record PolicyEntry(Name name, List<PolicyTerm> terms) {}

    /**
     * A word such as {@code owner}, with what follows it.
     *
     * @param values those of {@code where { … }}
     * @param names the one of {@code parent field}, or the three of {@code member Model(row, user)}
     * @param and the term that is joined to it by {@code and}
     */
    record PolicyTerm(
            Name word,
            @Nullable List<Name> roles,
            @Nullable Expression values,
            @Nullable List<Name> names,
            @Nullable PolicyTerm and) {
        public boolean isWord() {
            return roles == null && values == null && names == null && and == null;
        }

        /** This term, and all that {@code and} joins to it. */
        public List<PolicyTerm> joined() {
            return Stream.iterate(this, Objects::nonNull, PolicyTerm::and).toList();
        }
    }

    /** {@code fn name(parameters) -> Result { }}, or {@code action} when it is not pure. */
    record Function(
            @Nullable String intent,
            boolean pure,
            Name name,
            List<Member.Field> parameters,
            @Nullable TypeSyntax result,
            Statement.Block body,
            Span span)
            implements Declaration {}

    /** {@code route METHOD "/path" access [use a, b] [idempotent] -> Result { … }}. The checker reports a missing access. */
    record Route(
            @Nullable String intent,
            Name method,
            Expression.Text path,
            @Nullable Access access,
            List<Name> uses,
            @Nullable Span idempotent,
            @Nullable TypeSyntax result,
            List<RouteEntry> entries,
            Span span)
            implements Declaration {}

    /** {@code middleware name -> Result { … }}. */
    record Middleware(
            @Nullable String intent, Name name, @Nullable TypeSyntax result, List<RouteEntry> entries, Span span)
            implements Declaration {}

    /** {@code stream "/path" access [use a, b] { … }}. */
    record EventStream(
            @Nullable String intent,
            Expression.Text path,
            @Nullable Access access,
            List<Name> uses,
            List<RouteEntry> entries,
            Span span)
            implements Declaration {}

    /** {@code test "name" { }}. */
    record Test(@Nullable String intent, Expression.Text name, Statement.Block body, Span span)
            implements Declaration {}

    /** An entry of a route, a middleware or a stream. The checker reports repeated ones and a missing handler. */
    sealed interface RouteEntry {
        Name name();

        /** {@code params { }}, {@code query { }}, {@code headers { }}, {@code input: Type} or {@code receive: Type}. */
        record Shape(Name name, TypeSyntax type) implements RouteEntry {}

        /** {@code input form: Type}. */
        record Form(Name name, TypeSyntax type) implements RouteEntry {}

        /** {@code max_body_bytes: 20000000}. */
        record BodyLimit(Name name, Expression value) implements RouteEntry {}

        /** {@code status: 201}. */
        record Status(Name name, Expression value) implements RouteEntry {}

        /** {@code rate_limit: 60 per minute}. */
        record RateLimit(Name name, Expression requests, Name unit) implements RouteEntry {}

        /** {@code send Event where condition}. */
        record Send(Name name, Name event, @Nullable Expression condition) implements RouteEntry {}

        /** {@code handler { }}. */
        record Handler(Name name, Statement.Block body) implements RouteEntry {}
    }

    /** {@code protocol Name at "/path" access [use a, b] { … }}. Its members are its fields, keys and indexes. */
    record Protocol(
            @Nullable String intent,
            Name name,
            List<Annotation> annotations,
            Expression.@Nullable Text path,
            @Nullable Access access,
            List<Name> uses,
            List<Member> members,
            List<ProtocolEntry> entries,
            Span span)
            implements Declaration {}

    /** {@code client Name { … }}. */
    record Client(@Nullable String intent, Name name, List<Setting> settings, Span span) implements Declaration {}

    /** {@code event Name { … }}. */
    record Event(@Nullable String intent, Name name, List<Member> members, Span span) implements Declaration {}

    /** {@code job name(payload: Type) -> Void @attempts(5) { }}. */
    record Job(
            @Nullable String intent,
            Name name,
            List<Member.Field> parameters,
            @Nullable TypeSyntax result,
            List<Annotation> annotations,
            Statement.Block body,
            Span span)
            implements Declaration {}

    /** {@code schedule "cron" in "zone" run job with payload}. */
    record Schedule(
            @Nullable String intent,
            Expression.Text cron,
            Expression.@Nullable Text zone,
            Name job,
            @Nullable Expression payload,
            Span span)
            implements Declaration {}

    /** {@code on Event run job}. */
    record Subscription(Name event, Name job, Span span) implements Declaration {}

    /**
     * A declaration that did not parse or is not supported, and was reported. What was read of its keyword and its name
     * is kept, so that uses of the name cause no further errors.
     */
    record Broken(@Nullable Name keyword, @Nullable Name name, Span span) implements Declaration {}
}
