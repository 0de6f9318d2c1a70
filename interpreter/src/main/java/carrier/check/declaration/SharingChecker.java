package carrier.check.declaration;

import carrier.check.code.Globals;
import carrier.diagnostic.Diagnostics;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.program.Term;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the rules that name another model, {@code parent} and {@code member}, once all models are known. */
final class SharingChecker {
    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Map<String, Model> models = new LinkedHashMap<>();

    SharingChecker(Globals globals, List<Model> all) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        all.forEach(model -> models.put(model.name(), model));
    }

    void check(Map<String, Declaration.Policy> policies) {
        for (Model model : models.values()) {
            Declaration.Policy written = policies.get(model.name());
            if (written != null) {
                check(model, written);
                warnOfOtherTenants(model);
            }
        }
    }

    private void check(Model model, Declaration.Policy written) {
        Set<String> parents = new HashSet<>();
        for (Declaration.PolicyEntry entry : written.entries()) {
            for (Declaration.PolicyTerm term : entry.terms().stream()
                    .flatMap(first -> first.joined().stream())
                    .toList()) {
                List<Name> names = term.names();
                if (names != null && term.word().text().equals("member")) {
                    member(model, names.get(0), names.get(1), names.get(2));
                } else if (names != null && parents.add(names.get(0).text())) {
                    parent(model, names.get(0));
                }
            }
        }
    }

    private void parent(Model child, Name field) {
        Model parent = parentOf(child, field.text());
        if (parent == null) {
            return;
        }
        if (parent.policy() == null) {
            diagnostics.error(
                    "bad-rule",
                    field.span(),
                    "`" + field.text() + "` belongs to `" + parent.name() + "`, which has no policy",
                    parent.ofProtocol()
                            ? "a protocol has parties in place of rules. To admit them, write `system` here; in a route, call `"
                                    + parent.name() + ".get(id)`, which is a 404 for others, and then reach `"
                                    + child.name() + "` in `system { }`"
                            : "add `policy " + parent.name() + " { … }`, or write `public` to admit anybody");
        } else if (ancestry(parent).contains(child.name())) {
            diagnostics.error(
                    "bad-rule",
                    field.span(),
                    "the `parent` rules of `" + child.name() + "` lead back to it"
                            + (parent.name().equals(child.name()) ? "" : ", through `" + parent.name() + "`"),
                    "let each row belong to the model at the top as well, and name that field");
        }
    }

    private void member(Model model, Name name, Name rowField, Name userField) {
        Model members = ModelNames.findPlain(name, globals) == null ? null : models.get(name.text());
        if (members == null) {
            return;
        }
        Column row = ModelNames.column(rowField, members.type(), members.columns(), globals);
        Column user = ModelNames.column(userField, members.type(), members.columns(), globals);
        if (row != null && !pointsAt(row, model.name())) {
            diagnostics.error(
                    "bad-rule",
                    rowField.span(),
                    "`" + name.text() + "." + row.name() + "` does not belong to `" + model.name() + "`",
                    "name first the field that has `@belongs_to(" + model.name() + ")`, and then the user's");
        } else if (user != null && !mayHoldUser(user)) {
            diagnostics.error(
                    "bad-type",
                    userField.span(),
                    "`" + name.text() + "." + user.name() + "` cannot hold the id of a user",
                    "name a `UUID` or a `String` that belongs to no other model");
        }
    }

    private static boolean pointsAt(Column column, String model) {
        return column.parent() != null && column.parent().model().equals(model);
    }

    /** A model whose key is its owner, such as a profile, stands for the user. */
    private boolean mayHoldUser(Column column) {
        Type type = column.type().required();
        Model parent =
                column.parent() == null ? null : models.get(column.parent().model());
        boolean forUser = parent == null || parent.key().fromToken() || pointsAt(parent.key(), Column.Parent.USER);
        return (type == Scalar.UUID || type == Scalar.STRING) && forUser;
    }

    /** Only {@code parent} brings the tenant to a model that has none of its own. */
    private void warnOfOtherTenants(Model model) {
        Policy policy = model.policy();
        if (policy == null || policy.tenant() != null) {
            return;
        }
        boolean inherits = ancestry(model).stream()
                .map(name -> Objects.requireNonNull(models.get(name)).policy())
                .anyMatch(above -> above != null && above.tenant() != null);
        Policy.Rule read = policy.read();
        boolean wide = read.authenticated()
                || !read.roles().isEmpty()
                || read.ways().stream().anyMatch(way -> way.stream().noneMatch(SharingChecker::bindsToRow));
        if (inherits && wide) {
            diagnostics.warning(
                    "all-tenants",
                    policy.span(),
                    "`" + model.name() + "` has its tenant only through `parent`, so its other rules reach the rows of"
                            + " every tenant",
                    "join each of them to `parent` with `and`, or give the model a `tenant_field`");
        }
    }

    private static boolean bindsToRow(Term term) {
        return term instanceof Term.Parent || term instanceof Term.Member || term == Term.Caller.OWNER;
    }

    /** The model, and all that its {@code parent} rules lead to. */
    private Set<String> ancestry(Model first) {
        Set<String> found = new HashSet<>();
        Deque<Model> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            Model model = open.pop();
            Policy policy = model.policy();
            if (found.add(model.name()) && policy != null) {
                policy.terms()
                        .flatMap(term -> Stream.ofNullable(
                                term instanceof Term.Parent parent ? parentOf(model, parent.field()) : null))
                        .forEach(open::add);
            }
        }
        return found;
    }

    private @Nullable Model parentOf(Model child, String field) {
        Column column = child.column(field);
        return column == null || column.parent() == null
                ? null
                : models.get(column.parent().model());
    }
}
