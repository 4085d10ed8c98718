package dev.engel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** A model of two goods that fits in an instant, with its data and a scenario, in one folder. */
record SmallProject(Path folder) {
    static final String MODEL = """
            [data]
            file = "data.csv"
            base = 2005

            [stage.total]
            form = "aids"
            goods = ["food", "other"]
            """;

    static SmallProject in(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("data.csv"), data(1));
        Files.writeString(folder.resolve("new.csv"), data(2));
        Files.writeString(folder.resolve("m.toml"), MODEL);
        Files.writeString(folder.resolve("scenario.csv"), "period,food_price\n2020,1.5\n2021,1.6\n");
        Files.writeString(
                folder.resolve("tax.toml"), "span = '2020..2021'\n[extend]\nfood_price = { file = 'scenario.csv' }\n");
        return new SmallProject(folder);
    }

    private static String data(long seed) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("period,unused,food_value,food_price,other_value,other_price\n");
        for (int t = 0; t < 25; t++) {
            double food = Math.exp(0.02 * t + 0.05 * random.nextGaussian());
            double other = Math.exp(0.02 * t);
            double total = 100 * Math.exp(0.04 * t);
            double share = 0.4 + 0.05 * Math.log(food / other) - 0.002 * t + 0.002 * random.nextGaussian();
            csv.append(1995 + t + "," + t + "," + share * total + "," + food + "," + (1 - share) * total + "," + other
                    + "\n");
        }
        return csv.toString();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path model() {
        return file("m.toml");
    }
}
