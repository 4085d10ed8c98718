package dev.engel.simulation;

import dev.engel.model.Total;
import dev.engel.simulation.internal.ElasticityTable;
import java.util.List;

/**
 * Simulated responses: {@code 100 (shocked / reference - 1)} for a year's volume, after one input is raised
 * permanently by 1%. Do not implement it.
 */
public interface Elasticities {
    /** The name of the shock to the total. Every other shock is named for the good whose price rises, or for an input. */
    String TOTAL = ElasticityTable.TOTAL;

    /** The goods and nests that respond, and the series that the model's own equations determine. */
    List<String> goods();

    List<String> shocks();

    /** Years after the first shocked year. */
    List<Integer> horizons();

    /** The total that is shocked, and that stays as it is when a price rises. */
    Total total();

    /** NaN for a series of the model's own equations under a shock that concerns the budget tree alone. */
    double value(String good, String shock, int horizon);

    /** Negative volumes that were allowed to pass. */
    List<String> warnings();

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    static Elasticities of(ElasticityTable table) {
        return new SimulatedElasticities(table);
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    default ElasticityTable table() {
        throw new UnsupportedOperationException("These elasticities were not simulated by Engel");
    }
}
