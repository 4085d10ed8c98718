package dev.engel.simulation;

import dev.engel.InputException;
import dev.engel.simulation.internal.ReferenceDesign;
import java.util.List;
import java.util.TreeSet;

/** The reference path of simulated elasticities, and the years at which they are read. Immutable. */
public final class Baseline {
    private static final int LONGEST = 1000;

    private final double growth;
    private final double populationGrowth;
    private final AddFactors addFactors;
    private final List<Integer> horizons;

    private Baseline(double growth, double populationGrowth, AddFactors addFactors, List<Integer> horizons) {
        this.growth = growth;
        this.populationGrowth = populationGrowth;
        this.addFactors = addFactors;
        this.horizons = horizons;
    }

    /** Every input held, with the add-factors that keep all volumes constant; read at 0, 3 and 20 years. */
    public static Baseline stationary() {
        return new Baseline(0, 0, AddFactors.RESIDUALS, ReferenceDesign.STATIONARY.horizons());
    }

    /** With volumes per head and population growing at these rates, in per cent a year. Prices stay as they are. */
    public Baseline withGrowth(double perHead, double population) {
        if (!(Math.abs(perHead) < 100 && Math.abs(population) < 100)) {
            throw new InputException("A growth rate is in per cent a year, and must lie between -100 and 100.");
        }
        return new Baseline(perHead, population, addFactors, horizons);
    }

    /** {@code RESIDUALS} keeps the budget shares as they are; with {@code ZERO} they drift to where the equations take them. */
    public Baseline with(AddFactors choice) {
        return new Baseline(growth, populationGrowth, choice, horizons);
    }

    /** Read so many years after the first shocked year. */
    public Baseline withHorizons(List<Integer> years) {
        if (years.isEmpty() || years.stream().anyMatch(year -> year < 0 || year > LONGEST)) {
            throw new InputException("The horizons must be years from 0 to " + LONGEST + ", not " + years + ".");
        }
        return new Baseline(growth, populationGrowth, addFactors, List.copyOf(new TreeSet<>(years)));
    }

    public double growthPerHead() {
        return growth;
    }

    public double populationGrowth() {
        return populationGrowth;
    }

    public AddFactors addFactors() {
        return addFactors;
    }

    public List<Integer> horizons() {
        return horizons;
    }

    /** The path in a sentence. */
    @Override
    public String toString() {
        return design().description();
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public ReferenceDesign design() {
        return new ReferenceDesign(growth, populationGrowth, addFactors.choice(), horizons);
    }
}
