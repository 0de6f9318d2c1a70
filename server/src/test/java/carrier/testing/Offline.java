package carrier.testing;

import carrier.deployment.Deployment;
import carrier.deployment.Scripts;
import carrier.program.Program;

/** Links a program that needs no database, as {@code carrier test} would. */
public final class Offline {
    private Offline() {}

    public static Deployment link(Program program) {
        Fixtures fixtures = new Fixtures(name -> null, () -> {
            throw new IllegalStateException("There is no database here");
        });
        return Deployment.link(program, Scripts.NONE, fixtures.facilities());
    }
}
