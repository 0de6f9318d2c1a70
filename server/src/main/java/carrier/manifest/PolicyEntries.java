package carrier.manifest;

import carrier.deployment.Scripts;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Program;
import carrier.program.Term;
import carrier.sql.Bypass;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes who may reach which rows, and every place that gets past that. */
final class PolicyEntries {
    private PolicyEntries() {}

    static List<Entry> policies(Program program) {
        return program.models().stream()
                .flatMap(model -> Stream.ofNullable(model.policy()).map(policy -> policy(model.name(), policy)))
                .toList();
    }

    /** All that gets past the policies: the program's blocks, and then what is in {@code sql/}. */
    static List<Entry> systemUses(Program program, Scripts scripts) {
        return Stream.concat(
                        program.systemUses().stream()
                                .map(use -> systemUse(use.routine(), "block", use.span(), use.withinTenant())),
                        Bypass.in(scripts.sql()).stream()
                                .map(use -> systemUse(use.name(), use.kind(), use.span(), false)))
                .toList();
    }

    private static Entry systemUse(String name, String kind, Span span, boolean withinTenant) {
        return new Entry().with("name", name).at(span).with("kind", kind).with("within_tenant", withinTenant);
    }

    private static Entry policy(String model, Policy policy) {
        return Entry.declared(model, policy.intent(), policy.span())
                .with("tenant_field", name(policy.tenant()))
                .with("owner_field", name(policy.owner()))
                .with("read", spell(policy.read()))
                .with("write", spell(policy.write()))
                .with("deleted", policy.deleted() == null ? null : spell(policy.deleted()));
    }

    private static @Nullable String name(@Nullable Column column) {
        return column == null ? null : column.name();
    }

    /** A rule as a program writes it. */
    private static String spell(Policy.Rule rule) {
        Stream<String> simple = Stream.of(
                        rule.everyone() ? "public" : null,
                        rule.authenticated() ? "authenticated" : null,
                        rule.roles().isEmpty() ? null : spell(new Term.Roles(rule.roles())),
                        rule.owner() ? "owner" : null)
                .filter(Objects::nonNull);
        Stream<String> ways = rule.ways().stream()
                .map(way -> way.stream().map(PolicyEntries::spell).collect(Collectors.joining(" and ")));
        List<String> parts = Stream.concat(simple, ways).distinct().toList();
        return parts.isEmpty() ? "system" : String.join(" or ", parts);
    }

    private static String spell(Term term) {
        if (term instanceof Term.Roles roles) {
            return "roles [" + String.join(", ", roles.names()) + "]";
        } else if (term instanceof Term.Where where) {
            return where.values().stream()
                    .map(value -> value.field() + ": " + value.written())
                    .collect(Collectors.joining(", ", "where { ", " }"));
        } else if (term instanceof Term.Parent parent) {
            return "parent " + parent.field();
        } else if (term instanceof Term.Member member) {
            return "member " + member.model() + "(" + member.row() + ", " + member.user() + ")";
        }
        return term == Term.Caller.OWNER ? "owner" : "authenticated";
    }
}
