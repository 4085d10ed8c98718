package dev.engel.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.step.StepFit;
import dev.engel.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs Engel beside systemfit and gretl, checks that the answers agree, and prints the table of docs/validation/speed.md. */
public final class Peers {
    /** systemfit stops when a round changes little, which is some way short of the maximum. */
    private static final double AGREEMENT_IN_ERRORS = 1e-3;

    private static final double AGREEMENT_IN_LIKELIHOOD = 1e-5;
    private static final int RUNS = 5;

    private final Path scratch;
    private boolean allMet = true;

    private Peers(Path scratch) {
        this.scratch = scratch;
    }

    /** Takes an empty folder to work in. Exits with 1 if a ratio misses its aim. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Peers peers = new Peers(Path.of(args[0]));
        peers.run();
        System.exit(peers.allMet ? 0 : 1);
    }

    private void run() throws IOException, InterruptedException {
        Workload free = Workload.shared("us-free");
        Workload food = Workload.shared("us-food");
        Files.copy(Workload.SHARED.resolve("data/us-food-1947-1978.csv"), scratch.resolve("food.csv"));
        double systemfit = peer(
                        "systemfit",
                        free.fit().step("nondurables.long_run"),
                        new ProcessBuilder(
                                "Rscript",
                                "benchmarks/systemfit.R",
                                Workload.SHARED.resolve("data/us-annual.csv").toString()))
                .applyAsDouble("seconds");
        ToDoubleFunction<String> gretl = peer(
                "gretl",
                food.fit().step("food"),
                new ProcessBuilder(
                                "gretlcli",
                                "-b",
                                Path.of("benchmarks/gretl.inp").toAbsolutePath().toString())
                        .directory(scratch.toFile()));

        System.out.println("\n| Engel | Time | Against | Time | Ratio | Aim |\n|---|--:|---|--:|--:|--:|");
        faster(
                "The long-run AIDS step of `us-free`, warm",
                Stopwatch.warm(free.step("nondurables.long_run")),
                "systemfit",
                systemfit,
                8000);
        faster(
                "The `us-food` fit, warm",
                Stopwatch.warm(food.step("food")),
                "gretl",
                gretl.applyAsDouble("seconds"),
                1);
        double whole = Stopwatch.warm(food::fromModel);
        double theirs = gretl.applyAsDouble("seconds_with_setup");
        row(
                "The same by `Estimator.fit`, with its data checks",
                whole,
                "gretl with set-up",
                theirs,
                theirs / whole,
                "none",
                true);
        commands(systemfit);
    }

    private void commands(double systemfit) throws IOException, InterruptedException {
        String model = Workload.SHARED.resolve("models/us-free.toml").toString();
        faster("`engel estimate us-free`", command(RUNS, "estimate", model), "systemfit", systemfit, 20);
        faster(
                "An edit of `us-free` in the workbench, to redrawn elasticities",
                EditLoop.seconds(Path.of(model)),
                "systemfit",
                systemfit,
                50);
        faster("`engel run us-free`", command(RUNS, "run", model), "systemfit", systemfit, 10);

        faster(
                "`engel estimate`, 40 goods, 400 periods, 512 MB",
                command(1, "estimate", SyntheticAids.write(scratch, 40, 400).toString()),
                "systemfit",
                systemfit,
                1);

        String priors = Workload.SHARED.resolve("models/us-priors.toml").toString();
        faster(
                "`engel run us-free --bootstrap 1000`, with its tests",
                command(3, "run", model, "--bootstrap", "1000"),
                "systemfit",
                systemfit,
                2);
        faster(
                "`engel backtest` of it with priors, over 35 origins",
                command(3, "backtest", priors),
                "systemfit",
                systemfit,
                8);
        sizes(systemfit);
    }

    private void sizes(double systemfit) throws IOException, InterruptedException {
        double few = Stopwatch.warm(Workload.of(SyntheticAids.write(scratch, 10, 400))::fromModel);
        double many = Stopwatch.warm(Workload.of(SyntheticAids.write(scratch, 10, 4000))::fromModel);
        row("10 goods, 4,000 periods, warm", many, "400 periods", few, many / few, "≤ 12", many / few <= 12);
        households(systemfit);
        manyGoods(systemfit);
    }

    private void manyGoods(double systemfit) throws IOException, InterruptedException {
        Path large = SyntheticAids.write(scratch, 60, 240);
        double run = command(
                1,
                "run",
                Files.writeString(large, "dynamics = 'ecm'\n", StandardOpenOption.APPEND)
                        .toString());
        long megabytes = Files.size(scratch.resolve("out/fit.json")) >> 20;
        row(
                "`engel run`, error correction for 60 goods, with a `fit.json` of " + megabytes + " MB",
                run,
                "systemfit",
                systemfit,
                run / systemfit,
                "≤ 2",
                run <= 2 * systemfit && megabytes < 20);
    }

    private void households(double systemfit) throws IOException, InterruptedException {
        Workload renters = Workload.of(Path.of("benchmarks/renters.toml"));
        Path data = Files.copy(Workload.SHARED.resolve("data/canada-renters.csv"), scratch.resolve("renters.csv"));
        StepFit step = renters.fit().steps().get(0);
        double inR = peer("systemfit", step, new ProcessBuilder("Rscript", "benchmarks/renters.R", data.toString()))
                .applyAsDouble("seconds");
        double inGretl = peer(
                        "gretl",
                        step,
                        new ProcessBuilder(
                                        "gretlcli",
                                        "-b",
                                        Path.of("benchmarks/renters.inp")
                                                .toAbsolutePath()
                                                .toString())
                                .directory(scratch.toFile()))
                .applyAsDouble("seconds");
        double own = Stopwatch.warm(renters.step(step.step().name()));
        faster("A linear AIDS on 4,847 renters, warm", own, "systemfit on them", inR, 100);
        faster("The same", own, "gretl on them", inGretl, 1);
        double few = command(
                1024,
                1,
                "estimate",
                new SyntheticSurvey(10_000, 10, 5, false)
                        .write(scratch, 1, "form = 'quaids'")
                        .toString());
        double many = command(
                1024,
                1,
                "estimate",
                new SyntheticSurvey(100_000, 10, 5, false)
                        .write(scratch, 1, "form = 'quaids'")
                        .toString());
        row(
                "`engel estimate`, QUAIDS on 100,000 households, 1 GB",
                many,
                "systemfit",
                systemfit,
                many / systemfit,
                "≤ 2",
                many <= 2 * systemfit);
        row("The same", many, "10,000 households", few, many / few, "≤ 12", many <= 12 * few);
    }

    /** Gives what the peer printed, once its estimates are found to be Engel's. */
    private static ToDoubleFunction<String> peer(String name, StepFit own, ProcessBuilder command)
            throws IOException, InterruptedException {
        Map<String, String> said = Stopwatch.median(1, command)
                .output()
                .lines()
                .filter(line -> line.matches("[a-z_]+(\\[.*])?,\\S+"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.lastIndexOf(',')),
                        line -> line.substring(line.lastIndexOf(',') + 1)));
        ToDoubleFunction<String> number = key -> Double.parseDouble(requireNonNull(said.get(key), key));
        DoubleSummaryStatistics gaps = own.estimates().entrySet().stream()
                .filter(one -> said.containsKey(one.getKey().toString()))
                .mapToDouble(one -> Math.abs(one.getValue().value()
                                - number.applyAsDouble(one.getKey().toString()))
                        / one.getValue().standardError())
                .summaryStatistics();
        double likelihoodGap = Math.abs(own.logLikelihood() - number.applyAsDouble("log_likelihood"));
        System.out.println(name + " " + said.get("version")
                + (said.containsKey("rounds") ? ", " + said.get("rounds") + " rounds" : "") + ": "
                + gaps.getCount() + " estimates within " + Words.number(gaps.getMax(), 1)
                + " standard errors of Engel's, and the log-likelihood within "
                + Words.number(likelihoodGap, 1) + ".");
        if (gaps.getCount() < own.freeParameters()
                || !(gaps.getMax() < AGREEMENT_IN_ERRORS && likelihoodGap < AGREEMENT_IN_LIKELIHOOD)) {
            throw new IllegalStateException("Engel and " + name + " disagree, so their times cannot be compared.");
        }
        return number;
    }

    private double command(int runs, String... arguments) throws IOException, InterruptedException {
        return command(512, runs, arguments);
    }

    private double command(int megabytes, int runs, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(Stream.of(
                        List.of("./engel"),
                        List.of(arguments),
                        List.of("--out", scratch.resolve("out").toString()))
                .flatMap(List::stream)
                .toList());
        command.environment().put("JAVA_OPTS", "-Xmx" + megabytes + "m");
        return Stopwatch.median(runs, command).seconds();
    }

    private void faster(String job, double own, String peer, double theirs, int aim) {
        row(job, own, peer, theirs, theirs / own, "≥ " + aim, theirs / own >= aim);
    }

    private void row(String job, double own, String peer, double theirs, double ratio, String aim, boolean met) {
        allMet &= met;
        System.out.println("| "
                + String.join(
                        " | ",
                        job,
                        time(own),
                        peer,
                        time(theirs),
                        Words.number(ratio, 3),
                        aim + (met ? "" : ", missed"))
                + " |");
    }

    private static String time(double seconds) {
        return seconds < 0.5 ? Words.number(1000 * seconds, 3) + " ms" : Words.number(seconds, 3) + " s";
    }
}
