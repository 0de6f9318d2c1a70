package carrier.deployment;

import carrier.diagnostic.Source;
import java.util.List;

/**
 * What a project has for its database beside the program, each list in the order of the files' names.
 *
 * @param sql the files {@code sql/*.sql}
 * @param migrations the files {@code migrations/*.sql}, and their {@code .json} snapshots
 */
public record Scripts(List<Source> sql, List<Source> migrations) {
    public static final Scripts NONE = new Scripts(List.of(), List.of());
}
