package dev.engel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Synthetic accounts for 1959-2019 with log-linear demands. The eighth good is new in 1984, and the tenth has a gap. */
final class ManyGoods {
    private static final int YEARS = 61;

    private ManyGoods() {}

    /** Writes the data and a model file with the given keys in its stage. */
    static Path model(Path folder, int goods, String keys) throws IOException {
        Random random = new Random(goods);
        double[] income = walk(random, 0.02, 0.02);
        List<String> names =
                IntStream.rangeClosed(1, goods).mapToObj(k -> "good_" + k).toList();
        StringBuilder[] rows = new StringBuilder[YEARS];
        Arrays.setAll(
                rows,
                t -> new StringBuilder(
                        (1959 + t) + "," + 4000 * Math.exp(0.006 * t) + "," + Math.exp(income[t] + 0.006 * t)));
        for (int good = 0; good < goods; good++) {
            double[] price = walk(random, 0.01 * random.nextGaussian(), 0.03);
            double[] taste = walk(random, 0, 0.015);
            double size = random.nextGaussian();
            double engel = 1 + 0.5 * random.nextGaussian();
            double own = -0.6 + 0.35 * random.nextGaussian();
            for (int t = 0; t < YEARS; t++) {
                double volume = 100
                        * Math.exp(0.006 * t
                                + size
                                + engel * income[t]
                                + own * price[t]
                                + taste[t]
                                + 0.015 * random.nextGaussian());
                rows[t].append(',')
                        .append(good == 7 && t < 25 ? "0" : good == 9 && t == 30 ? "" : volume)
                        .append(',')
                        .append(Math.exp(price[t]));
            }
        }
        Files.writeString(
                folder.resolve("many.csv"),
                "period,population,income"
                        + names.stream()
                                .map(name -> "," + name + "_volume," + name + "_price")
                                .collect(Collectors.joining())
                        + "\n" + String.join("\n", rows));
        return Files.writeString(
                folder.resolve("many.toml"),
                "[data]\nfile = 'many.csv'\nsample = '1960..2019'\n"
                        + "population = 'population'\n[stage.total]\nincome = 'income'\n" + keys + "\ngoods = ['"
                        + String.join("', '", names) + "']");
    }

    /** It ends at zero. */
    private static double[] walk(Random random, double drift, double step) {
        double[] path = new double[YEARS];
        for (int t = YEARS - 2; t >= 0; t--) {
            path[t] = path[t + 1] - drift - step * random.nextGaussian();
        }
        return path;
    }
}
