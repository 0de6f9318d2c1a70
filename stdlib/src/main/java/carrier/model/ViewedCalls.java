package carrier.model;

import carrier.database.Work;
import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.Parameter;
import carrier.model.store.Viewer;
import carrier.program.View;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a model's reads their last parameter, {@code as}. */
final class ViewedCalls {
    private interface Shaping {
        Object apply(Viewer viewer, Work work, Object result);
    }

    private static final Shaping ROW = (viewer, work, row) -> viewer.row(work, Values.record(row));
    private static final Map<String, Shaping> SHAPINGS = Map.of(
            "get",
            ROW,
            "find",
            ROW,
            "all",
            (viewer, work, rows) -> viewer.rows(work, Values.list(rows)),
            "search",
            (viewer, work, page) -> viewer.page(work, Values.record(page)));

    private ViewedCalls() {}

    /** The call with {@code as}, if it is one that takes it. */
    static Builtin of(Builtin call) {
        Shaping shaping = SHAPINGS.get(call.name());
        if (shaping == null) {
            return call;
        }
        List<Parameter> parameters = new ArrayList<>(call.parameters());
        parameters.add(Parameter.viewName("as"));
        return new Builtin(
                call.name(),
                call.doc(),
                call.effect(),
                List.copyOf(parameters),
                call.result(),
                site -> body(call.binder().apply(site), site.view(), shaping));
    }

    private static Body body(Body plain, @Nullable View view, Shaping shaping) {
        if (view == null) {
            return plain;
        }
        return arguments -> {
            Object result = plain.call(arguments);
            Viewer viewer = Models.store(arguments.host(), view.model()).viewer(view);
            return result == null ? null : shaping.apply(viewer, Work.of(arguments.host()), result);
        };
    }
}
