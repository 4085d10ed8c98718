package dev.engel.estimation.internal.step;

import dev.engel.internal.Lazy;
import dev.engel.model.internal.expression.Parameter;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Estimates whose standard errors are worked out when one is first asked for. Most bootstrap draws need only the values. */
final class DeferredEstimates extends AbstractMap<Parameter, Estimate> {
    private final List<Parameter> parameters;
    private final double[] values;
    private final Lazy<Map<Parameter, Estimate>> estimates;

    DeferredEstimates(List<Parameter> parameters, double[] values, Supplier<Map<Parameter, Estimate>> work) {
        this.parameters = parameters;
        this.values = values;
        this.estimates = new Lazy<>(work);
    }

    void addValuesTo(Map<Parameter, Double> all) {
        for (int a = 0; a < values.length; a++) {
            all.put(parameters.get(a), values[a] + 0.0);
        }
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public @Nullable Estimate get(Object parameter) {
        return estimates.get().get(parameter);
    }

    @Override
    public Set<Map.Entry<Parameter, Estimate>> entrySet() {
        return estimates.get().entrySet();
    }
}
