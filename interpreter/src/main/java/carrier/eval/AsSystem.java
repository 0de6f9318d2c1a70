package carrier.eval;

import carrier.value.ScalarText;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code system { }} and {@code system(tenant: t) { }}. */
public final class AsSystem extends Step {
    private final @Nullable Node tenant;
    private final Step body;

    public AsSystem(@Nullable Node tenant, Step body) {
        this.tenant = tenant;
        this.body = body;
    }

    @Override
    public Flow execute(Frame frame) {
        String within = tenant == null ? null : ScalarText.of(Objects.requireNonNull(tenant.evaluate(frame)));
        return frame.run.host.asSystem(within, () -> body.execute(frame));
    }
}
