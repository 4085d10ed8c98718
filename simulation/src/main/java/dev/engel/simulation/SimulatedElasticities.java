package dev.engel.simulation;

import dev.engel.model.Total;
import dev.engel.model.internal.tree.Closure;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.List;

/** The public face of a table of elasticities. */
record SimulatedElasticities(ElasticityTable table) implements Elasticities {
    @Override
    public List<String> goods() {
        return table.goods();
    }

    @Override
    public List<String> shocks() {
        return table.shocks();
    }

    @Override
    public List<Integer> horizons() {
        return table.horizons();
    }

    @Override
    public Total total() {
        return Total.of(table.total().orElse(Closure.REAL));
    }

    @Override
    public double value(String good, String shock, int horizon) {
        return table.value(good, shock, horizon);
    }

    @Override
    public List<String> warnings() {
        return table.warnings();
    }
}
