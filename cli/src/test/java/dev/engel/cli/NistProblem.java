package dev.engel.cli;

import dev.engel.testing.Csv;
import dev.engel.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of NIST's certified regression problems, as a model file and a CSV file.
 *
 * @param parameters each one's name, its two starting values if the problem is nonlinear, its certified value and its standard deviation
 */
record NistProblem(String name, String formula, List<String[]> parameters, String csv) {
    private static final double MAX_DIGITS = 15;

    static List<NistProblem> all(String kind) throws IOException {
        List<NistProblem> problems = new ArrayList<>();
        try (Stream<Path> files = Files.list(Shared.file("reference/nist/" + kind))) {
            for (Path file : files.sorted().toList()) {
                problems.add(read(file));
            }
        }
        return problems;
    }

    private static NistProblem read(Path file) throws IOException {
        String text = Files.readString(file).replace("\r", "");
        List<String[]> parameters = text.lines()
                .filter(line -> line.matches("\\s*(B\\d+|b\\d+ *=)(\\s+[-\\d.E+e]+){2,4}\\s*"))
                .map(line -> line.strip().split("[\\s=]+"))
                .toList();
        List<String> data = text.substring(text.lastIndexOf("Data:") + "Data:".length())
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().replaceAll("\\s+", ","))
                .toList();
        Matcher stated = Pattern.compile("(?s)\\n\\s+((?:y|log\\[y]) +=.*?)\\+ +e\\s")
                .matcher(text.substring(text.indexOf("Model:")));
        String formula = parameters.get(0)[0].startsWith("b") && stated.find()
                ? stated.group(1)
                        .replace('[', '(')
                        .replace(']', ')')
                        .replace("arctan", "atan")
                        .replace("pi", "pi()")
                : parameters.stream()
                        .map(one -> one[0]
                                + (data.get(0).contains("x2") && !one[0].equals("B0")
                                        ? " * x"
                                        : " * " + (data.get(0).contains("x2") ? "x1" : "x") + "^")
                                + one[0].substring(1))
                        .collect(Collectors.joining(" + ", "y = ", ""));
        return new NistProblem(Engel.stem(file), formula, parameters, String.join("\n", data));
    }

    /** Estimates from the first or second start, or from none with 0. */
    Engel estimate(Path folder, int start) throws IOException {
        Files.writeString(folder.resolve("data.csv"), csv);
        String toml = "[data]\nfile = \"data.csv\"\nperiods = false\n[equation.nist]\nformula = \"\"\"" + formula
                + "\"\"\"\n[equation.nist.parameters]\n"
                + parameters.stream()
                        .map(one -> one[0] + " = " + (start == 0 ? 0 : Double.parseDouble(one[start])) + "\n")
                        .collect(Collectors.joining());
        return Engel.run("estimate", Files.writeString(folder.resolve("model.toml"), toml), "--out", folder);
    }

    /** The fewest correct digits among the estimates, or among their standard errors. */
    double digits(Path folder, boolean ofErrors) {
        List<Csv.Row> rows = Csv.read(folder.resolve("coefficients.csv"));
        return IntStream.range(0, parameters.size())
                .mapToDouble(k -> {
                    double certified =
                            Double.parseDouble(parameters.get(k)[parameters.get(k).length - (ofErrors ? 1 : 2)]);
                    double error = Math.abs(rows.get(k).number(ofErrors ? "std_error" : "estimate") - certified);
                    return Math.min(MAX_DIGITS, -Math.log10(certified == 0 ? error : error / Math.abs(certified)));
                })
                .min()
                .orElseThrow();
    }
}
