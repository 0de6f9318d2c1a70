package carrier.fuzz;

import java.util.List;
import java.util.stream.Stream;

/** A parser, with what must hold for any input to it. */
public interface FuzzTarget {
    /** Inputs to start from. */
    Stream<String> seeds();

    /** Pieces worth inserting, beyond the words that are common in the seeds. */
    default List<String> words() {
        return List.of();
    }

    /** Whatever it throws is a finding. It tells whether the parser accepted the input. */
    boolean accepts(byte[] input) throws Exception;
}
