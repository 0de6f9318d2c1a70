package carrier.model.query;

import carrier.program.Column;
import carrier.program.Listing.Scope;
import carrier.program.Model;
import carrier.schema.layout.Paths;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conditions that a row must all meet. The tests are the shape of its SQL, and each has an operand to bind. */
public record Where(List<Test> tests, List<@Nullable Object> operands) {
    public static final Where ANY = new Where(List.of(), List.of());

    /** Holds if it does for any of the columns, which are given by their index; so with none, it never holds. */
    public record Test(List<Integer> columns, Operator operator, List<Paths.Path> paths) {
        public Test(List<Integer> columns, Operator operator) {
            this(columns, operator, List.of());
        }

        public static Test of(Column column, Operator operator) {
            return new Test(List.of(column.index()), operator);
        }
    }

    /** The row with a key, whether it is live or not. */
    public static Where key(Model model, Object key) {
        return ANY.and(model.key(), Operator.EQUAL, key);
    }

    public Where and(Column column, Operator operator, @Nullable Object operand) {
        return and(Test.of(column, operator), operand);
    }

    public Where and(Test test, @Nullable Object operand) {
        List<Test> moreTests = new ArrayList<>(tests);
        moreTests.add(test);
        List<@Nullable Object> moreOperands = new ArrayList<>(operands);
        moreOperands.add(operand);
        return new Where(moreTests, moreOperands);
    }

    /** The same rows, for a statement that runs under row security. */
    public Where underPolicy() {
        return and(new Test(List.of(), Operator.UNDER_POLICY), null);
    }

    /** Narrowed to the rows that one of the paths leads to. */
    public Where along(List<Paths.Path> paths) {
        return and(new Test(List.of(), Operator.ALONG_PATHS, paths), null);
    }

    /** Narrowed to the rows that the caller may write, under a policy that shares them. */
    public Where writable() {
        return and(new Test(List.of(), Operator.WRITABLE), null);
    }

    /** Narrowed to no row. */
    public Where never() {
        return and(new Test(List.of(), Operator.IS_NULL), null);
    }

    /** Narrowed to a scope. Every row of a model that is not soft-deleted is active. */
    public Where within(Model model, Scope scope) {
        Column deletedAt = model.column(Column.Purpose.DELETED_AT);
        List<Integer> columns = deletedAt == null ? List.of() : List.of(deletedAt.index());
        return switch (scope) {
            case ALL -> this;
            case ACTIVE -> deletedAt == null ? this : and(new Test(columns, Operator.IS_NULL), null);
            case DELETED -> and(new Test(columns, Operator.IS_NOT_NULL), null);
        };
    }
}
