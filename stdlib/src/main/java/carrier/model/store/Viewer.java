package carrier.model.store;

import carrier.database.Work;
import carrier.program.View;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what was read of a model into a view of it. With no view, it is left as it is. */
public final class Viewer {
    private final Table table;
    private final @Nullable View view;

    Viewer(Table table, @Nullable View view) {
        this.table = table;
        this.view = view;
    }

    public List<RecordValue> rows(Work work, List<?> rows) {
        List<RecordValue> records = rows.stream().map(Values::record).toList();
        return view == null ? records : new Nesting(work, view).of(table, records);
    }

    public RecordValue row(Work work, RecordValue row) {
        return view == null ? row : rows(work, List.of(row)).get(0);
    }

    /** For what {@link Pages} gives, whose cursor is made by then, so a view need not have the key or the sorted field. */
    public RecordValue page(Work work, RecordValue page) {
        return view == null ? page : page.with(0, rows(work, Values.list(page.get(0))));
    }
}
