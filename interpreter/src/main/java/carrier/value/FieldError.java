package carrier.value;

/** What is wrong with one field, named by its path such as {@code lines[0].quantity}. The whole value is {@code ""}. */
public record FieldError(String field, String message) {
    /** As in "quantity must be at least 1". */
    public String clause() {
        return (field + " " + message).strip();
    }
}
