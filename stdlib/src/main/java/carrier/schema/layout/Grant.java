package carrier.schema.layout;

import carrier.program.Policy;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One rule of a policy, in terms of columns. It admits whoever one of its parts does.
 *
 * @param ways {@code null} if there are none
 */
public record Grant(
        boolean everyone,
        boolean authenticated,
        boolean owner,
        List<String> roles,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Way> ways) {
    static final Grant OWNER = new Grant(false, false, true, List.of(), null);

    /** Admits whoever passes all of its parts. The caller must have one role of each list. */
    record Way(
            boolean authenticated,
            boolean owner,
            List<List<String>> roles,
            List<Match> matches,
            List<Members> members,
            List<Through> parents) {
        /** Whether it is nothing but {@code parent column}. */
        boolean isOnly(String column) {
            return !authenticated
                    && !owner
                    && roles.isEmpty()
                    && matches.isEmpty()
                    && members.isEmpty()
                    && parents.stream().allMatch(parent -> parent.column().equals(column));
        }

        Way renamed(UnaryOperator<String> rename) {
            return new Way(
                    authenticated,
                    owner,
                    roles,
                    matches.stream().map(match -> match.renamed(rename)).toList(),
                    members,
                    parents.stream()
                            .map(parent -> new Through(rename.apply(parent.column()), parent.entry()))
                            .toList());
        }
    }

    /**
     * A value of a {@code where} rule.
     *
     * @param value as a constant of SQL, unless it is null
     */
    public record Match(String column, @Nullable String value) {
        Match renamed(UnaryOperator<String> rename) {
            return new Match(rename.apply(column), value);
        }

        public String sql() {
            return Names.quote(column) + (value == null ? " is null" : " = " + value);
        }
    }

    /** A {@code member} rule, and the function that gives the keys of the caller's rows under it. */
    public record Members(
            String function,
            String table,
            String row,
            String rowType,
            String user,
            String userType,
            @Nullable String deletedAt) {
        /** The query for the keys of the rows that have a user as a member. */
        public String keysOf(String member) {
            return "select " + Names.quote(row) + " from " + Names.table(table) + " where " + Names.quote(user) + " = "
                    + member
                    + " and " + Names.quote(row) + " is not null"
                    + (deletedAt == null ? "" : " and " + Names.quote(deletedAt) + " is null");
        }
    }

    /** A {@code parent} rule. */
    record Through(String column, Policy.Entry entry) {}

    List<Way> allWays() {
        return ways == null ? List.of() : ways;
    }

    Grant renamed(UnaryOperator<String> rename) {
        return ways == null
                ? this
                : new Grant(
                        everyone,
                        authenticated,
                        owner,
                        roles,
                        ways.stream().map(way -> way.renamed(rename)).toList());
    }

    Grant withoutWays() {
        return new Grant(everyone, authenticated, owner, roles, null);
    }
}
