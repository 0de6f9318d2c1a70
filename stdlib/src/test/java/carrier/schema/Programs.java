package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.check.Checker;
import carrier.deployment.Standard;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.program.Program;
import java.util.List;

/** Checks the declarations of a test into a program. */
final class Programs {
    private static final Checker CHECKER = new Checker(Standard.vocabulary());

    private Programs() {}

    static Program of(String declarations) {
        Diagnostics diagnostics = new Diagnostics();
        Program program =
                CHECKER.check(List.of(new Source("main.carrier", "service Test {}\n" + declarations)), diagnostics);
        assertThat(program).as(Renderer.render(diagnostics.all())).isNotNull();
        return program;
    }
}
