package carrier;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Query;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> INTERPRETER =
            List.of("diagnostic", "syntax", "format", "types", "value", "json", "eval", "program", "library", "check");
    private static final List<String> STDLIB = List.of(
            "threads",
            "trace",
            "metrics",
            "fetch",
            "postgres",
            "database",
            "pure",
            "csv",
            "logs",
            "endpoint",
            "sqlsyntax",
            "schema",
            "idempotency",
            "auth",
            "audit",
            "jobs",
            "events",
            "mail",
            "cache",
            "client",
            "model",
            "crud",
            "protocol",
            "sql",
            "testcalls",
            "deployment");
    private static final List<String> SERVER =
            List.of("project", "openapi", "http", "manifest", "diagram", "reload", "testing", "generate", "lsp", "cli");

    /** A package may use only those before it. */
    private static final List<String> ORDER =
            Stream.of(INTERPRETER, STDLIB, SERVER).flatMap(List::stream).toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("carrier");

    @Test
    void everyPackageHasItsPlaceInTheOrder() {
        assertThat(CLASSES.stream().map(ArchitectureTest::topPackage))
                .isNotEmpty()
                .isSubsetOf(ORDER);
    }

    @Test
    void dependenciesPointOneWay() {
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(patterns(ORDER.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(patterns(ORDER.subList(i + 1, ORDER.size())))
                    .allowEmptyShould(true)
                    .check(CLASSES);
        }
    }

    @Test
    void thePartsOfTheSchemaDependOneWayAndOnlyTheLastRunsSql() {
        List<String> parts = List.of(
                "carrier.schema.layout", "carrier.schema.change", "carrier.schema.migrations", "carrier.schema");
        for (int i = 0; i < parts.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(parts.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(parts.subList(i + 1, parts.size()).toArray(String[]::new))
                    .orShould()
                    .dependOnClassesThat()
                    .belongToAnyOf(Query.class)
                    .check(CLASSES);
        }
    }

    @Test
    void theInterpreterDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns(INTERPRETER))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..")
                .check(CLASSES);
    }

    /** The generated grammar calls its helpers in {@code parse}, and they take its tokens, so the two count as one. */
    @Test
    void subPackagesFormNoCycles() {
        slices().matching("carrier.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage("carrier.syntax.grammar"), resideInAPackage("carrier.syntax.parse"))
                .check(CLASSES);
    }

    private static String topPackage(JavaClass type) {
        return type.getPackageName().split("\\.")[1];
    }

    private static String[] patterns(List<String> packages) {
        return packages.stream().map(name -> "carrier." + name + "..").toArray(String[]::new);
    }
}
