package dev.engel.workflow;

import dev.engel.InputException;
import dev.engel.NoSolutionException;
import dev.engel.estimation.internal.bootstrap.Fan;
import dev.engel.estimation.internal.incidence.IncidenceStudy;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.internal.Finding;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlFile;
import dev.engel.simulation.internal.scenario.Experiment;
import dev.engel.simulation.internal.scenario.PriceCost;
import dev.engel.simulation.internal.scenario.Scenario;
import dev.engel.simulation.internal.scenario.ScenarioFile;
import dev.engel.simulation.internal.scenario.ScenarioSubject;
import dev.engel.simulation.internal.scenario.SurveyScenario;
import dev.engel.workflow.internal.IncidenceResults;
import dev.engel.workflow.internal.JobOutput;
import dev.engel.workflow.internal.ScenarioResults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a scenario on a fit, with its fans, its sweep and its cost to households. */
final class ScenarioJob {
    private ScenarioJob() {}

    static ScenarioResults run(Request request, Monitor monitor, Node.Table keys, Path file, List<Finding> ofFile) {
        Options options = request.options();
        Drawing drawing = new Drawing(options, monitor);
        drawing.stopIfCancelled();
        FitResult fit = request.fit();
        ScenarioSubject subject = new ScenarioSubject(fit.equationSystem(), fit.data(), fit.sample());
        Scenario scenario = ScenarioFile.read(keys, file, subject, options.total);
        Experiment experiment = new Experiment(scenario, subject);
        Experiment.Paths paths = experiment.run(fit.system().coefficients(), Map.of(), options.negative);
        List<Finding> remarks = new ArrayList<>(ofFile);
        Optional<Fan> fan = Optional.empty();
        if (options.fanDraws != 0 && !Fan.exists(fit)) {
            remarks.add(Finding.note(
                    "There are no fan charts: the coefficients are given, and there are no residuals to draw from."));
        } else if (options.fanDraws != 0) {
            try {
                fan = Optional.of(
                        drawing.draw("Fan charts", options.fanDraws, 1, draws -> Fan.of(fit, experiment, draws)));
            } catch (NoSolutionException failure) {
                remarks.add(Finding.warning(String.valueOf(failure.getMessage())));
            }
        }

        drawing.stopIfCancelled();
        return new ScenarioResults(
                Request.stem(file),
                fit,
                scenario,
                paths,
                PriceCost.of(scenario, fit.system(), paths),
                fan,
                scenario.sweep()
                        .map(sweep -> sweep.run(experiment, fit.system()))
                        .orElse(List.of()),
                remarks);
    }

    static IncidenceResults onHouseholds(Request request, Node.Table keys, Path file, List<Finding> ofFile) {
        List<Finding> remarks = new ArrayList<>(ofFile);
        SurveyScenario scenario = SurveyScenario.read(
                keys, file, request.model().households().orElseThrow().goodNames(), remarks::add);
        FitResult fit = request.fit();
        if (!fit.hasRows()) {
            throw new InputException(
                    "A scenario is run on each household, and a stored fit holds none. Name the survey with --data FILE, or"
                            + " run its model file.");
        }
        return new IncidenceResults(
                Request.stem(file),
                fit,
                scenario,
                new IncidenceStudy(fit, scenario).run(request.options().householdRows),
                remarks);
    }

    static JobOutput.Solved solve(Request request, Path file) {
        FitResult fit = request.fit();
        ScenarioSubject subject = new ScenarioSubject(fit.equationSystem(), fit.data(), fit.sample());
        Experiment experiment = new Experiment(
                ScenarioFile.read(TomlFile.read(file, remark -> {}), file, subject, request.options().total), subject);
        return new JobOutput.Solved(
                fit,
                experiment.asSimulation(
                        experiment.run(fit.system().coefficients(), Map.of(), request.options().negative)),
                experiment.scenario().files());
    }
}
