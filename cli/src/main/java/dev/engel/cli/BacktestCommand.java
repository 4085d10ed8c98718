package dev.engel.cli;

import dev.engel.datasets.Period;
import dev.engel.model.Total;
import dev.engel.workflow.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = "Fit again at every origin, and chart the forecast errors against simple rules and other models.")
final class BacktestCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelArgument.HELP)
    private List<String> models = new ArrayList<>();

    @Mixin
    private Console console = new Console();

    @Mixin
    private FitOptions fitting = new FitOptions();

    @Option(
            names = "--from",
            paramLabel = "PERIOD",
            description = "The first origin. Default: after 25 years, or two thirds of a shorter sample.")
    private @Nullable Period first;

    @Option(names = "--horizon", paramLabel = "YEARS", description = "How far ahead to forecast. Default: 8.")
    private @Nullable Integer horizon;

    @Option(
            names = "--total",
            paramLabel = "nominal|real",
            description = "Whether a forecast is given total spending or its volume.")
    private @Nullable Total total;

    @Override
    public Integer call() {

        return console.deliver(console.workflow()
                .backtest(models.stream()
                        .map(model -> console.request(model, fitting, this::applyTo))
                        .toList()));
    }

    private Request applyTo(Request request) {
        Request chosen = first == null ? request : request.withFirstOrigin(first);
        chosen = total == null ? chosen : chosen.with(total);
        return horizon == null ? chosen : chosen.withHorizon(horizon);
    }
}
