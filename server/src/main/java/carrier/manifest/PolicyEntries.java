package carrier.manifest;

import carrier.deployment.Scripts;
import carrier.diagnostic.Span;
import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Program;
import carrier.sql.Bypass;
import java.util.List;
import java.util.Objects;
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
        List<String> parts = Stream.of(
                        rule.everyone() ? "public" : null,
                        rule.authenticated() ? "authenticated" : null,
                        rule.roles().isEmpty() ? null : "roles [" + String.join(", ", rule.roles()) + "]",
                        rule.owner() ? "owner" : null)
                .filter(Objects::nonNull)
                .toList();
        return parts.isEmpty() ? "system" : String.join(" or ", parts);
    }
}
