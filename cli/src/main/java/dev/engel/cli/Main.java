package dev.engel.cli;

import dev.engel.EngelException;
import dev.engel.InputException;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.Total;
import dev.engel.reports.ExportFormat;
import dev.engel.reports.Report;
import dev.engel.simulation.AddFactors;
import dev.engel.workflow.DataRequest;
import dev.engel.workflow.ElasticityFormula;
import dev.engel.workflow.Examples;
import dev.engel.workflow.Priors;
import dev.engel.workflow.Workflow;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit codes: 0 done, 1 no solution, 2 bad input or usage. */
@Command(
        name = "engel",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "Estimates, checks and simulates consumer demand systems.",
        sortOptions = false)
public final class Main {
    static final int DONE = 0;
    static final int NO_SOLUTION = 1;
    static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            EstimateCommand.class,
            ElasticitiesCommand.class,
            CompareCommand.class,
            BacktestCommand.class,
            UpdateCommand.class,
            ServeCommand.class,
            SimulateCommand.class,
            ExportCommand.class,
            DataCommand.class,
            InitCommand.class,
            ExamplesCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    /** The commands that are run again and again. Reading the others' options would cost them a tenth of a second. */
    private static final Map<String, Class<?>> FREQUENT =
            Map.of("run", RunCommand.class, "estimate", EstimateCommand.class, "backtest", BacktestCommand.class);

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show a stack trace with an error.")
    private boolean debug;

    /** It is read before the parser runs. */
    @Option(
            names = "--json",
            scope = ScopeType.INHERIT,
            description = "Print the results, findings or error as one JSON document.")
    boolean inJson;

    private final JsonOutput json;

    private final Heartbeat heartbeat;

    private Main(JsonOutput json, Heartbeat heartbeat) {
        this.json = json;
        this.heartbeat = heartbeat;
    }

    static Main of(CommandLine line) {
        return (Main) line.getCommandSpec().root().userObject();
    }

    Heartbeat heartbeat() {
        return heartbeat;
    }

    JsonOutput json() {
        return json;
    }

    public static void main(String[] args) {
        // Charts need no display, and a DISPLAY that leads nowhere would stop them.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        // No option needs these types or Groovy, and picocli would search for each.
        System.getProperties().putIfAbsent("picocli.converters.excludes", "java.(sql|time).*");
        System.getProperties().putIfAbsent("picocli.disable.closures", "true");
        if (args.length > 0 && FREQUENT.containsKey(args[0])) {
            if (args[0].equals("estimate")) {
                Workflow.preload();
            } else {
                Report.preload();
            }
        }
        System.exit(execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        JsonOutput json = new JsonOutput(out, args);
        int exitCode;
        try (Heartbeat heartbeat = new Heartbeat(err)) {
            if (Progress.hasTerminal()) {
                heartbeat.start();
            }
            exitCode = execute(new Main(json, heartbeat), heartbeat.before(json.usual()), heartbeat.before(err), args);
        }
        return json.finish(exitCode);
    }

    private static int execute(Main main, PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = new CommandLine(main);
        Class<?> frequent = args.length == 0 ? null : FREQUENT.get(args[0]);
        (frequent == null ? COMMANDS : List.of(frequent)).forEach(commands::addSubcommand);
        commands.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Span.class, converter(Span::parse))
                .registerConverter(ElasticityFormula.class, keyword(ElasticityFormula.values()))
                .registerConverter(AddFactors.class, keyword(AddFactors.values()))
                .registerConverter(Frequency.class, keyword(Frequency.values()))
                .registerConverter(DataRequest.Decimal.class, keyword(DataRequest.Decimal.values()))
                .registerConverter(DataRequest.DateOrder.class, keyword(DataRequest.DateOrder.values()))
                .registerConverter(Period.class, converter(Period::parse))
                .registerConverter(Priors.class, keyword(Priors.values()))
                .registerConverter(Total.class, keyword(Total.values()))
                .registerConverter(ExportFormat.class, keyword(ExportFormat.values()))
                .setParameterExceptionHandler((fault, arguments) -> main.misused(fault, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> main.fail(failure, err));
        try {
            if (args.length == 0) {
                commands.usage(err);
                err.println("\nTo see it work: engel run norway");
                return BAD_INPUT;
            }
            return commands.execute(args);
        } catch (OutOfMemoryError | StackOverflowError exhausted) {
            return main.fail(exhausted, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static <E extends Enum<E>> CommandLine.ITypeConverter<E> keyword(E[] choices) {
        return converter(text -> Keywords.parse(text, choices));
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (InputException refused) {
                throw new CommandLine.TypeConversionException(refused.getMessage());
            }
        };
    }

    private int misused(CommandLine.ParameterException fault, PrintWriter err) {
        StringWriter words = new StringWriter();
        int code = Misuse.explain(fault, new PrintWriter(words, true));
        err.print(words);
        json.fail(words.toString());
        return code;
    }

    private int fail(Throwable failure, PrintWriter err) {
        String message = failure instanceof EngelException
                ? Examples.inPlainWords(String.valueOf(failure.getMessage()))
                : failure instanceof OutOfMemoryError
                        ? "Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx4g."
                        : "this is a fault in Engel (" + failure + "). Please report it, with the output of --debug.";
        err.println("error: " + message);
        json.fail(message);
        if (debug) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException ? BAD_INPUT : NO_SOLUTION;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "engel "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
