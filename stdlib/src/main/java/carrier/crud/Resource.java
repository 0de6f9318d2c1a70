package carrier.crud;

import carrier.database.Work;
import carrier.endpoint.Endpoint;
import carrier.endpoint.Endpoint.Handler;
import carrier.endpoint.Endpoint.Request;
import carrier.endpoint.Reply;
import carrier.eval.Isolation;
import carrier.model.RowForm;
import carrier.model.query.Choice;
import carrier.model.query.ListParameters;
import carrier.model.store.Store;
import carrier.model.store.Viewer;
import carrier.program.Column;
import carrier.program.Crud;
import carrier.program.Listing.Scope;
import carrier.program.Method;
import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.RecordValue;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The endpoints of one crud. */
final class Resource {
    private final Crud crud;
    private final Model model;
    private final Store store;
    private final Viewer viewer;
    private final Bodies bodies;
    private final RecordType page;

    /** What sets one endpoint apart from the others of its crud. */
    private record Action(
            String verb,
            RecordType query,
            @Nullable Type body,
            Type result,
            int status,
            List<Integer> problems,
            Handler handler) {}

    Resource(Crud crud, Store store, Bodies bodies, RecordType page) {
        this.crud = crud;
        this.store = store;
        this.bodies = bodies;
        this.page = page;
        model = crud.model();
        viewer = store.viewer(crud.view());
    }

    List<Endpoint> endpoints(Crud.Entry entry) {
        return entry.operation().methods().stream()
                .map(method -> endpoint(entry, method))
                .toList();
    }

    private Endpoint endpoint(Crud.Entry entry, Method method) {
        Action action = switch (entry.operation()) {
            case LIST -> list(ScopeGuard.of(crud, entry));
            case GET -> get(ScopeGuard.of(crud, entry));
            case CREATE -> create();
            case UPDATE ->
                method == Method.PUT ? update("replace", bodies.replace()) : update("update", bodies.update());
            case DELETE -> delete();
            case RESTORE -> restore();
        };
        boolean ofOneRow = entry.operation() != Crud.Operation.LIST && entry.operation() != Crud.Operation.CREATE;
        RecordType params = ofOneRow
                ? RecordType.inline(
                        List.of(Field.of(model.key().name(), model.key().field().type())))
                : RecordType.EMPTY;
        String intent = entry.intent() != null ? entry.intent() : crud.intent();
        return new Endpoint(
                method,
                crud.pathOf(entry.operation()),
                entry.protection(),
                entry.gate(),
                entry.idempotent() ? Isolation.READ_COMMITTED : null,
                new Endpoint.Inputs(params, action.query(), RecordType.EMPTY, action.body(), true),
                action.result(),
                action.status(),
                new Endpoint.Notes(action.verb() + model.name(), model.name(), intent, problems(action)),
                action.handler());
    }

    /** A policy can refuse any of them. */
    private List<Integer> problems(Action action) {
        return model.policy() == null
                ? action.problems()
                : Stream.concat(Stream.of(403), action.problems().stream())
                        .distinct()
                        .toList();
    }

    private Action list(ScopeGuard scopes) {
        ListParameters parameters = new ListParameters(model, crud.listing());
        RecordType query = Queries.list(model, crud.listing(), parameters);
        return new Action("list", query, null, page, 200, List.of(403), (request, host) -> {
            Work work = Work.of(host);
            Scope scope = parameters.scope(request.query().get(query.indexOf("scope")));
            if (scope != crud.listing().scope()) {
                scopes.require(scope, work);
            }
            RecordValue rows = store.pages().read(work, parameters.read(name -> {
                int place = query.indexOf(name);
                return place < 0 ? null : request.query().get(place);
            }));
            return viewer.page(work, rows);
        });
    }

    private Action get(ScopeGuard scopes) {
        return new Action("get", Queries.GET, null, crud.item(), 200, List.of(403, 404), (request, host) -> {
            Work work = Work.of(host);
            Scope scope = Objects.requireNonNullElse(
                    Choice.SCOPE.readIfGiven(request.query().get(0)), Scope.ACTIVE);
            scopes.require(scope, work);
            return viewer.row(work, store.reads().get(work, key(request), scope));
        });
    }

    private Action create() {
        RowForm form = bodies.create();
        String location = Locations.under(crud.path());
        int key = model.key().index();
        return new Action("create", RecordType.EMPTY, form.type(), model.type(), 201, List.of(409), (request, host) -> {
            RecordValue row = store.inserts().create(Work.of(host), form.asRow(Values.record(request.body())));
            String text = ScalarText.of(Objects.requireNonNull(row.get(key)));
            host.service(Reply.class).setHeader("Location", location + Locations.encode(text));
            return row;
        });
    }

    private Action update(String verb, RowForm form) {
        Column version = model.column(Column.Purpose.VERSION);
        Handler handler = (request, host) -> {
            RecordValue changes = form.asRow(Values.record(request.body()));
            Long expected = version == null ? null : (Long) changes.get(version.index());
            return store.updates().patch(Work.of(host), key(request), changes, expected);
        };
        return new Action(verb, RecordType.EMPTY, form.type(), model.type(), 200, List.of(404, 409), handler);
    }

    private Action delete() {
        return new Action("delete", RecordType.EMPTY, null, Special.VOID, 204, List.of(404, 409), (request, host) -> {
            store.deletions().delete(Work.of(host), key(request));
            return null;
        });
    }

    private Action restore() {
        Handler handler = (request, host) -> store.restorations().restore(Work.of(host), key(request));
        return new Action("restore", RecordType.EMPTY, null, model.type(), 200, List.of(404, 409, 422), handler);
    }

    private static Object key(Request request) {
        return Objects.requireNonNull(request.params().get(0));
    }
}
