package carrier.generate;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.library.Builtin;
import carrier.library.Effect;
import carrier.library.Parameter;
import carrier.program.Program;
import carrier.program.Protocol;
import carrier.program.Slot;
import carrier.program.TestBlock;
import carrier.protocol.ProtocolCalls;
import carrier.syntax.Declaration;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Parser;
import carrier.types.RecordType;
import java.util.List;
import java.util.stream.Collectors;

/** What a model is told. The only source text in it is the declaration that holds the slot, which is never one of settings. */
final class Prompt {
    private static final String TASK = """
            You fill generation slots in programs that are written in Carrier, whose guide follows. A slot is `@>` and the \
            rest of its line, and stands for one expression. Your reply takes its place in the file, so reply with that \
            expression and nothing else: no explanation, no `return`, no statement or declaration, and no other slot. It may \
            span lines. Use only the names that you are given and the built-ins of the guide.

            """;

    private final Program program;
    private final Slot slot;
    private final TypeOutline outline = new TypeOutline();
    private final StringBuilder text = new StringBuilder();

    private Prompt(Program program, Slot slot) {
        this.program = program;
        this.slot = slot;
    }

    static String system() {
        return TASK + Guide.text();
    }

    static String of(Program program, Slot slot) {
        return new Prompt(program, slot).render();
    }

    /** Diagnostics as they are rendered quote whole lines, which may hold a setting too. These quote only the answer. */
    static String correction(List<Diagnostic> errors, Span answer) {
        StringBuilder text = new StringBuilder("With that expression the program does not check:\n");
        for (Diagnostic error : errors) {
            Span at = error.span();
            boolean inside = at.source().path().equals(answer.source().path())
                    && at.start() >= answer.start()
                    && at.end() <= answer.end();
            text.append("\nerror[" + error.code() + "]: " + error.message());
            text.append("\n  at: " + (inside ? at.text() : at + ", outside the expression"));
            text.append(error.help() == null ? "\n" : "\n  help: " + error.help() + "\n");
        }
        return text.toString();
    }

    private String render() {
        SourceFile file = Parser.parse(slot.span().source(), new Diagnostics());
        Declaration holder = file.declarations().stream()
                .filter(declaration -> declaration.span().end() > slot.span().start())
                .findFirst()
                .orElseThrow();
        boolean pure = holder instanceof Declaration.Function function && function.pure();

        section("slot", List.of("@> " + slot.description()));
        section("type_of_the_slot", List.of(outline.spell(slot.type())));
        section("declaration", List.of(intentOf(holder, file) + marked(holder.span())));
        section("names_in_scope", slot.scope().stream().map(outline::field).toList());
        section(
                "functions",
                program.functions().stream()
                        .filter(function -> (function.pure() || !pure) && canReach(function.span()))
                        .map(this::signature)
                        .toList());
        if (!pure) {
            section(
                    "models",
                    program.models().stream()
                            .filter(model -> !model.ofProtocol() && canReach(model.span()))
                            .map(model -> outline.spell(model.type()) + ", in the table " + model.table())
                            .toList());
            section(
                    "protocols",
                    program.protocols().stream()
                            .filter(protocol -> canReach(protocol.span()))
                            .map(this::calls)
                            .toList());
            section(
                    "clients",
                    program.clients().stream()
                            .filter(client -> canReach(client.span()))
                            .map(client -> TypeOutline.intent(client.intent(), "") + "client " + client.name())
                            .toList());
            section(
                    "jobs",
                    program.background().jobs().stream()
                            .filter(job -> canReach(job.span()))
                            .map(job -> TypeOutline.intent(job.intent(), "") + "job " + job.name() + "(payload: "
                                    + outline.spell(job.payload()) + ")")
                            .toList());
        }
        section("types", outline.declarations(this::keyword));
        return text + "Reply with the expression for the slot that is marked `@>>>` in the declaration."
                + (pure ? " It is in a `fn`, so it must be pure." : "");
    }

    private String keyword(RecordType type) {
        if (program.protocols().stream().anyMatch(protocol -> protocol.type().equals(type))) {
            return TypeOutline.PROTOCOL;
        }
        return program.models().stream().anyMatch(model -> model.type().equals(type)) ? "model" : "type";
    }

    /** Its type leads to its fields and states. */
    private String calls(Protocol protocol) {
        String name = outline.spell(protocol.type());
        StringBuilder calls = new StringBuilder(name + ", in the table "
                + protocol.model().table() + ", has a model's `get`, `find`, `exists`, `count` and `all`, and:\n");
        for (Builtin call : ProtocolCalls.of(protocol)) {
            if (call.effect() == Effect.WRITE) {
                calls.append(TypeOutline.intent(call.doc(), "  ") + "  " + name + "." + call.name())
                        .append(call.parameters().stream()
                                .map(this::parameter)
                                .collect(Collectors.joining(", ", "(", ")")))
                        .append(" -> " + outline.spell(call.result()) + "\n");
            }
        }
        return calls + "  In its own code `self` is the instance, and a permission is called on it with no `id`.";
    }

    private String parameter(Parameter parameter) {
        return parameter.name() + ": " + outline.spell(parameter.type())
                + (parameter.defaultValue() == null ? "" : " = …");
    }

    /** A declaration may have several slots, and they may read the same. */
    private String marked(Span declaration) {
        return new StringBuilder(declaration.text())
                .insert(slot.span().start() - declaration.start() + 1, ">>")
                .toString();
    }

    private static String intentOf(Declaration holder, SourceFile file) {
        int index = file.declarations().indexOf(holder);
        int from = index == 0 ? 0 : file.declarations().get(index - 1).span().end();
        return file.comments().stream()
                .filter(comment -> comment.start() >= from
                        && comment.end() <= holder.span().start())
                .map(Span::text)
                .filter(comment -> comment.startsWith("///"))
                .map(comment -> comment.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    /** The service must not depend on its tests. */
    private boolean canReach(Span declared) {
        return !isInTests(declared) || isInTests(slot.span());
    }

    private static boolean isInTests(Span span) {
        return span.source().path().startsWith(TestBlock.FOLDER + "/");
    }

    private String signature(Program.Function function) {
        return TypeOutline.intent(function.intent(), "") + (function.pure() ? "fn " : "action ") + function.name()
                + function.parameters().stream().map(outline::field).collect(Collectors.joining(", ", "(", ")"))
                + " -> " + outline.spell(function.result());
    }

    private void section(String tag, List<String> entries) {
        if (!entries.isEmpty()) {
            text.append("<" + tag + ">\n" + String.join("\n", entries) + "\n</" + tag + ">\n\n");
        }
    }
}
