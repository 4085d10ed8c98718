package dev.engel.workflow.internal.draft;

import dev.engel.InputException;
import dev.engel.datasets.internal.download.Download;
import dev.engel.datasets.internal.download.Slice;
import dev.engel.datasets.internal.download.Table;
import dev.engel.datasets.internal.source.Measure;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.document.TomlText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a download gets in which no goods can be recognised: word of what it lacks, or a model file to fill in. */
final class Skeleton {
    private static final int MAX_TABLES = 12;
    private static final int MAX_CANDIDATES = 60;

    private Skeleton() {}

    /** Refuses a download that says that it has one measure alone. */
    static void requireTwoMeasures(Download download) {
        List<Measure> measures =
                download.slices().stream().map(Slice::measure).distinct().toList();
        if (measures.size() == 1) {
            Slice slice = download.slices().get(0);
            boolean values = measures.get(0) == Measure.VALUE;
            throw new InputException(slice.table().file() + ": it has "
                    + switch (measures.get(0)) {
                        case VALUE -> "values in current prices";
                        case VOLUME, PREVIOUS_YEAR -> "volumes";
                        case PRICE, PRICE_LINK -> "prices";
                    }
                    + " alone, and a model needs both spending and its prices. Download the same items "
                    + (values ? "as volumes or as price indices" : "in current prices")
                    + ", and give both files to engel init."
                    + download.refusals().stream()
                            .findFirst()
                            .map(refusal -> "\nOne table could not be used. " + refusal)
                            .orElse(""));
        }
    }

    static String text(Download download, Path folder) {
        List<Table> tables = download.tables().stream().limit(MAX_TABLES).toList();
        SourceText where = new SourceText(folder, tables.get(0).file());
        TomlText text = new TomlText()
                .comment(
                        "A skeleton by engel init, which could not tell which series are the spending and the prices of"
                                + " goods. Fill in what is commented out.")
                .line("priors = \"standard\"");
        if (tables.size() == 1) {
            where.main(text, Optional.of(tables.get(0).as(Source.MAIN, Optional.empty())));
            text.line("").comment("Give each good two of a value, a volume and a price. The file has:");
            candidates(text, tables.get(0));
            text.line("[series]")
                    .line("# food_value = \"\"")
                    .line("# food_price = \"\"")
                    .line("# clothing_value = \"\"")
                    .line("# clothing_price = \"\"");
        } else {
            where.main(text, Optional.empty());
            for (int k = 0; k < tables.size(); k++) {
                where.table(
                        text,
                        tables.get(k).as("table" + (k + 1), Optional.empty()),
                        tables.get(k).catalogue().title().lines().findFirst().orElse(""),
                        false);
                text.line(
                        "# holds = \"value\"",
                        "or volume, price, previous-year or price-link; remove a source that is not needed");
            }
            text.line("").comment("List the items of each good. The first table has:");
            candidates(text, tables.get(0));
            text.line("[goods]").line("# food = [\"\"]").line("# clothing = [\"\"]");
        }
        return text.line("")
                .line("[stage.total]")
                .set("form", "aids")
                .set("goods", List.of("food", "clothing"))
                .set("dynamics", "ecm")
                .toString();
    }

    private static void candidates(TomlText text, Table table) {
        List<String> names = table.catalogue().names();
        names.stream().limit(MAX_CANDIDATES).forEach(name -> text.line("#   " + TomlText.quote(name)));
        text.comment(
                names.size() > MAX_CANDIDATES
                        ? "engel data --all lists " + (names.size() - MAX_CANDIDATES) + " more."
                        : "");
    }
}
