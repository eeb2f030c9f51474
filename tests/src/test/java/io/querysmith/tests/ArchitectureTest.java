package io.querysmith.tests;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules between modules, checked on the classes that this build has compiled. */
class ArchitectureTest {
    /** Each service's folder and package. */
    private static final Map<String, String> SERVICES = Map.of(
            "gateway", "gateway",
            "rollout-service", "rollout",
            "search-service", "searchservice",
            "scoring-service", "scoring",
            "dataset-service", "dataset",
            "trainer-service", "trainer",
            "eval-service", "eval");

    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.apache.kafka..", "org.hibernate.."
    };

    private static JavaClasses product;

    @BeforeAll
    static void importClasses() throws IOException {
        try (Stream<Path> folders = Files.find(Checkout.ROOT, 4, (path, _) -> path.endsWith("target/classes"))) {
            product = new ClassFileImporter().importPaths(folders.toList());
        }
    }

    @Test
    void nothingDependsOnAServicesCode() {
        SERVICES.values()
                .forEach(service -> classes()
                        .that()
                        .resideInAPackage(module(service))
                        .should()
                        .onlyHaveDependentClassesThat()
                        .resideInAPackage(module(service))
                        .check(product));
    }

    @Test
    void modulesHaveNoCycles() {
        slices().matching("io.querysmith.(*)..").should().beFreeOfCycles().check(product);
    }

    @Test
    void contractsNeedJacksonAlone() {
        classes()
                .that()
                .resideInAPackage(module("contracts"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(module("contracts"), "java..", "com.fasterxml.jackson..", "org.jspecify..")
                .check(product);
    }

    @Test
    void thePlainLibrariesKnowNoFramework() {
        noClasses()
                .that()
                .resideInAnyPackage(module("formats"), module("metrics"), module("search"), module("engine"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FRAMEWORKS)
                .check(product);
    }

    @ParameterizedTest
    @ValueSource(strings = {"engine", "metrics"})
    void theEngineAndTheMetricsStandAlone(String name) {
        noClasses()
                .that()
                .resideInAPackage(module(name))
                .should()
                .dependOnClassesThat(resideInAPackage("io.querysmith..").and(resideOutsideOfPackage(module(name))))
                .check(product);
    }

    @Test
    void onlyTheEngineTouchesDjlAndOnlyTheTrainerTheEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackage(module("engine"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(product);
        classes()
                .that()
                .resideInAPackage(module("engine"))
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(module("engine"), module("trainer"))
                .check(product);
    }

    @Test
    void policiesCanReadNoLabels() {
        noClasses()
                .that()
                .resideInAPackage(module("rollout"))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Question.class, Evidence.class)
                .check(product);
    }

    /** A run's events are reached only through their run. */
    @Test
    void whatTheGatewayStoresBelongsToAWorkspace() {
        classes()
                .that()
                .resideInAPackage(module("gateway"))
                .and()
                .areAnnotatedWith("jakarta.persistence.Entity")
                .and()
                .haveNameNotMatching(".*\\.(WorkspaceRow|RunEventRow|LinkSecretRow)")
                .should()
                .beAssignableTo("io.querysmith.gateway.workspace.OwnedRow")
                .check(product);
    }

    @Test
    void onlyWhatLooksForAWorkspaceOrFreesBlobsSeesPastTheFilter() {
        noClasses()
                .that()
                .resideInAPackage(module("gateway"))
                .and()
                .haveNameNotMatching(
                        ".*\\.(Callers|BootstrapKey|RunOwners|AdoptStoredCheckpoints|Leftovers|SharedBlobs|BlobUsers)")
                .should()
                .callMethodWhere(
                        target(nameMatching("createNative.*|disableFilter|doWork|doReturningWork|getConnection")))
                .orShould()
                .dependOnClassesThat()
                .haveFullyQualifiedName("io.querysmith.store.Sql")
                .check(product);
    }

    @Test
    void dependenciesComeThroughConstructors() {
        noFields().should().beAnnotatedWith("jakarta.inject.Inject").check(product);
    }

    @Test
    void noTwoServicesShareASchema() throws IOException {
        List<String> schemas = new ArrayList<>();
        for (String service : SERVICES.keySet()) {
            Files.readAllLines(Checkout.ROOT.resolve(service).resolve("src/main/resources/application.properties"))
                    .stream()
                    .filter(line -> line.startsWith("querysmith.schema="))
                    .forEach(schemas::add);
        }
        assertThat(schemas).hasSize(5).doesNotHaveDuplicates();
    }

    private static String module(String name) {
        return "io.querysmith." + name + "..";
    }
}
