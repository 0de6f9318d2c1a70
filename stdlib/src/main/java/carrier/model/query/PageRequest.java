package carrier.model.query;

import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param page from 1
 * @param counted whether the total is wanted
 * @param cursor where the page starts, in place of its number; such a page is never counted
 */
public record PageRequest(
        Where where,
        Order order,
        long page,
        long perPage,
        boolean counted,
        @Nullable String cursor) {
    public PageRequest narrowed(Where narrower) {
        return new PageRequest(narrower, order, page, perPage, counted, cursor);
    }
}
