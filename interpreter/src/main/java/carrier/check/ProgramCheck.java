package carrier.check;

import carrier.check.code.Bodies;
import carrier.check.code.Findings;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.declaration.BackgroundChecker;
import carrier.check.declaration.Collisions;
import carrier.check.declaration.CrudChecker;
import carrier.check.declaration.Gates;
import carrier.check.declaration.ImportChecker;
import carrier.check.declaration.ModelChecker;
import carrier.check.declaration.ProtocolChecker;
import carrier.check.declaration.ProtocolParts;
import carrier.check.declaration.ProviderChecker;
import carrier.check.declaration.RouteChecker;
import carrier.check.declaration.SettingsChecker;
import carrier.check.declaration.StreamChecker;
import carrier.check.declaration.TestChecker;
import carrier.check.names.Lookups;
import carrier.check.names.Namespaces;
import carrier.check.names.Symbols;
import carrier.check.typing.Conversions;
import carrier.check.typing.Defaults;
import carrier.check.typing.TypeResolver;
import carrier.check.typing.Views;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.library.Vocabulary;
import carrier.program.Background;
import carrier.program.Client;
import carrier.program.Crud;
import carrier.program.EventStream;
import carrier.program.Job;
import carrier.program.Middleware;
import carrier.program.Model;
import carrier.program.Program;
import carrier.program.Protocol;
import carrier.program.Provider;
import carrier.program.Route;
import carrier.program.TestBlock;
import carrier.syntax.Declaration;
import carrier.syntax.SourceFile;
import carrier.syntax.Statement;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.RecordType;
import carrier.types.UnionType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One check of one program, in the order in which its parts depend on each other: names, types, models, then code. */
final class ProgramCheck {
    private final List<Source> sources;
    private final Vocabulary vocabulary;
    private final Diagnostics diagnostics;
    private final List<Declaration> declarations;
    private final Defaults defaults;
    private final Globals globals;
    private final Bodies bodies;
    private final EffectAnalysis effects;

    ProgramCheck(List<SourceFile> files, Vocabulary vocabulary, Diagnostics diagnostics, Lookups lookups) {
        List<SourceFile> sorted = files.stream()
                .sorted(Comparator.comparing(file -> file.source().path()))
                .toList();
        this.vocabulary = vocabulary;
        this.sources = sorted.stream().map(SourceFile::source).toList();
        this.diagnostics = diagnostics;
        this.declarations = sorted.stream()
                .flatMap(file -> file.declarations().stream())
                .flatMap(declaration -> ProtocolParts.expand(declaration, diagnostics))
                .toList();
        this.defaults = new Defaults(diagnostics);
        Symbols symbols = new Symbols(declarations, diagnostics, lookups);
        Namespaces namespaces = new Namespaces(vocabulary);
        TypeResolver types = new TypeResolver(symbols, namespaces, defaults, diagnostics);
        Conversions conversions = new Conversions(types.records());
        this.globals = new Globals(
                diagnostics,
                symbols,
                namespaces,
                types,
                conversions,
                new Views(symbols, types, conversions, diagnostics),
                new HashMap<>(),
                new HashMap<>(),
                new HashMap<>(),
                new Findings());
        this.bodies = new Bodies(globals);
        this.effects = new EffectAnalysis(diagnostics);
    }

    Globals globals() {
        return globals;
    }

    @Nullable
    Program run(boolean withTests) {
        globals.types().declare(declarations);

        List<Model> models = new ModelChecker(globals)
                .check(all(Declaration.Model.class), all(Declaration.Crud.class), all(Declaration.Policy.class));
        globals.views().declare(models);
        Gates gates = new Gates(globals);
        all(Declaration.Middleware.class)
                .forEach(written -> gates.declare(written, (procedure, body) -> {
                    bodies.check(procedure, body);
                    effects.addHandler(procedure, false);
                }));
        List<Crud> cruds = new CrudChecker(globals, models, gates).check(all(Declaration.Crud.class));
        Map<String, List<Crud>> crudsByModel = cruds.stream()
                .collect(Collectors.groupingBy(crud -> crud.model().name()));
        models.forEach(
                model -> globals.namespaces().addModel(model, crudsByModel.getOrDefault(model.name(), List.of())));

        List<ProtocolChecker> protocolCheckers = protocols(models, gates);
        List<Protocol> protocols =
                protocolCheckers.stream().map(ProtocolChecker::protocol).toList();
        BackgroundChecker backgroundChecker = new BackgroundChecker(globals);
        List<Procedure> jobs = all(Declaration.Job.class).stream()
                .map(backgroundChecker::declare)
                .toList();
        List<Program.Function> functions = functions();
        Background background = background(backgroundChecker, jobs);
        protocolCheckers.forEach(checker -> checker.checkCode(this::checkAction));
        List<Middleware> middleware = gates.checkBodies();
        RouteChecker routeChecker = new RouteChecker(globals, bodies, gates, effects::addHandler);
        List<Route> routes = each(
                Declaration.Route.class,
                route -> globals.lookups().skips(route.span()) ? null : routeChecker.check(route));
        List<Provider> providers =
                each(Declaration.Oidc.class, new ProviderChecker(globals, bodies, effects::addHandler)::check);
        List<EventStream> streams = each(
                Declaration.EventStream.class, new StreamChecker(globals, bodies, gates, effects::addHandler)::check);
        TestChecker.requireOnlyHelpers(declarations, diagnostics);
        List<TestBlock> tests = withTests
                ? TestChecker.check(all(Declaration.Test.class), globals, this::checkAction)
                : TestChecker.ignore(all(Declaration.Test.class), globals);
        SettingsChecker settings = new SettingsChecker(globals, bodies);
        Program.Service service = settings.service(declarations, sources);
        List<Program.Auth> auths =
                all(Declaration.Auth.class).stream().map(settings::auth).toList();
        List<Program.Role> roles =
                all(Declaration.Role.class).stream().map(settings::role).toList();
        List<Client> clients =
                all(Declaration.Client.class).stream().map(settings::client).toList();
        List<Program.Import> imports = new ImportChecker(sources, diagnostics).check(all(Declaration.Import.class));
        defaults.computeAll((value, type) -> bodies.value(Procedure.Kind.DEFAULT, value, type));

        globals.views().checkAnnotations(all(Declaration.NamedType.class));
        Collisions.check(routes, providers, streams, cruds, protocols, diagnostics);
        effects.run(models, cruds);
        if (service == null || diagnostics.hasErrors()) {
            globals.findings()
                    .obligations()
                    .forEach(obligation -> obligation.faults().forEach(diagnostics::add));
            return null;
        }
        globals.findings()
                .slots()
                .forEach(slot -> diagnostics.warning(
                        "slot",
                        slot.span(),
                        "this slot has no code yet, so a request that reaches it gets 501",
                        "write an expression of type `" + slot.type() + "` in its place, or run `carrier generate`"));
        if (globals.findings().slots().isEmpty()) {
            globals.symbols().warnOfUnused();
        }
        return new Program(
                sources,
                service,
                auths,
                providers,
                roles,
                imports,
                typesOf(Declaration.Enumeration.class, EnumType.class),
                typesOf(Declaration.Enumeration.class, UnionType.class),
                typesOf(Declaration.Distinct.class, DistinctType.class),
                typesOf(Declaration.NamedType.class, RecordType.class),
                models,
                cruds,
                protocols,
                functions,
                routes,
                middleware,
                streams,
                clients,
                background,
                globals.findings().variables(),
                globals.findings().systemUses(),
                globals.findings().assumptions(),
                tests,
                globals.findings().slots(),
                globals.findings().obligations(),
                effects.databaseCalls());
    }

    /** One whose fields have an error has no model, and nothing more is said of it. */
    private List<ProtocolChecker> protocols(List<Model> models, Gates gates) {
        Map<Span, Model> byPlace = models.stream().collect(Collectors.toMap(Model::span, model -> model));
        return each(Declaration.Protocol.class, written -> {
            Model model = byPlace.get(written.name().span());
            return model == null ? null : new ProtocolChecker(written, model, gates, globals);
        });
    }

    /** Every signature is known before any body is checked, so functions may call each other in any order. */
    private List<Program.Function> functions() {
        List<Declaration.Function> written = all(Declaration.Function.class);
        List<Procedure> procedures = written.stream().map(this::declare).toList();
        List<Program.Function> functions = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            Declaration.Function function = written.get(i);
            Procedure procedure = procedures.get(i);
            checkAction(procedure, function.body());
            functions.add(new Program.Function(
                    procedure.name(),
                    function.pure(),
                    function.intent(),
                    procedure.parameters(),
                    procedure.result(),
                    procedure.span()));
        }
        return List.copyOf(functions);
    }

    private void checkAction(Procedure procedure, Statement.Block body) {
        bodies.check(procedure, body);
        effects.addAction(procedure);
    }

    private Procedure declare(Declaration.Function function) {
        Procedure procedure = new Procedure(
                function.pure() ? Procedure.Kind.FN : Procedure.Kind.ACTION,
                function.name().text(),
                globals.types().records().parameters(function.parameters()),
                globals.types().result(function.result()),
                function.name().span());
        globals.functions().putIfAbsent(procedure.name(), procedure);
        return procedure;
    }

    private Background background(BackgroundChecker checker, List<Procedure> procedures) {
        List<Declaration.Job> written = all(Declaration.Job.class);
        List<Job> jobs = IntStream.range(0, written.size())
                .mapToObj(i -> checker.job(written.get(i), procedures.get(i), bodies))
                .toList();
        procedures.forEach(effects::addAction);
        return new Background(
                typesOf(Declaration.Event.class, RecordType.class).stream()
                        .map(checker::event)
                        .toList(),
                jobs,
                all(Declaration.Schedule.class).stream()
                        .map(schedule -> checker.schedule(schedule, vocabulary.cronFault(), defaults))
                        .filter(Objects::nonNull)
                        .toList(),
                all(Declaration.Subscription.class).stream()
                        .map(checker::subscription)
                        .filter(Objects::nonNull)
                        .toList());
    }

    private <D extends Declaration, T> List<T> each(Class<D> kind, Function<D, @Nullable T> check) {
        return all(kind).stream().map(check).filter(Objects::nonNull).toList();
    }

    private <T> List<T> typesOf(Class<? extends Declaration> declaration, Class<T> kind) {
        return all(declaration).stream()
                .map(globals.types()::of)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private <T extends Declaration> List<T> all(Class<T> kind) {
        return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
