package io.certifront.service;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.core.api.Internal;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.interval.search.SearchTree;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.certifront");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("io.certifront.core..")
        .layer("evolution")
        .definedBy("io.certifront.evolution..")
        .layer("interval")
        .definedBy("io.certifront.interval..")
        .layer("checker")
        .definedBy("io.certifront.checker..")
        .layer("prover")
        .definedBy("io.certifront.prover..")
        .layer("cooperation")
        .definedBy("io.certifront.cooperation..")
        .layer("cluster")
        .definedBy("io.certifront.cluster..")
        .layer("service")
        .definedBy("io.certifront.service..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("evolution")
        .mayOnlyAccessLayers("core")
        .whereLayer("interval")
        .mayOnlyAccessLayers("core")
        .whereLayer("prover")
        .mayOnlyAccessLayers("core", "interval", "checker")
        .whereLayer("cooperation")
        .mayOnlyAccessLayers("core", "evolution", "interval", "checker", "prover")
        .whereLayer("cluster")
        .mayOnlyBeAccessedByLayers("service")
        .whereLayer("service")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "com.lmax.., io.certifront.cooperation.ring",
    "io.jenetics.., io.certifront.evolution..",
    "com.hazelcast.., io.certifront.cluster..",
    "picocli.., io.certifront.service.cli",
    "org.hipparchus.., io.certifront.service.analysis",
    "org.owasp.., io.certifront.service.document",
    "io.javalin.., io.certifront.service.daemon.http",
    "org.eclipse.jetty.., io.certifront.service.daemon.http",
    "io.micrometer.., io.certifront.service.daemon.http",
    "java.sql.., io.certifront.service.daemon.store",
    "org.sqlite.., io.certifront.service.daemon.store",
  })
  void eachFrameworkStaysInItsPlace(String framework, String place) {
    noClasses()
        .that()
        .resideOutsideOfPackage(place)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(framework)
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core",
        "evolution",
        "interval",
        "checker",
        "prover",
        "cooperation",
        "cluster",
        "service"
      })
  void packagesFormNoCycles(String module) {
    slices().matching("io.certifront." + module + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theCheckerUsesTheJdkAlone() {
    classes()
        .that()
        .resideInAPackage("io.certifront.checker..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.certifront.checker..", "java..", "org.jspecify.annotations")
        .check(CLASSES);
  }

  @Test
  void everyRunEntersThroughTheCoordinator() {
    // A cluster's worker searches the boxes that a coordinator lends it, and owns no run.
    noClasses()
        .that()
        .resideOutsideOfPackages("io.certifront.interval..", "io.certifront.cooperation.run")
        .and()
        .haveNameNotMatching(".*\\.WorkerSession")
        .should()
        .callConstructorWhere(target(owner(assignableTo(SearchTree.class))))
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("io.certifront.service..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.certifront.interval..",
            "io.certifront.evolution..",
            "io.certifront.cooperation.agent",
            "io.certifront.cooperation.ring")
        .check(CLASSES);
    assertThat(CLASSES.get(RunCoordinator.class).getPackage().getClasses())
        .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder("RunCoordinator", "RunProgress", "RunSnapshot", "TraceRun");
  }

  @Test
  void onlyServeLoadsTheDaemon() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..daemon..")
        .and()
        .haveNameNotMatching(".*\\.(ServeCommand|PolicyArguments)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..daemon..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCertifierAndTheCheckersRuleMakeCertifiedPoints() {
    assertThat(CLASSES.get(CertifiedPoint.class).getConstructorCallsToSelf())
        .isNotEmpty()
        .allMatch(
            call ->
                call.getOriginOwner().isEquivalentTo(Certifier.class)
                    || call.getOrigin().getName().matches("withMultipliers|recertified"));
    assertThat(CLASSES.get(CertifiedPoint.class).getMethodCallsToSelf())
        .filteredOn(call -> call.getName().equals("recertified"))
        .isNotEmpty()
        .allMatch(call -> call.getOriginOwner().getSimpleName().equals("WitnessedPoint"));
  }

  @Test
  void theEnginesStartNoThreads() {
    noClasses()
        .that()
        .resideInAnyPackage("io.certifront.evolution..", "io.certifront.interval..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Thread.class)
        .check(CLASSES);
  }

  @Test
  void everyPackageIsNullMarkedAndInternalUnlessItIsApi() {
    assertThat(CLASSES)
        .isNotEmpty()
        .allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    classes()
        .that()
        .haveSimpleName("package-info")
        .and()
        .resideOutsideOfPackages("..api", "io.certifront.checker..")
        .should()
        .beAnnotatedWith(Internal.class)
        .check(CLASSES);
  }
}
