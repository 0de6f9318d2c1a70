package carrier.model.query;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.fuzz.FuzzTarget;
import carrier.fuzz.Oracle;
import carrier.fuzz.Seeds;
import carrier.program.Column;
import carrier.program.Model;
import carrier.value.Failure;
import carrier.value.RecordValue;
import java.util.List;
import java.util.stream.Stream;

/** A list's cursor. Its seal has no key, so the input is also forged into one: a page, a key and a value, a line each. */
public final class CursorFuzz implements FuzzTarget {
    private final List<Model> models = Seeds.program().models();

    @Override
    public Stream<String> seeds() {
        return Seeds.literals("ScalarParserTest").flatMap(value -> Stream.of("2\n7\n" + value, value + "\n7"));
    }

    @Override
    public List<String> words() {
        return Oracle.EDGES;
    }

    @Override
    public boolean accepts(byte[] input) {
        String text = new String(input, UTF_8);
        String[] parts = text.split("\n", 3);
        boolean accepted = false;
        for (Model model : models) {
            for (Column column : Order.sortable(model)) {
                Order order = new Order(column.index(), false);
                require(read(text, model, order) == null, "a cursor with no seal was taken", text);
                if (parts.length > 1 && parts[0].matches("-?[0-9]{1,18}|" + Long.MAX_VALUE)) {
                    Position forged = new Position(parts.length > 2 ? parts[2] : null, parts[1]);
                    accepted |= accepts(new Cursor(Long.parseLong(parts[0]), forged).write(model, order), model, order);
                }
            }
        }
        return accepted;
    }

    private static boolean accepts(String text, Model model, Order order) {
        Cursor cursor = read(text, model, order);
        if (cursor != null) {
            require(cursor.page() > 0 && cursor.page() < Long.MAX_VALUE, "a page with no next one", cursor);
            require(Oracle.isText(cursor.toString()), "PostgreSQL cannot take it", cursor);
            String again = cursor.write(model, order);
            Cursor reread = read(again, model, order, cursor.after().value());
            require(reread != null && reread.write(model, order).equals(again), "a cursor changed", cursor);
            require(read(text, model, new Order(order.column(), true)) == null, "it fits another order", cursor);
        }
        return cursor != null;
    }

    private static Cursor read(String text, Model model, Order order) {
        return read(text, model, order, null);
    }

    private static Cursor read(String text, Model model, Order order, Object storedValue) {
        try {
            return Cursor.read(
                    text,
                    model,
                    order,
                    key -> new RecordValue(new Object[model.columns().size()]).with(order.column(), storedValue));
        } catch (Failure failure) {
            Oracle.refusal(failure, 400);
            return null;
        }
    }
}
