package carrier.check.code;

import carrier.eval.ArgumentList;
import carrier.eval.Node;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Parameter;
import carrier.types.Field;
import carrier.types.Type;
import carrier.types.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What a call calls. */
sealed interface Callee {
    /** As a program writes it. */
    String name();

    List<Parameter> parameters();

    Type result();

    boolean isPure();

    default boolean readsEnvironment() {
        return this instanceof Provided provided && provided.owner().isEmpty() && name().startsWith("env");
    }

    default List<String> parameterNames() {
        return parameters().stream().map(Parameter::name).toList();
    }

    /** One of the program's functions or actions. */
    record Own(Procedure procedure) implements Callee {
        @Override
        public String name() {
            return procedure.name();
        }

        @Override
        public List<Parameter> parameters() {
            return procedure.parameters().stream().map(Own::parameter).toList();
        }

        private static Parameter parameter(Field field) {
            return new Parameter(field.name(), field.type(), Parameter.Kind.VALUE, field.defaultValue(), null);
        }

        @Override
        public Type result() {
            return procedure.result();
        }

        @Override
        public boolean isPure() {
            return procedure.kind().isPure();
        }
    }

    /** A {@code distinct} type or a variant with fields, and how its arguments become its value. */
    record Maker(String name, List<Parameter> parameters, Type result, Function<List<ArgumentList.Item>, Node> node)
            implements Callee {
        @Override
        public boolean isPure() {
            return true;
        }
    }

    /** A built-in of a namespace, a model or an enum; or of none, when the owner is empty. */
    record Provided(String owner, boolean ofModel, Builtin builtin) implements Callee {
        /** This built-in for a call with so many arguments: one that takes the rest gets a parameter for each. */
        Provided spreadOver(int arguments) {
            List<Parameter> declared = builtin.parameters();
            int fixed = declared.size() - 1;
            if (fixed < 0 || declared.get(fixed).kind() != Parameter.Kind.REST) {
                return this;
            }
            List<Parameter> all = new ArrayList<>(declared.subList(0, fixed));
            for (int i = 1; all.size() < arguments; i++) {
                all.add(Parameter.required("$" + i, new TypeVariable("$" + i, TypeVariable.Bound.ANY)));
            }
            return new Provided(
                    owner,
                    ofModel,
                    new Builtin(
                            builtin.name(), builtin.doc(), builtin.effect(), all, builtin.result(), builtin.binder()));
        }

        @Override
        public String name() {
            return owner.isEmpty() ? builtin.name() : owner + "." + builtin.name();
        }

        @Override
        public List<Parameter> parameters() {
            return builtin.parameters();
        }

        @Override
        public Type result() {
            return builtin.result();
        }

        @Override
        public boolean isPure() {
            return builtin.effect() == Effect.PURE;
        }
    }
}
