package dev.engel.simulation;

import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.simulation.internal.SimulatedHistory;
import java.util.List;

/** Simulated paths of every good and nest, beside the observed ones. Do not implement it. */
public interface Simulation {
    /** Where a simulation takes its lags from. */
    enum Kind {
        /** From the data. */
        STATIC,
        /** From itself. */
        DYNAMIC
    }

    Kind kind();

    Span span();

    Series volume(String good);

    Series price(String good);

    /** Spending on a good, or on all the leaves of a nest. */
    Series value(String good);

    Series observedVolume(String good);

    /** The root mean squared error of the volume over its observed mean, in the periods that are not excluded. */
    double relativeRmse(String good);

    /** Negative volumes that were allowed to pass. */
    List<String> warnings();

    /** Any series that the simulation determines, by its name in formulas, such as {@code consumption} or {@code cars_stock}. */
    default Series series(String name) {
        return history().simulated(history().solved(name));
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    static Simulation of(SimulatedHistory history) {
        return new SimulatedPaths(history);
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    default SimulatedHistory history() {
        throw new UnsupportedOperationException("This simulation was not run by Engel");
    }
}
