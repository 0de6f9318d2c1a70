package carrier.library;

import carrier.program.Crud;
import carrier.program.Model;
import java.util.List;

/** Supplies the calls of a model, such as {@code Doctor.get}. */
@FunctionalInterface
public interface ModelLibrary {
    /**
     * The calls of one model. A check asks once, and only if the program calls the model. The program may still have
     * errors elsewhere, so the work of running a call belongs at link time.
     */
    List<Builtin> calls(Model model, List<Crud> cruds);
}
