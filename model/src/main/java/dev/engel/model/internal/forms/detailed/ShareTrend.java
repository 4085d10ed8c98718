package dev.engel.model.internal.forms.detailed;

import dev.engel.datasets.Period;
import dev.engel.datasets.Span;
import dev.engel.model.internal.expression.Constant;
import dev.engel.model.internal.expression.Expr;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Parameter;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.Response;
import dev.engel.model.internal.stage.Stage;
import dev.engel.model.internal.step.FittedPeriods;
import dev.engel.model.internal.step.GroupEquations;
import dev.engel.model.internal.step.Measurement;
import dev.engel.model.internal.step.StepWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A straight line through each budget share, whose constant is the share at the end of the sample (A2). */
public record ShareTrend() implements Demand {

    /** Years since the last period of the sample. A reference path, which is measured from a later row, holds it. */
    private record Clock(Variable variable, FittedPeriods sample) implements Measurement {
        @Override
        public Expr formula() {
            return Constant.ZERO;
        }

        @Override
        public void measure(Frame frame, Map<Parameter, Double> coefficients, int from) {
            Span span = frame.span();
            Period last = sample.span()
                    .filter(own -> own.frequency() == span.frequency())
                    .orElse(span)
                    .last();
            if (from == 0) {
                Arrays.setAll(
                        frame.column(variable),
                        row -> (double) span.get(row).since(last)
                                / span.frequency().periodsPerYear());
            }
        }
    }

    @Override
    public String keyword() {
        return "share-trend";
    }

    @Override
    public String label() {
        return "Share";
    }

    @Override
    public String description() {
        return "Trend in each share";
    }

    @Override
    public List<String> notation() {
        return List.of(
                "w[i] = share[i] + trend[i] (t − T)",
                "where w is budget share, t is time in years, and T ends the sample");
    }

    @Override
    public Sides write(Stage stage, String good, StepWriter step, GroupEquations equations) {
        Variable years = new Variable(stage.name(), "years_from_end");
        if (!equations.defines(years)) {
            equations.measure(new Clock(years, stage.sample()));
        }
        Variable share = Unscaled.share(good);
        return new Sides(
                "budget share",
                share,
                share.now(),
                List.of(step.declare("share", good), step.declare("trend", good).times(years.now())));
    }

    @Override
    public Map<Response, Expr> responses(Stage stage, String good) {
        return Map.of(Response.TREND, stage.parameter("trend", good));
    }
}
