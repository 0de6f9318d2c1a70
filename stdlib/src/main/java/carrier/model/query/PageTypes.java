package carrier.model.query;

import carrier.program.Model;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import java.util.List;

/** The types of a page of rows. */
public final class PageTypes {
    private static final Field TOTAL = Field.of("total", Scalar.INT).withIntent("How many rows match, on all pages.");
    private static final RecordType COUNTED_INFO = RecordType.inline(info(TOTAL));
    private static final RecordType LIST_INFO =
            RecordType.builtIn("PageInfo", "Where a page stands in its list.", info(TOTAL.absentable()));

    private PageTypes() {}

    /** What {@code M.search} gives, which always has its total. */
    public static RecordType ofSearch(Model model) {
        return RecordType.inline(page(model.type(), COUNTED_INFO));
    }

    /** What a list of these items gives over HTTP. */
    public static RecordType ofList(String name, RecordType item) {
        return RecordType.builtIn(name + "Page", "One page of a list.", page(item, LIST_INFO));
    }

    private static List<Field> page(RecordType item, RecordType info) {
        return List.of(Field.of("items", item.array()), Field.of("page_info", info));
    }

    private static List<Field> info(Field total) {
        return List.of(
                Field.of("page", Scalar.INT),
                Field.of("per_page", Scalar.INT),
                total,
                Field.of("has_more", Scalar.BOOL),
                Field.of("next_cursor", Scalar.STRING.optional())
                        .withIntent("The `cursor` of the next page; `null` on the last."));
    }
}
