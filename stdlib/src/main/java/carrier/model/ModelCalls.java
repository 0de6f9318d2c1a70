package carrier.model;

import carrier.library.Builtin;
import carrier.library.ModelLibrary;
import carrier.program.Crud;
import carrier.program.Model;
import java.util.ArrayList;
import java.util.List;

/** The calls that every model has, with signatures made from its fields. */
public final class ModelCalls implements ModelLibrary {
    @Override
    public List<Builtin> calls(Model model, List<Crud> cruds) {
        List<Builtin> calls = new ArrayList<>(reads(model));
        calls.add(new SearchCall(model, cruds).builtin());
        calls.addAll(new WriteCalls(model).builtins());
        calls.replaceAll(ViewedCalls::of);
        return calls;
    }

    public static List<Builtin> reads(Model model) {
        return new ReadCalls(model).builtins();
    }
}
