package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.internal.Words;

/** The path that a series is given. */
public sealed interface InputPath {
    /** The value in a period, given the value a year earlier. */
    double value(Period period, double yearBefore);

    String description();

    /** The same level in every period. */
    record Level(double level) implements InputPath {
        @Override
        public double value(Period period, double yearBefore) {
            return level;
        }

        @Override
        public String description() {
            return "is " + Words.number(level, 6);
        }
    }

    /** Growth on the same season of the year before, in per cent. */
    record Growth(double percent) implements InputPath {
        @Override
        public double value(Period period, double yearBefore) {
            return yearBefore * (1 + percent / 100);
        }

        @Override
        public String description() {
            return "grows by " + Words.number(percent, 4) + "% a year";
        }
    }

    /** A column of a data file. */
    record Listed(String file, Series series) implements InputPath {
        @Override
        public double value(Period period, double yearBefore) {
            double value = series.get(period);
            if (Double.isNaN(value)) {
                throw new InputException(file + ": " + series.name() + " has no value for " + period
                        + ". Extend the file, or shorten the scenario's span.");
            }
            return value;
        }

        @Override
        public String description() {
            return "follows " + file;
        }
    }
}
