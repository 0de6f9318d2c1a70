package carrier.crud;

import carrier.endpoint.Endpoint;
import carrier.model.Models;
import carrier.model.query.PageTypes;
import carrier.program.Crud;
import carrier.program.Program;
import carrier.types.RecordType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Describes the endpoints of a program's cruds. */
public final class CrudEndpoints {
    private CrudEndpoints() {}

    /** They can be built with no database. Cruds of one model share its body and page types. */
    public static List<Endpoint> of(Program program, Models models) {
        Map<Integer, Bodies> bodies = new HashMap<>();
        Map<RecordType, RecordType> pages = new HashMap<>();
        List<Endpoint> endpoints = new ArrayList<>();
        for (Crud crud : program.cruds()) {
            int model = crud.model().index();
            Resource resource = new Resource(
                    crud,
                    models.store(crud.model()).audited(),
                    bodies.computeIfAbsent(model, index -> Bodies.of(crud.model())),
                    pages.computeIfAbsent(crud.item(), item -> PageTypes.ofList(item.toString(), item)));
            crud.entries().forEach(entry -> endpoints.addAll(resource.endpoints(entry)));
        }
        return List.copyOf(endpoints);
    }
}
