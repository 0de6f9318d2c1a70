package carrier.check.declaration;

import carrier.diagnostic.Diagnostics;
import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.types.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks that a child's tenant has the type of its parent's, since the foreign key between them holds both. */
final class TenantTypes {
    private final Diagnostics diagnostics;
    private final List<Model> models;
    /** By the name of the model. A tenant of a type that none may have is reported already, and left out. */
    private final Map<String, Column> tenants = new HashMap<>();

    TenantTypes(Diagnostics diagnostics, List<Model> models) {
        this.diagnostics = diagnostics;
        this.models = models;
        for (Model model : models) {
            Policy policy = model.policy();
            Column tenant = policy == null ? null : policy.tenant();
            if (tenant != null && (tenant.type() == Scalar.STRING || tenant.type() == Scalar.UUID)) {
                tenants.put(model.name(), tenant);
            }
        }
    }

    void check() {
        models.forEach(model -> model.columns().forEach(column -> check(model, column)));
    }

    /** A parent whose key is its tenant needs no such foreign key. */
    private void check(Model child, Column column) {
        Column.Parent parent = column.parent();
        if (parent == null) {
            return;
        }
        Column own = tenants.get(child.name());
        Column other = tenants.get(parent.model());
        if (own != null && other != null && other.purpose() != Column.Purpose.KEY && own.type() != other.type()) {
            diagnostics.error(
                    "bad-type",
                    column.field().span(),
                    "the tenant `%s.%s` is `%s`, but that of its parent, `%s.%s`, is `%s`"
                            .formatted(
                                    child.name(), own.name(), own.type(), parent.model(), other.name(), other.type()),
                    "give both one type, so that PostgreSQL can keep a row and its parent in one tenant");
        }
    }
}
