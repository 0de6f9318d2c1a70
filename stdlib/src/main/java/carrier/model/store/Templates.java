package carrier.model.store;

import carrier.program.Model;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.function.Function;

/** The rendered statements of one program. Callers choose filters and fields, so the number of shapes needs a bound. */
final class Templates {
    private static final int MOST_CHARACTERS = 2 << 20;

    private record Key(int model, Record shape) {}

    private final Cache<Key, Template<?>> rendered = Caffeine.newBuilder()
            .maximumWeight(MOST_CHARACTERS)
            .weigher((Key key, Template<?> template) -> template.sql().length())
            .executor(Runnable::run)
            .build();

    @SuppressWarnings("unchecked") // Each class of shape is rendered in one place, for one type of input.
    <I> Template<I> get(Model model, Record shape, Function<Binds<I>, Fragment> render) {
        return (Template<I>) rendered.get(new Key(model.index(), shape), key -> Template.render(model, render));
    }
}
