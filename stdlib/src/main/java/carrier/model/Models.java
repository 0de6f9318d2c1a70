package carrier.model;

import carrier.eval.Host;
import carrier.model.store.Store;
import carrier.program.Model;
import carrier.program.Program;
import java.util.List;

/** The stores of a program's models. It is the service that model calls ask their host for. */
public final class Models {
    private final List<Store> stores;

    private Models(List<Store> stores) {
        this.stores = stores;
    }

    /** Renders no SQL and needs no database, so it is cheap for any number of models. */
    public static Models link(Program program) {
        return new Models(Store.of(program));
    }

    public Store store(Model model) {
        return stores.get(model.index());
    }

    static Store store(Host host, Model model) {
        return host.service(Models.class).store(model);
    }
}
