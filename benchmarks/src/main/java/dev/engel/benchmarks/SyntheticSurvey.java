package dev.engel.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Synthetic households from an AIDS with symmetric prices, as a CSV file. Prices, and a part of the tastes, are common to a cluster.
 *
 * @param censored whether 30% of the households buy none of the first good, by a probit whose error is correlated with the share's
 */
record SyntheticSurvey(int households, int goods, int characteristics, boolean censored) {
    private static final int IN_A_CLUSTER = 10;
    private static final int STRATA = 5;

    /** With an index whose standard deviation is 0.39, this makes 70% buy. */
    private static final double BUYING = 0.563;

    private static String names(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(k -> stem + k).collect(Collectors.joining(","));
    }

    /** Writes the survey, and gives a model file for it with some more keys. */
    Path write(Path folder, long seed, String keys) throws IOException {
        Random random = new Random(seed);
        Path data = folder.resolve("survey-" + households + ".csv");
        try (Writer out = Files.newBufferedWriter(data)) {
            out.write(String.join(
                    ",",
                    names("good", goods),
                    names("price", goods),
                    names("z", characteristics),
                    "cluster,stratum,weight"));
            double[] logPrices = new double[goods];
            double[] tastes = new double[goods];
            for (int h = 0; h < households; h++) {
                if (h % IN_A_CLUSTER == 0) {
                    Arrays.setAll(logPrices, i -> 0.25 * random.nextGaussian());
                    Arrays.setAll(tastes, i -> 0.04 * random.nextGaussian());
                }
                out.write("\n" + household(random, logPrices, tastes) + "," + h / IN_A_CLUSTER + ","
                        + h / IN_A_CLUSTER % STRATA + "," + (50 + random.nextInt(100)));
            }
        }
        UnaryOperator<String> list = names -> "['" + names.replace(",", "', '") + "']\n";
        return Files.writeString(
                folder.resolve("survey-" + households + ".toml"),
                "[data]\nfile = '" + data.getFileName() + "'\n[households]\ngoods = " + list.apply(names("good", goods))
                        + "prices = " + list.apply(names("price", goods)) + "characteristics = "
                        + list.apply(names("z", characteristics)) + keys);
    }

    private String household(Random random, double[] logPrices, double[] tastes) {
        double[] z = random.doubles(characteristics, -1, 1).toArray();
        double logTotal = 0.4 * random.nextGaussian();
        double meanPrice = Arrays.stream(logPrices).average().orElseThrow();
        double[] shares = new double[goods];
        double[] noise = new double[goods];
        double logIndex = 0;
        for (int i = 0; i < goods; i++) {
            shares[i] = (1
                            + 0.1 * z[i % characteristics]
                            - 0.1
                                    * IntStream.range(0, goods)
                                            .mapToDouble(j -> z[j % characteristics])
                                            .average()
                                            .orElseThrow())
                    / goods;
            logIndex += logPrices[i] * (shares[i] + 0.15 * (logPrices[i] - meanPrice) / goods);
            noise[i] = tastes[i] + 0.08 * random.nextGaussian();
        }
        double meanNoise = Arrays.stream(noise).average().orElseThrow();
        for (int i = 0; i < goods; i++) {
            shares[i] += (0.3 * (logPrices[i] - meanPrice)
                            + 0.2 * (2.0 * i / (goods - 1) - 1) * (logTotal - logIndex)
                            + noise[i]
                            - meanNoise)
                    / goods;
        }
        if (censored) {
            double shock = random.nextGaussian();
            double bought = BUYING + 0.5 * logTotal - 0.6 * logPrices[0] + 0.52 * z[0] + shock > 0
                    ? shares[0] + 0.05 * shock / goods
                    : 0;
            shares[goods - 1] += shares[0] - bought;
            shares[0] = bought;
        }
        return Stream.of(
                        Arrays.stream(shares).map(share -> share * Math.exp(logTotal)),
                        Arrays.stream(logPrices).map(Math::exp),
                        Arrays.stream(z))
                .flatMapToDouble(some -> some)
                .mapToObj(value -> Double.toString(Math.rint(1e6 * value) / 1e6))
                .collect(Collectors.joining(","));
    }
}
