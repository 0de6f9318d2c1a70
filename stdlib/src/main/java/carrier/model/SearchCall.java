package carrier.model;

import carrier.database.Work;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.model.query.Choice;
import carrier.model.query.ListParameters;
import carrier.model.query.PageRequest;
import carrier.model.query.PageTypes;
import carrier.program.Crud;
import carrier.program.Listing;
import carrier.program.Listing.Filter;
import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code M.search}: a crud's list as a call, with the filters and searchable fields of all the model's cruds. */
final class SearchCall {
    private final Model model;
    private final Listing listing;
    private final ListParameters parameters;

    /** The call's parameters, as the fields of a record so that they can be found by name. */
    private final RecordType signature;

    SearchCall(Model model, List<Crud> cruds) {
        this.model = model;
        listing = merged(cruds);
        parameters = new ListParameters(model, listing);
        List<Field> fields = new ArrayList<>(List.of(Field.of("q", Scalar.STRING)));
        listing.filters().forEach(filter -> fields.add(Field.of(filter.parameter(), ListParameters.operand(filter))));
        fields.addAll(List.of(parameters.page(), parameters.perPage()));
        List.of("sort", "direction", "scope").forEach(name -> fields.add(Field.of(name, Scalar.STRING)));
        signature = RecordType.inline(fields);
    }

    Builtin builtin() {
        Builtin.Builder search = Builtin.of(
                Effect.READ, "search", "One page, as the model's `crud` lists it. A `null` argument is left out.");
        signature
                .fields()
                .forEach(field -> search.takes(field.name(), field.type().optional(), null));
        return search.gives(PageTypes.ofSearch(model)).binds(this::bind);
    }

    private Body bind(CallSite site) {
        for (Choice<?> choice : List.of(parameters.sorts(), Choice.DIRECTION, Choice.SCOPE)) {
            Signatures.check(site, signature.indexOf(choice.parameter()), choice);
        }
        int q = signature.indexOf("q");
        if (site.isGiven(q) && listing.searchable().isEmpty()) {
            site.error(
                    q,
                    "invalid-argument",
                    "`" + model.name() + "` has no searchable fields for `q` to look in",
                    "list them in its `crud`, as in `searchable { name }`");
        }
        return arguments -> {
            PageRequest request = parameters.read(name -> {
                int place = signature.indexOf(name);
                return place < 0 ? null : arguments.get(place);
            });
            return Models.store(arguments.host(), model).pages().read(Work.of(arguments.host()), request);
        };
    }

    /** The defaults are those of the first crud that lists; of two filters with one name, the first counts. */
    private static Listing merged(List<Crud> cruds) {
        Listing first = cruds.stream()
                .filter(crud -> crud.entry(Crud.Operation.LIST) != null)
                .findFirst()
                .or(() -> cruds.stream().findFirst())
                .map(Crud::listing)
                .orElse(Listing.DEFAULT);
        Map<String, Filter> filters = new LinkedHashMap<>();
        cruds.forEach(crud -> crud.listing().filters().forEach(each -> filters.putIfAbsent(each.parameter(), each)));
        return new Listing(
                first.pageSize(),
                first.maxPageSize(),
                first.sort(),
                first.descending(),
                first.scope(),
                List.copyOf(filters.values()),
                cruds.stream()
                        .flatMap(crud -> crud.listing().searchable().stream())
                        .distinct()
                        .toList());
    }
}
