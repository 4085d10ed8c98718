package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.engel.model.internal.forms.Form;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of {@code docs/develop/architecture.md}. */
class ArchitectureTest {
    private static final String FORMS = "dev.engel.model.internal.forms";
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            // That is a step of the build, and no part of the product.
            .withImportOption(location -> !location.contains("/dev/engel/desugar/"))
            .importPackages("dev.engel");

    @Test
    void noPackagesDependOnEachOther() {
        SlicesRuleDefinition.slices()
                .matching("dev.engel.(**)")
                .should()
                .beFreeOfCycles()
                .check(MAIN);
    }

    @Test
    void theCommandsUseOnlyThePublicApi() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.engel.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.engel..internal..")
                .check(MAIN);
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("dev.engel.cli..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "it returns an internal type",
                        call -> call.getTarget()
                                .getRawReturnType()
                                .getPackageName()
                                .matches("dev\\.engel.*\\.internal.*")))
                .check(MAIN);
    }

    @Test
    void noFormIsNamedOutsideItsPackageAndTheRegistry() {
        List<String> forms = MAIN.getPackage(FORMS).getSubpackages().stream()
                .map(JavaPackage::getName)
                .toList();
        assertThat(forms).hasSizeGreaterThanOrEqualTo(5);
        for (String form : forms) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideOutsideOfPackage(form)
                    .and()
                    .doNotBelongToAnyOf(Form.class)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(form)
                    .check(MAIN);
        }
        // The registry's constants are names of forms too.
        ArchRuleDefinition.noClasses()
                .that()
                .doNotBelongToAnyOf(Form.class)
                .should()
                .accessFieldWhere(DescribedPredicate.describe(
                        "it is a form", access -> access.getTargetOwner().isEquivalentTo(Form.class)))
                .check(MAIN);
    }

    @Test
    void onlyTheCommandsPrint() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("dev.engel.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(MAIN);
    }

    @Test
    void onePackageOwnsEveryWrite() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("dev.engel.reports.internal.folder")
                .should()
                .callMethodWhere(
                        DescribedPredicate.describe(
                                "it changes a file",
                                call -> call.getTargetOwner().isEquivalentTo(Files.class)
                                        && call.getName()
                                                .matches(
                                                        "write.*|copy|move|delete.*|create.*|newOutputStream|newBufferedWriter")))
                .check(MAIN);
    }

    @Test
    void onlyAnUpdateReachesTheNetwork() {
        String office = "dev.engel.datasets.internal.office";
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage(office)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.net.http")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Socket.class, java.net.URLConnection.class)
                .check(MAIN);
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage(office)
                .and()
                .haveSimpleNameNotEndingWith("UpdateJob")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(office)
                .check(MAIN);
    }
}
