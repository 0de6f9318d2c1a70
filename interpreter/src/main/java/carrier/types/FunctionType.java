package carrier.types;

import java.util.List;
import java.util.stream.Collectors;

/** The type of a built-in's parameter that takes {@code x => expression}. Programs cannot name it. */
public record FunctionType(List<Type> parameters, Type result) implements Type {
    public static FunctionType of(Type parameter, Type result) {
        return new FunctionType(List.of(parameter), result);
    }

    @Override
    public String toString() {
        String list = parameters.stream().map(Type::toString).collect(Collectors.joining(", "));
        return (parameters.size() == 1 ? list : "(" + list + ")") + " => " + result;
    }
}
