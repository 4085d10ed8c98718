package dev.engel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.estimation.Estimator;
import dev.engel.estimation.Fit;
import dev.engel.internal.TextFile;
import dev.engel.model.Model;
import java.nio.file.Path;
import java.util.Arrays;

/** Models written inline, and the bundled Norwegian data to fit them to. */
public final class Models {
    public static final Path EXAMPLES = Path.of("../examples");
    public static final Dataset NORWAY = Dataset.read(EXAMPLES.resolve("norway.csv"));

    private Models() {}

    public static Model parse(String toml) {
        return Model.parse(toml, Path.of("model.toml"));
    }

    /** The text of the Norwegian example, with each given text replaced by the one after it. */
    public static String norway(String... replacements) {
        String toml = TextFile.read(EXAMPLES.resolve("norway.toml"), 1);
        for (int k = 0; k < replacements.length; k += 2) {
            assertThat(toml).contains(replacements[k]);
            toml = toml.replace(replacements[k], replacements[k + 1]);
        }
        return toml;
    }

    /** The Norwegian example with more lines in one of its stages. */
    public static String norwayWith(String stage, String lines) {
        return norway("[stage." + stage + "]", "[stage." + stage + "]\n" + lines);
    }

    public static Fit fit(String toml) {
        return fit(toml, NORWAY);
    }

    public static Fit fit(String toml, Dataset data) {
        return Estimator.defaults().fit(parse(toml), data);
    }

    public static Fit fit(Path file) {
        Model model = Model.load(file);
        return Estimator.defaults().fit(model, model.loadData());
    }

    /** The data with every series whose name has this ending multiplied by a factor. */
    public static Dataset scaled(Dataset data, String ending, double factor) {
        return Dataset.of(
                data.source(),
                data.names().stream()
                        .map(name -> Series.of(
                                name,
                                data.span().first(),
                                Arrays.stream(data.get(name).toArray())
                                        .map(x -> name.endsWith(ending) ? x * factor : x)
                                        .toArray()))
                        .toList());
    }

    /** The data with one cell changed. */
    public static Dataset changed(Dataset data, String name, String period, double value) {
        double[] values = data.get(name).toArray();
        values[data.span().indexOf(Period.parse(period))] = value;
        return data.with(Series.of(name, data.span().first(), values));
    }
}
