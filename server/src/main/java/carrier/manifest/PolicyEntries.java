package carrier.manifest;

import carrier.program.Column;
import carrier.program.Policy;
import carrier.program.Program;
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

    static Entry systemUse(Program.SystemUse use) {
        return new Entry().with("name", use.routine()).at(use.span()).with("within_tenant", use.withinTenant());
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
