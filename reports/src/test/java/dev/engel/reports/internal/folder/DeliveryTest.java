package dev.engel.reports.internal.folder;

import static dev.engel.reports.internal.folder.Folders.contents;
import static dev.engel.reports.internal.folder.Folders.files;
import static dev.engel.reports.internal.folder.Folders.fit;
import static dev.engel.reports.internal.folder.Folders.put;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the files that are in a folder already. */
class DeliveryTest {
    private static final String STORED = "{\"format\": \"engel-fit\"}";

    private Path out;
    private Path elsewhere;

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        out = Files.createDirectory(folder.resolve("out"));
        elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    }

    private void holds(String... files) throws IOException {
        assertThat(contents(out).entrySet().stream().map(String::valueOf)).containsExactlyInAnyOrder(files);
    }

    private Delivery looking(Delivery delivery) {
        return delivery.withStoredFit(out.resolve("fit.json"), false);
    }

    private void isRefused(Delivery delivery, Path folder, String message) throws IOException {
        Map<String, String> before = contents(out);
        assertThatThrownBy(() -> delivery.writeTo(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining(" --");
        assertThat(contents(out)).isEqualTo(before);
    }

    @Test
    void theSameRunGivesTheSameManifestAndPilesNothingUp() throws IOException {
        Delivery run = fit("A", "bootstrap.csv=b", "charts/a.svg=a");
        run.writeTo(elsewhere);
        for (int k = 0; k < 3; k++) {
            assertThat(run.writeTo(out).notices()).isEmpty();
        }
        holds("fit.json=A", "bootstrap.csv=b", "charts/a.svg=a");
        assertThat(out.resolve(Manifest.NAME)).hasSameBinaryContentAs(elsewhere.resolve(Manifest.NAME));
    }

    @Test
    void anotherFitReplacesOwnFilesAndSetsTheRestAside() throws IOException {
        fit("A", "a.csv=1", "b.csv=1", "new_kind.csv=1", "charts/a.svg=1").writeTo(out);
        put(out, "b.csv", "edited");
        put(out, "c.csv", "foreign");
        put(out, "charts/mine.svg", "mine");
        Receipt receipt = fit("B", "a.csv=2", "b.csv=2", "c.csv=2").writeTo(out);
        holds(
                "fit.json=B",
                "a.csv=2",
                "b.csv=2",
                "c.csv=2",
                "charts/mine.svg=mine",
                "superseded/b.csv=edited",
                "superseded/c.csv=foreign",
                "superseded/new_kind.csv=1",
                "superseded/charts/a.svg=1");
        assertThat(receipt.written()).hasSize(4);
        assertThat(receipt.notices()).hasSize(3).allMatch(notice -> notice.endsWith("."));
        put(out, "b.csv", "again");
        fit("B", "b.csv=2").writeTo(out);
        assertThat(contents(out))
                .containsEntry("superseded/b.csv", "edited")
                .containsEntry("superseded/2/b.csv", "again")
                .containsEntry("a.csv", "2");
    }

    @Test
    void aUsersFileDoesNotBecomeEngelsByHavingTheSameBytes() throws IOException {
        put(out, "data.csv", "1");
        Delivery.ofData(files("data.csv=1")).writeTo(out);
        Delivery.ofData(files("data.csv=2")).writeTo(out);
        Delivery.ofData(files("data.csv=3")).writeTo(out);
        holds("data.csv=3", "superseded/data.csv=1");
    }

    @Test
    void anInputIsNeverReplacedByAnyPathOrLink() throws IOException {
        Path source = put(out, "data.csv", "source");
        Path alias = Files.createSymbolicLink(elsewhere.resolve("alias"), out);
        for (Path read : List.of(
                source,
                alias.resolve("data.csv"),
                Files.createLink(elsewhere.resolve("hard"), source),
                Files.createSymbolicLink(elsewhere.resolve("soft"), source))) {
            isRefused(Delivery.ofData(files("data.csv=new")).withInputs(Set.of(read)), out, "was read");
            isRefused(Delivery.ofData(files("data.csv=new")).withInputs(Set.of(read)), alias, "was read");
            assertThat(Delivery.ofData(files("data.csv=source"))
                            .withInputs(Set.of(read))
                            .writeTo(out)
                            .written())
                    .isEmpty();
        }
    }

    @Test
    void anInputIsNeverMoved() throws IOException {
        fit("A", "left.csv=1").writeTo(out);
        isRefused(fit("B").withInputs(Set.of(out.resolve("left.csv"))), out, "would move");
        put(elsewhere, "data.csv", "source");
        Path link = Files.createSymbolicLink(out.resolve("charts"), elsewhere);
        isRefused(fit("A", "charts/a.svg=1").withInputs(Set.of(link.resolve("data.csv"))), out, "would move");
    }

    @Test
    void linksAreSetAsideAndNeverWrittenThrough() throws IOException {
        Files.createSymbolicLink(out.resolve("a.csv"), put(elsewhere, "a.svg", "mine"));
        Files.createSymbolicLink(out.resolve("b.csv"), elsewhere.resolve("absent"));
        for (String name : List.of("charts", "export", "superseded")) {
            Files.createSymbolicLink(out.resolve(name), elsewhere);
        }
        fit("A", "a.csv=1", "b.csv=1", "charts/a.svg=1").writeTo(out);
        Delivery.ofExport("r", files("r.R=1")).writeTo(out);
        holds(
                "fit.json=A",
                "a.csv=1",
                "b.csv=1",
                "charts/a.svg=1",
                "export/r.R=1",
                "superseded=->",
                "superseded-2/a.csv=->",
                "superseded-2/b.csv=->",
                "superseded-2/charts=->",
                "superseded-2/2/export=->");
        assertThat(contents(elsewhere)).isEqualTo(Map.of("a.svg", "mine"));
    }

    @Test
    void aFolderInTheWayIsRefused() throws IOException {
        put(out, "a.csv/mine", "mine");
        isRefused(fit("A", "a.csv=1"), out, "in the way");
    }

    @Test
    void aStoredFitIsNotRewrittenInANewerFormat() throws IOException {
        fit("A", "a.csv=1").writeTo(out);
        looking(Delivery.ofFit(files("fit.json=A, version 2", "a.csv=1", "b.csv=1"))
                        .withFingerprint("A"))
                .writeTo(out);
        holds("fit.json=A", "a.csv=1", "b.csv=1");
    }

    @Test
    void aPoorerOrConflictingLookGoesToASubfolder() throws IOException {
        fit("A", "a.csv=intervals", "bootstrap.csv=b").writeTo(out);
        for (String text : List.of("plain", "plain", "real")) {
            Receipt receipt = looking(fit("A", "a.csv=" + text)).writeTo(out);
            assertThat(receipt.folder()).isEqualTo(out.resolve("variant"));
            assertThat(receipt.notices()).singleElement().asString().contains("are kept");
            holds("fit.json=A", "a.csv=intervals", "bootstrap.csv=b", "variant/fit.json=A", "variant/a.csv=" + text);
        }
    }

    @Test
    void aRicherLookTakesThePlaceOfTheEarlierResults() throws IOException {
        fit("A", "a.csv=plain").writeTo(out);
        looking(fit("A", "a.csv=intervals", "bootstrap.csv=b")).writeTo(out);
        holds("fit.json=A", "a.csv=intervals", "bootstrap.csv=b", "superseded/a.csv=plain");
    }

    @Test
    void aFitCopiedOverAnotherDoesNotInheritItsResults() throws IOException {
        fit("A", "a.csv=1").writeTo(out);
        put(out, "fit.json", "B");
        looking(fit("B", "b.csv=2")).writeTo(out);
        holds("fit.json=B", "b.csv=2", "superseded/a.csv=1");
    }

    @Test
    void aBootstrapIsSetAsideWhole() throws IOException {
        fit("A", "a.csv=intervals", "bootstrap.csv=b").writeTo(out);
        fit("A", "a.csv=plain").writeTo(out);
        holds(
                "fit.json=A",
                "a.csv=plain",
                "superseded/fit.json=A",
                "superseded/a.csv=intervals",
                "superseded/bootstrap.csv=b");
        Delivery.ofComparison(files("tests.csv=drawn")).withBootstrap(true).writeTo(elsewhere);
        Delivery.ofComparison(files("tests.csv=plain")).writeTo(elsewhere);
        assertThat(contents(elsewhere)).containsEntry("superseded/tests.csv", "drawn");
    }

    @Test
    void estimatingAStoredFitAgainSetsItAsideWholeAndOnce() throws IOException {
        fit("A", "a.csv=1").writeTo(out);
        Path stored = out.resolve("fit.json");
        for (int k = 0; k < 2; k++) {
            fit("B", "a.csv=2")
                    .withInputs(Set.of(stored))
                    .withStoredFit(stored, true)
                    .writeTo(out);
            holds("fit.json=B", "a.csv=2", "superseded/fit.json=A", "superseded/a.csv=1");
        }
    }

    @Test
    void theSubfoldersOfAFitGoAsideWithIt() throws IOException {
        fit("A").writeTo(out);
        Delivery.ofExport("r", files("r.R=A")).withFingerprint("A").writeTo(out);
        Delivery.ofScenario("tax", files("s.csv=A")).withFingerprint("A").writeTo(out);
        assertThat(Delivery.ofScenario("vat", files("s.csv=B"))
                        .withFingerprint("B")
                        .writeTo(out)
                        .notices())
                .singleElement()
                .asString()
                .contains("another fit");
        Delivery.ofComparison(files("report.html=1")).writeTo(out);
        Delivery.ofComparison(files("report.html=2")).withFailure(true).writeTo(out);
        fit("C").withFailure(true).writeTo(out);
        fit("A").writeTo(out.resolve("baseline"));
        put(out, "export/r_solution.csv", "mine");
        fit("B").writeTo(out);
        holds(
                "fit.json=B",
                "vat/s.csv=B",
                "comparison/report.html=1",
                "comparison/incomplete/report.html=2",
                "baseline/fit.json=A",
                "export/r_solution.csv=mine",
                "superseded/export/r.R=A",
                "superseded/tax/s.csv=A",
                "superseded/incomplete/fit.json=C");
        assertThat(out.resolve("tax")).doesNotExist();
    }

    @Test
    void jobsShareAFolderOnlyIfTheyAgree() throws IOException {
        Delivery.ofData(files("data.csv=1")).writeTo(out);
        Delivery.ofExport("r", files("r.R=A")).withFingerprint("A").writeTo(out);
        Delivery.ofExport("gekko", files("g.frm=B")).withFingerprint("B").writeTo(out);
        Delivery.ofScenario("tax", files("report.html=B")).withFingerprint("B").writeTo(out);
        fit("B").writeTo(out);
        holds("data.csv=1", "g.frm=B", "fit.json=B", "superseded/r.R=A", "superseded/2/report.html=B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"superseded", "..", ".", "fit.json", "../up"})
    void aScenariosNameCannotLeadItAstray(String name) {
        fit("A").writeTo(out);
        Path folder = Delivery.ofScenario(name, files("s.csv=1")).writeTo(out).folder();
        assertThat(folder).hasParent(out);
        assertThat(folder.getFileName().toString()).startsWith("scenario-");
    }

    @Test
    void aReleasedFolderIsRecognisedButNotTrusted() throws IOException {
        put(out, "fit.json", STORED);
        put(out, "tests.csv", "old");
        put(out, "report.html", "<p><svg>1</svg>");
        put(out, "charts/a.svg", "<svg>1</svg>\n");
        put(out, "charts/mine.svg", "<svg>2</svg>\n");
        put(out, "export/r_names.csv", "name,engel_name,");
        assertThat(looking(fit("A", "tests.csv=old", "b.csv=1")).writeTo(out).notices())
                .isEmpty();
        fit("B", "tests.csv=new", "b.csv=2").writeTo(out);
        holds(
                "fit.json=B",
                "tests.csv=new",
                "b.csv=2",
                "charts/mine.svg=<svg>2</svg>\n",
                "superseded/fit.json=" + STORED,
                "superseded/tests.csv=old",
                "superseded/report.html=<p><svg>1</svg>",
                "superseded/charts/a.svg=<svg>1</svg>\n",
                "superseded/export/r_names.csv=name,engel_name,");
    }

    @Test
    void aResultsNameAloneDoesNotMakeAFileEngels() throws IOException {
        put(out, "tests.csv", "mine");
        put(out, "scenario.csv", "period,price");
        fit("A").writeTo(out);
        fit("B").writeTo(out);
        holds("fit.json=B", "tests.csv=mine", "scenario.csv=period,price");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../victim", "absolute", "superseded/victim", "cut", "huge"})
    void aBadManifestCountsAsAbsent(String fault) throws IOException {
        Path folder = out.resolve("in");
        Path victim = put(out, "victim", "mine");
        put(folder, "a.csv", "mine");
        Entry claim = new Entry(Sha256.ofFile(victim), Group.FIT, "A", true, false);
        String sound = Manifest.text(Map.of("a.csv", claim));
        put(
                folder,
                Manifest.NAME,
                switch (fault) {
                    case "cut" -> sound.substring(0, sound.length() - 2);
                    case "huge" -> Manifest.text(Map.of("a.csv", claim, "x".repeat(17 << 20), claim));
                    default ->
                        Manifest.text(
                                Map.of("a.csv", claim, fault.equals("absolute") ? victim.toString() : fault, claim));
                });
        fit("B", "a.csv=1").writeTo(folder);
        holds("victim=mine", "in/fit.json=B", "in/a.csv=1", "in/superseded/a.csv=mine");
        assertThat(folder.resolve("superseded").resolve(Manifest.NAME)).exists();
    }

    @Test
    void usersFilesAreOnlyCreated() throws IOException {
        Delivery.ofUserFiles(files("a.csv=1")).writeTo(out);
        Receipt receipt = Delivery.ofUserFiles(files("a.csv=1", "b.toml=1")).writeTo(out);
        assertThat(receipt.written()).containsExactly(out.resolve("b.toml"));
        isRefused(Delivery.ofUserFiles(files("c.md=1", "a.csv=2")), out, "would overwrite");
        assertThat(out.resolve(Manifest.NAME)).doesNotExist();
    }
}
