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
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Runs Engel beside systemfit and gretl, checks that the answers agree, and prints the table of docs/validation/speed.md. */
public final class Peers {
    /** systemfit stops when a round changes little, which is some way short of the maximum. */
    private static final double AGREEMENT_IN_ERRORS = 1e-3;

    private static final double AGREEMENT_IN_LIKELIHOOD = 1e-5;
    private static final int ROUNDS = 3;

    /** A command that is to be so many times faster than systemfit's step, and how often it is run in each round. */
    private record Command(String job, int aim, int runs, String... arguments) {}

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

        ToDoubleFunction<String> gretl = peer(
                "gretl",
                food.fit().step("food"),
                new ProcessBuilder(
                                "gretlcli",
                                "-b",
                                Path.of("benchmarks/gretl.inp").toAbsolutePath().toString())
                        .directory(scratch.toFile()));

        double systemfit = commands(free.fit().step("nondurables.long_run"));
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
        faster(
                "An edit of `us-free` in the workbench, to redrawn elasticities",
                EditLoop.seconds(Workload.SHARED.resolve("models/us-free.toml")),
                "systemfit",
                systemfit,
                50);
        faster(
                "`engel estimate`, 40 goods, 400 periods, 512 MB",
                command(1, "estimate", SyntheticAids.write(scratch, 40, 400).toString()),
                "systemfit",
                systemfit,
                1);
        sizes(systemfit);
    }

    /**
     * Starts the table with the commands, and gives the time of systemfit's step. The two are timed in turn, since the speed of a shared
     * machine drifts from one minute to the next.
     */
    private double commands(StepFit longRun) throws IOException, InterruptedException {
        String model = Workload.SHARED.resolve("models/us-free.toml").toString();
        String priors = Workload.SHARED.resolve("models/us-priors.toml").toString();
        List<Command> commands = List.of(
                new Command("`engel estimate us-free`", 20, 5, "estimate", model),
                new Command("`engel run us-free`", 10, 5, "run", model),
                new Command(
                        "`engel run us-free --bootstrap 1000`, with its tests",
                        2,
                        1,
                        "run",
                        model,
                        "--bootstrap",
                        "1000"),
                new Command("`engel backtest` of it with priors, over 35 origins", 8, 3, "backtest", priors));
        ProcessBuilder inR = new ProcessBuilder(
                "Rscript",
                "benchmarks/systemfit.R",
                Workload.SHARED.resolve("data/us-annual.csv").toString());
        double[] theirs = new double[ROUNDS];
        double[][] own = new double[commands.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            theirs[round] = peer("systemfit", longRun, inR).applyAsDouble("seconds");
            for (int k = 0; k < own.length; k++) {
                own[k][round] = command(commands.get(k).runs, commands.get(k).arguments);
            }
        }
        double systemfit = new Median().evaluate(theirs);
        System.out.println("\n| Engel | Time | Against | Time | Ratio | Aim |\n|---|--:|---|--:|--:|--:|");
        for (int k = 0; k < own.length; k++) {
            faster(commands.get(k).job, new Median().evaluate(own[k]), "systemfit", systemfit, commands.get(k).aim);
        }
        return systemfit;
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
