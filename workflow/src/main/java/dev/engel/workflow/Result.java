package dev.engel.workflow;

import dev.engel.estimation.Fit;
import dev.engel.internal.Finding;
import dev.engel.simulation.Elasticities;
import dev.engel.simulation.Simulation;
import dev.engel.simulation.internal.SimulationMode;
import dev.engel.workflow.internal.FitResults;
import dev.engel.workflow.internal.JobOutput;
import java.util.List;
import java.util.Optional;

/** What a job has produced. {@code Report.of} turns it into text, tables and files. Immutable. */
public final class Result {
    private final String name;
    private final JobOutput output;

    Result(String name, JobOutput output) {
        this.name = name;
        this.output = output;
    }

    /** A short name, as for a folder: that of the model, with that of any scenario. */
    public String name() {
        return name;
    }

    /** All that needs attention, the gravest first. */
    public List<Diagnosis> diagnoses() {
        return output.findings().stream().map(Diagnosis::new).toList();
    }

    /** Whether a part of the job has no result. The diagnoses say why. */
    public boolean hasFailed() {
        return Finding.anyFailure(output.findings());
    }

    /** The fit that the job used: one for each model of a comparison, and none for a job on a data file. */
    public List<Fit> fits() {
        return output.fits().stream().map(Fit::of).toList();
    }

    /** The simulation of history, if the job made one of this kind. */
    public Optional<Simulation> simulation(Simulation.Kind kind) {
        return output instanceof FitResults results
                ? results.simulation(SimulationMode.valueOf(kind.name())).map(Simulation::of)
                : Optional.empty();
    }

    /** The simulated elasticities, if the job made any. */
    public Optional<Elasticities> elasticities() {
        return output instanceof FitResults results ? results.elasticities().map(Elasticities::of) : Optional.empty();
    }

    /**
     * For the modules of Engel, and no part of the API.
     *
     * @hidden
     */
    public JobOutput output() {
        return output;
    }
}
