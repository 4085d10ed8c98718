package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.BudgetTree;
import dev.engel.model.internal.tree.Closure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the keys of a scenario file. */
public final class ScenarioFile {
    private static final int DEFAULT_YEARS = 20;
    private static final int MAX_YEARS = 1000;
    private final Path file;
    private final ScenarioSubject subject;
    private final Span span;
    private final Map<String, List<Variable>> inputs;

    private final Set<Path> files = new HashSet<>();

    private ScenarioFile(Path file, ScenarioSubject subject, Span span, Closure total) {
        this.file = file;
        files.add(file);
        this.subject = subject;
        this.span = span;
        this.inputs = subject.inputs(total);
    }

    /**
     * Reads a scenario for a model that was fitted to a sample.
     * @param keys those of the file
     * @param total takes the place of the file's and the model's choice, if it is there
     * @throws InputException with every fault of the file
     */
    public static Scenario read(Node.Table keys, Path file, ScenarioSubject subject, Optional<Closure> total) {
        Span sample = subject.sample();
        Faults faults = new Faults(file.toString());
        Section top = new Section(keys, faults);
        String title = title(top, file);
        Span span = top.parsed("span", text -> span(Span.parse(text), sample))
                .orElse(new Span(
                        sample.last().plus(1),
                        sample.last().plus(DEFAULT_YEARS * sample.frequency().periodsPerYear())));
        EquationSystem system = subject.system();
        Optional<Closure> own = subject.hasClosure() ? top.keyword("total", Closure.values()) : Optional.empty();
        Closure given = total.or(() -> own).orElse(system.model().closure());
        if (system.tree().isEmpty()) {
            Stream.of("total", "hold").forEach(key -> top.refuse(key, "has a meaning only for a budget tree."));
        } else if (!subject.hasClosure()) {
            top.refuse("total", "has no meaning here: the durables are given the volume of all consumption.");
        }
        Scenario.AddFactorRule rule = top.choice("add_factors", List.of(Scenario.AddFactorRule.values()));
        double halfLife = top.number("half_life").orElse(2.0);
        if (halfLife <= 0 || (top.has("half_life") && rule != Scenario.AddFactorRule.FADING)) {
            top.fault("half_life", "must be a positive number of years, and needs add_factors = \"fading\".");
        }
        ScenarioFile reader = new ScenarioFile(file, subject, span, given);
        List<Scenario.Extension> extensions = reader.extensions(top.section("extend"));
        List<Scenario.Shock> shocks = top.sections("shock").stream()
                .flatMap(section -> reader.shock(section).stream())
                .toList();
        List<Variable> switchedOff = subject.switchedOff(Scenario.changed(extensions, shocks));
        Scenario scenario = new Scenario(
                file.toString(),
                reader.files,
                title,
                span,
                given,
                subject.hasClosure()
                        && system.determinedTotal()
                                .map(system::given)
                                .map(switchedOff::contains)
                                .orElse(true),
                switchedOff,
                rule,
                system.model().data().excluded(),
                halfLife,
                extensions,
                shocks,
                system.tree().isEmpty() ? List.of() : reader.holds(top, system.tree()),
                top.has("sweep") ? Sweep.read(top.section("sweep"), system, span) : Optional.empty());
        if (scenario.sweep().isPresent() && !top.has("shock")) {
            top.fault("sweep", "needs a [[shock]], whose effect it shows.");
        }
        top.refuse(
                "rebate", "needs a model of households. On national accounts, raise the total with another [[shock]].");
        top.refuseOtherKeys();
        faults.throwIfAny();
        return scenario;
    }

    private static Span span(Span given, Span sample) {
        Span span = SampleChoice.inFrequency(given, sample.frequency());
        if (span.frequency() != sample.frequency()
                || span.first().since(sample.first()) < 0
                || span.length() > MAX_YEARS * sample.frequency().periodsPerYear()) {
            throw new InputException("it must be " + sample.frequency() + ", start in " + sample.first()
                    + " or later, and cover at most " + MAX_YEARS + " years.");
        }
        return span;
    }

    private List<Scenario.Extension> extensions(Section section) {
        List<Scenario.Extension> extensions = new ArrayList<>();
        inputs.forEach((name, variables) -> {
            Section one = section.section(name);
            if (section.isTable(name)) {
                Scenario.Inputs named = new Scenario.Inputs(name, variables);
                path(one, name)
                        .ifPresentOrElse(
                                path -> extensions.add(new Scenario.Extension(named, path)),
                                () -> ShockKeys.needsOne(one, "growth", "level", "file"));
                one.refuseOtherKeys();
            }
        });
        section.refuseOtherKeys();
        return extensions;
    }

    private Optional<InputPath> path(Section section, String defaultColumn) {
        String column = section.text("column").orElse(defaultColumn);
        List<InputPath> paths = Stream.<Optional<? extends InputPath>>of(
                        section.number("growth").map(InputPath.Growth::new),
                        section.number("level").map(InputPath.Level::new),
                        section.parsed(
                                "file",
                                name -> new InputPath.Listed(name, listed(name).get(column))))
                .<InputPath>flatMap(Optional::stream)
                .toList();
        if (paths.size() > 1) {
            ShockKeys.needsOne(section, "growth", "level", "file");
        }
        return paths.stream().findFirst();
    }

    private Dataset listed(String name) {
        Path path = TextFile.beside(file, name);
        files.add(path);
        return Dataset.read(path);
    }

    private Optional<Scenario.Shock> shock(Section section) {
        BudgetTree tree = subject.system().tree();
        if (tree.isEmpty() && section.has("tax")) {
            section.refuse("tax", "needs a budget tree. Shock the price by percent instead.");
            return Optional.empty();
        }
        Map<String, List<Variable>> all = new LinkedHashMap<>(inputs);
        subject.system().adjustments().forEach(addFactor -> all.putIfAbsent(addFactor.toString(), List.of(addFactor)));
        return new ShockKeys(
                        good -> good.equals("*")
                                ? tree.roots()
                                : List.of(tree.isRoot(good) ? good : ShockKeys.good(good, tree.goods())),
                        good -> tree.isNest(good) ? tree.leaves(good) : List.of(good),
                        all,
                        this::periods)
                .read(section);
    }

    private List<Span> periods(Section section) {
        List<Span> periods = section.parsedList("periods", OpenSpan::parse);
        if (!periods.isEmpty() && span.periods().stream().noneMatch(period -> DataSpec.covers(periods, period))) {
            section.fault("periods", "lie outside the simulated span " + span + ".");
        }
        return periods.isEmpty() ? List.of(span) : periods;
    }

    private List<Scenario.Hold> holds(Section top, BudgetTree tree) {
        Map<String, Scenario.Hold> holds = new LinkedHashMap<>();
        for (Section section : top.sections("hold")) {
            section.require("good", "\"tobacco\"");
            Optional<String> good = section.parsed("good", name -> ShockKeys.good(name, tree.goods()));
            Scenario.Hold hold = new Scenario.Hold(
                    good.orElse(""),
                    path(section, good.orElse("") + "_volume"),
                    periods(section),
                    section.flag("in_reference", false));
            if (good.isPresent() && holds.put(good.get(), hold) != null) {
                section.fault("good", "holds " + good.get() + " a second time.");
            }
            section.refuseOtherKeys();
        }
        tree.leavesUp().stream()
                .filter(stage -> holds.keySet().containsAll(stage.goods()))
                .forEach(stage -> top.fault(
                        "hold", "holds every good of stage " + stage.name() + ", so none is left to adjust."));
        return List.copyOf(holds.values());
    }

    static String title(Section top, Path file) {
        return top.text("title").orElse(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
    }
}
