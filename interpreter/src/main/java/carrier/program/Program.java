package carrier.program;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked program. Its lists are in the order of the sources' paths, then of the text.
 *
 * @param types the named record types; a model's type is in its model
 * @param tests none unless it was checked with its tests
 * @param databaseCalls the built-ins that it calls and that use the database, named as {@code auth.login}
 */
public record Program(
        List<Source> sources,
        Service service,
        List<Auth> auths,
        List<Provider> providers,
        List<Role> roles,
        List<Import> imports,
        List<EnumType> enums,
        List<UnionType> unions,
        List<DistinctType> distincts,
        List<RecordType> types,
        List<Model> models,
        List<Crud> cruds,
        List<Protocol> protocols,
        List<Function> functions,
        List<Route> routes,
        List<Middleware> middleware,
        List<EventStream> streams,
        List<Client> clients,
        Background background,
        List<Variable> variables,
        List<SystemUse> systemUses,
        List<Assumption> assumptions,
        List<TestBlock> tests,
        List<Slot> slots,
        List<Obligation> obligations,
        Set<String> databaseCalls) {

    /** The service. Its settings are named with their section, as {@code openapi.title} and {@code server.port}. */
    public record Service(
            String name,
            @Nullable String intent,
            Settings settings,
            @Nullable ErrorFormat errors,
            Span span) {}

    /** An {@code auth jwt}. It has either the setting {@code secret} or {@code algorithm}. */
    public record Auth(String name, @Nullable String intent, Settings settings, Span span) {}

    /** A {@code role}. */
    public record Role(
            String name, @Nullable String title, @Nullable String intent, Span span) {}

    /** An {@code import}, with the path of the file that it names, relative to the project root. */
    public record Import(String path, Span span) {}

    /** A {@code fn}, or an {@code action} when it is not pure. */
    public record Function(
            String name, boolean pure, @Nullable String intent, List<Field> parameters, Type result, Span span) {}

    /** One use of {@code env}, or of {@code env_int} when it is an integer. With no default it is required. */
    public record Variable(String name, boolean integer, boolean required, Span span) {}

    /** A {@code system} block, in the function or route of that name. */
    public record SystemUse(String routine, boolean withinTenant, Span span) {}

    /** A call of {@code auth.assume}, in the middleware of that name. */
    public record Assumption(String middleware, Span span) {}

    /** What one library has left for the linker to verify. */
    public <T extends Obligation> List<T> obligations(Class<T> kind) {
        return obligations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public boolean needsDatabase() {
        return !models.isEmpty()
                || !background.jobs().isEmpty()
                || !databaseCalls.isEmpty()
                || !streams.isEmpty()
                || !providers.isEmpty()
                || routes.stream().anyMatch(Route::idempotent);
    }

    /** The declared streams, and that of each served protocol. */
    public List<EventStream> servedStreams() {
        Stream<EventStream> changes = protocols.stream()
                .flatMap(protocol -> Stream.ofNullable(protocol.service()).map(at -> Changes.stream(protocol, at)));
        return Stream.concat(streams.stream(), changes).toList();
    }

    /** The ways in which a model's rows are listed. */
    public List<Listing> listingsOf(Model model) {
        return Stream.concat(
                        crudsOf(model).stream().map(Crud::listing),
                        protocols.stream()
                                .filter(protocol -> protocol.model().index() == model.index())
                                .map(Protocol::listing))
                .toList();
    }

    /** The crud declarations of a model. */
    public List<Crud> crudsOf(Model model) {
        return cruds.stream()
                .filter(crud -> crud.model().index() == model.index())
                .toList();
    }
}
