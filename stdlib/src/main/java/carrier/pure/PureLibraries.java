package carrier.pure;

import carrier.library.Library;
import java.util.List;

/** The namespaces of this package, in the order of the manual. */
public final class PureLibraries {
    private PureLibraries() {}

    public static List<Library> all() {
        return List.of(
                new StringLibrary(),
                new ArrayLibrary(),
                new MapLibrary(),
                new JsonLibrary(),
                new MathLibrary(),
                new DecimalLibrary(),
                new TimeLibrary(),
                new DateLibrary(),
                new DurationLibrary(),
                new UuidLibrary(),
                new CryptoLibrary(),
                new UrlLibrary(),
                new Base64Library(),
                new FileLibrary());
    }
}
