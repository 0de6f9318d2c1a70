package carrier.model.store;

import carrier.program.Column;

/** A {@code @belongs_to} between two models, which may be the same. The column is the child's. */
record Relation(Table child, Column column, Table parent, boolean cascade) {
    /** Whether a soft delete of the parent soft-deletes the child, which a restore undoes. */
    boolean cascadesSoftly() {
        return cascade && child.model().isSoftDeleted();
    }

    /** Whether the foreign key keeps a child in its parent's tenant. */
    boolean sharesTenant() {
        Column ours = child.tenant();
        Column theirs = parent.tenant();
        return ours != null && theirs != null && ours.type() == theirs.type();
    }
}
