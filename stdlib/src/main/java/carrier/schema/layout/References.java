package carrier.schema.layout;

import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Program;
import java.util.List;

/** The rules of a {@code @belongs_to}. PostgreSQL checks a foreign key past every policy, so the key holds the tenant too. */
final class References {
    private References() {}

    static List<Rule> of(Program program, Model model, Column column) {
        Column.Parent reference = column.parent();
        if (reference == null) {
            return List.of();
        }
        String name = Names.foreignKey(model.table(), column.name());
        if (reference.isUser()) {
            return List.of(new Rule.ForeignKey(name, column.name(), Rule.Parent.USER, reference.cascade(), null, null));
        }
        Model parent = program.models().stream()
                .filter(candidate -> candidate.name().equals(reference.model()))
                .findFirst()
                .orElseThrow();
        Rule.Parent target = Rule.Parent.model(parent.table(), parent.key().name());
        Rule plain = new Rule.ForeignKey(name, column.name(), target, reference.cascade(), null, null);
        Column tenant = RowSecurity.tenant(model);
        Column parentTenant = RowSecurity.tenant(parent);
        if (tenant == null || parentTenant == null) {
            return List.of(plain);
        }
        if (isComposite(model, parent)) {
            return List.of(new Rule.ForeignKey(
                    name, column.name(), target, reference.cascade(), tenant.name(), parentTenant.name()));
        }
        return tenant.index() != column.index()
                ? List.of(
                        plain,
                        new Rule.OwnTenant(Names.ownTenant(model.table(), column.name()), column.name(), tenant.name()))
                : List.of(plain);
    }

    /** Whether a foreign key names the model's tenant beside its key, which must then be unique together. */
    static boolean nameTenantOf(Program program, Model parent) {
        return program.models().stream()
                .filter(child -> isComposite(child, parent))
                .flatMap(child -> child.columns().stream())
                .map(Column::parent)
                .anyMatch(reference -> reference != null && reference.model().equals(parent.name()));
    }

    private static boolean isComposite(Model child, Model parent) {
        Column parentTenant = RowSecurity.tenant(parent);
        return RowSecurity.tenant(child) != null
                && parentTenant != null
                && parentTenant.purpose() != Column.Purpose.KEY;
    }
}
