package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.estimation.internal.backtest.Backtest;
import dev.engel.estimation.internal.staged.EstimationOptions;
import dev.engel.model.internal.observation.ModelData;
import dev.engel.model.internal.observation.Observations;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.system.ModelDefinition;
import dev.engel.workflow.internal.Backtests;
import java.util.List;

/** Backtests some models. None has to have a fit on its whole sample. */
final class BacktestJob {
    private BacktestJob() {}

    static Backtests run(List<Request> requests, List<String> names, Monitor monitor) {
        if (requests.isEmpty()) {
            throw new InputException("A backtest needs at least one model.");
        }
        requests.forEach(request -> Applicability.requirePeriods(request, "there are no later periods to forecast"));
        return new Backtests(
                names, requests.stream().map(request -> run(request, monitor)).toList());
    }

    private static Backtest run(Request request, Monitor monitor) {
        Options options = request.options();
        Drawing drawing = new Drawing(options, monitor);
        drawing.stopIfCancelled();
        EstimationOptions estimation = request.estimation();
        ModelDefinition model = request.changedModel();
        ModelData data = request.data();
        EquationSystem system = EquationSystem.of(model, data.shape());
        Observations observed = Observations.of(system, data);
        List<Period> origins = Backtest.origins(model, observed.sample(), options.firstOrigin, options.horizon);
        monitor.begin("Backtest of " + options.name, 1, origins.size());
        try {
            return Backtest.of(system, observed, estimation, origins, options.horizon, () -> {
                monitor.advance();
                drawing.stopIfCancelled();
            });
        } finally {
            monitor.end();
        }
    }
}
