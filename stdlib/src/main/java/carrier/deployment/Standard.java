package carrier.deployment;

import carrier.auth.AuthLibrary;
import carrier.library.Library;
import carrier.library.ModelLibrary;
import carrier.logs.LogsLibrary;
import carrier.model.ModelCalls;
import carrier.pure.PureLibraries;
import carrier.sql.DbLibrary;
import carrier.sql.SqlLibrary;
import java.util.List;
import java.util.stream.Stream;

/** The built-ins that a {@link Deployment} can run. */
public final class Standard {
    private Standard() {}

    public static List<Library> libraries() {
        return Stream.concat(
                        PureLibraries.all().stream(),
                        Stream.of(new LogsLibrary(), new AuthLibrary(), new SqlLibrary(), new DbLibrary()))
                .toList();
    }

    public static ModelLibrary modelCalls() {
        return new ModelCalls();
    }
}
