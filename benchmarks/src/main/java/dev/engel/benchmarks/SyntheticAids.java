package dev.engel.benchmarks;

import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.numerics.internal.Matrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Writes synthetic accounts from a symmetric AIDS, with a model file that fits one. */
final class SyntheticAids {
    private SyntheticAids() {}

    static Path write(Path folder, int goods, int periods) throws IOException {
        Random random = new Random(goods);
        List<String> names =
                IntStream.rangeClosed(1, goods).mapToObj(k -> "good" + k).toList();
        StringBuilder csv = new StringBuilder("period");
        names.forEach(name ->
                csv.append(',').append(name).append("_value,").append(name).append("_price"));
        double[] logPrices = new double[goods];
        double real = 0;
        for (int t = 0; t < periods; t++) {
            real = 0.95 * real + 0.05 * random.nextGaussian();
            Arrays.setAll(logPrices, i -> 0.95 * logPrices[i] + 0.04 * random.nextGaussian());
            double[] noise = random.doubles(goods, -0.04, 0.04).toArray();
            double meanPrice = Arrays.stream(logPrices).average().orElseThrow();
            double meanNoise = Arrays.stream(noise).average().orElseThrow();
            double[] shares = new double[goods];
            for (int i = 0; i < goods; i++) {
                shares[i] = (1
                                + 0.4 * (logPrices[i] - meanPrice)
                                + (2.0 * i / (goods - 1) - 1) * 0.5 * real
                                + noise[i]
                                - meanNoise)
                        / goods;
            }
            double spending = 1000 * Math.exp(real + Matrices.dot(shares, logPrices));
            csv.append('\n')
                    .append(new Period(periods > 1000 ? Frequency.MONTHLY : Frequency.QUARTERLY, 1700, 1).plus(t));
            for (int i = 0; i < goods; i++) {
                csv.append(',').append(shares[i] * spending).append(',').append(Math.exp(logPrices[i]));
            }
        }
        String stem = "synthetic-" + goods + "-" + periods;
        Files.writeString(folder.resolve(stem + ".csv"), csv);
        return Files.writeString(
                folder.resolve(stem + ".toml"),
                "[data]\nfile = '" + stem + ".csv'\n[stage.total]\nform = 'aids'\ngoods = ['"
                        + String.join("', '", names) + "']\n");
    }
}
