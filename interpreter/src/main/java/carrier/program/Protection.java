package carrier.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who may call an endpoint: anyone, if there is no auth; else its tokens with any of the roles, if there are some. */
public record Protection(@Nullable String auth, List<String> roles) {
    public static final Protection PUBLIC = new Protection(null, List.of());

    public boolean isPublic() {
        return auth == null;
    }
}
