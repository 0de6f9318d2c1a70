package carrier.csv;

import carrier.value.FieldError;
import java.util.ArrayList;
import java.util.List;

/** Collects what is wrong with a file, so that one upload shows all there is to correct. */
final class Faults {
    private static final int MOST_LISTED = 100;

    private final List<FieldError> errors = new ArrayList<>();
    private String first = "";

    /** The column is empty for a fault of the whole row. */
    void add(int row, String column, String message) {
        if (errors.size() == MOST_LISTED) {
            throw Rows.refusal(first + " (and more; the first 100 errors are listed)")
                    .withErrors(errors);
        }
        if (errors.isEmpty()) {
            first = "Row " + row + (column.isEmpty() ? " " : ", column `" + column + "` ") + message;
        }
        errors.add(new FieldError(column, (column.isEmpty() ? "row " : "in row ") + row + " " + message));
    }

    void failIfAny() {
        if (!errors.isEmpty()) {
            throw Rows.refusal(errors.size() == 1 ? first : first + " (and " + (errors.size() - 1) + " more)")
                    .withErrors(errors);
        }
    }
}
