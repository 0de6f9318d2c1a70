package carrier.schema;

import carrier.database.Database;
import carrier.database.Work;
import carrier.program.Program;
import java.util.List;

/** Applies a program that has no migration files, and nothing on top of its tables. */
public final class TestSchema {
    public static final Overlay NO_OVERLAY = new Overlay() {
        @Override
        public boolean isCurrent(Work work) {
            return true;
        }

        @Override
        public void takeOff(Work work) {}

        @Override
        public void putOn(Work work) {}
    };

    private TestSchema() {}

    public static List<String> apply(Database database, Program program, List<OwnTables> own) {
        return Schema.apply(database, program, own, List.of(), NO_OVERLAY);
    }
}
