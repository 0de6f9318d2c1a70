package carrier.schema;

import carrier.database.Work;

/**
 * What lies on top of the tables and depends on them, such as views. It comes off before the tables change and goes on
 * afterwards, in the same transaction and under the lock that replicas share. Carrier's own tables are current by then.
 */
public interface Overlay {
    /** Whether it is in place as it is wanted. Asked only when the tables need no change, and changes nothing. */
    boolean isCurrent(Work work);

    /** Removes whatever would stand in the way of a change to the tables. It may already be off. */
    void takeOff(Work work);

    /** Puts it in place, whether or not it was taken off. Whatever this throws undoes the whole transaction. */
    void putOn(Work work);

    /** Makes do with what a newer program has put in place, and changes nothing. */
    default void leaveAsItIs(Work work) {}
}
