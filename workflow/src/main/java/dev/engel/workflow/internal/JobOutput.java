package dev.engel.workflow.internal;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.simulation.internal.SimulatedHistory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a job has produced. */
public sealed interface JobOutput
        permits FitResults,
                Backtests,
                Comparison,
                ScenarioResults,
                IncidenceResults,
                Update,
                JobOutput.Solved,
                JobOutput.DataView,
                JobOutput.UserFiles {
    /** All that needs attention, the gravest first. */
    List<Finding> findings();

    /** The fits that it rests on. */
    List<FitResult> fits();

    /** The files that were read for it, apart from those of its fits. */
    default Set<Path> inputs() {
        return Set.of();
    }

    /** A dynamic simulation that another program is to repeat. */
    record Solved(FitResult fit, SimulatedHistory simulation, Set<Path> inputs) implements JobOutput {
        public Solved(FitResult fit, SimulatedHistory simulation) {
            this(fit, simulation, Set.of());
        }

        @Override
        public List<Finding> findings() {
            return Stream.concat(
                            fit.findings().stream(),
                            simulation.warnings().stream().map(Finding::warning))
                    .toList();
        }

        @Override
        public List<FitResult> fits() {
            return List.of(fit);
        }
    }

    /**
     * What was read from a data file.
     *
     * @param sheets those of a workbook, if none was chosen among several
     * @param doubts what looks wrong in the series
     * @param faults what keeps the file from being used; empty if nothing does
     * @param listed how many series and doubts to show
     */
    record DataView(
            Catalogue catalogue, List<String> sheets, List<String> doubts, String faults, int listed, Set<Path> inputs)
            implements JobOutput {
        @Override
        public List<Finding> findings() {
            return Stream.concat(
                            Stream.of(faults).filter(text -> !text.isEmpty()).map(Finding::failure),
                            doubts.stream().map(Finding::warning))
                    .toList();
        }

        @Override
        public List<FitResult> fits() {
            return List.of();
        }

        /**
         * The series as one data set.
         *
         * @throws InputException if they do not make one
         */
        public Dataset plain() {
            if (!faults.isEmpty()) {
                throw new InputException(faults);
            }
            Faults more = new Faults(catalogue.source());
            Dataset data = catalogue.toDataset(catalogue.source(), more);
            more.throwIfAny();
            return data;
        }
    }

    /** Text files for the user to keep and edit, by name. */
    record UserFiles(Map<String, String> files, Set<Path> inputs, List<Finding> findings) implements JobOutput {

        @Override
        public List<FitResult> fits() {
            return List.of();
        }
    }
}
