package dev.engel.simulation.internal.scenario;

import dev.engel.InputException;
import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Span;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.Total;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.file.ModelFile;
import dev.engel.model.internal.observation.SampleChoice;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.tree.BudgetTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the keys of a scenario file. */
public final class ScenarioFile {
    private static final int DEFAULT_YEARS = 20;
    private static final int MAX_YEARS = 1000;
    private final Path file;
    private final Subject subject;
    private final Span span;
    private final Map<String, List<Variable>> inputs;

    private ScenarioFile(Path file, Subject subject, Span span, Optional<Total> total) {
        this.file = file;
        this.subject = subject;
        this.span = span;
        this.inputs = subject.inputs(total);
    }

    /**
     * Reads a scenario for a model that was fitted to a sample.
     *
     * @param total takes the place of the file's and the model's choice, if it is there
     * @throws InputException with every fault of the file
     */
    public static Scenario read(Path file, Subject subject, Optional<Total> total) {
        Span sample = subject.sample();
        Faults faults = new Faults(file.toString());
        Section top = new Section(TomlFile.read(file), faults);
        String title =
                top.text("title").orElse(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        Span span = top.parsed("span", text -> span(Span.parse(text), sample))
                .orElse(new Span(
                        sample.last().plus(1),
                        sample.last().plus(DEFAULT_YEARS * sample.frequency().periodsPerYear())));
        Optional<Total> given = subject.tree().map(structure -> {
            Optional<Total> own = top.keyword("total", Total.values());
            return total.or(() -> own).orElse(structure.model().total());
        });
        if (given.isEmpty()) {
            Stream.of("total", "hold").forEach(key -> top.refuse(key, "has a meaning only for a budget tree."));
        }
        Scenario.AddFactorRule rule = top.choice("add_factors", List.of(Scenario.AddFactorRule.values()));
        double halfLife = top.number("half_life").orElse(2.0);
        if (halfLife <= 0 || (top.has("half_life") && rule != Scenario.AddFactorRule.FADING)) {
            top.fault("half_life", "must be a positive number of years, and needs add_factors = \"fading\".");
        }
        ScenarioFile reader = new ScenarioFile(file, subject, span, given);
        Scenario scenario = new Scenario(
                file.toString(),
                title,
                span,
                given,
                rule,
                halfLife,
                reader.extensions(top.section("extend")),
                top.sections("shock").stream()
                        .flatMap(section -> reader.shock(section).stream())
                        .toList(),
                subject.tree()
                        .map(structure -> reader.holds(top, structure.tree()))
                        .orElse(List.of()),
                reader.sweep(top));
        if (scenario.sweep().isPresent() && !top.has("shock")) {
            top.fault("sweep", "needs a [[shock]], whose effect it shows.");
        }
        top.refuseOtherKeys();
        faults.throwIfAny();
        return scenario;
    }

    private Optional<Sweep> sweep(Section top) {
        if (top.has("sweep") && subject instanceof EquationSubject equations) {
            return Sweep.read(top.section("sweep"), equations, span);
        }
        top.refuse(
                "sweep",
                "needs a model of own equations. For a budget tree, restrict the value in copies of the model.");
        return Optional.empty();
    }

    private static Span span(Span given, Span sample) {
        Span span = given.frequency() == Frequency.ANNUAL ? SampleChoice.inFrequency(given, sample.frequency()) : given;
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
                course(one, name)
                        .ifPresentOrElse(
                                course -> extensions.add(new Scenario.Extension(named, course)),
                                () -> needsOne(one, "growth", "level", "file"));
                one.refuseOtherKeys();
            }
        });
        section.refuseOtherKeys();
        return extensions;
    }

    private Optional<InputPath> course(Section section, String defaultColumn) {
        String column = section.text("column").orElse(defaultColumn);
        List<InputPath> courses = Stream.<Optional<? extends InputPath>>of(
                        section.number("growth").map(InputPath.Growth::new),
                        section.number("level").map(InputPath.Level::new),
                        section.parsed(
                                "file",
                                name -> new InputPath.Listed(
                                        name,
                                        Dataset.read(ModelFile.beside(file, name))
                                                .get(column))))
                .<InputPath>flatMap(Optional::stream)
                .toList();
        if (courses.size() > 1) {
            needsOne(section, "growth", "level", "file");
        }
        return courses.stream().findFirst();
    }

    private static void needsOne(Section section, String... keys) {
        if (Stream.of(keys).filter(section::has).count() != 1) {
            section.faultHere("needs exactly one of " + Words.list(List.of(keys)) + ".");
        }
    }

    private Optional<Scenario.Shock> shock(Section section) {
        needsOne(section, "input", "tax");
        Optional<Scenario.Shock> shock = section.has("tax") && subject.tree().isPresent()
                ? tax(section, subject.tree().get().tree())
                : change(section);
        if (subject.tree().isEmpty()) {
            section.refuse("tax", "needs a budget tree. Shock the price by percent instead.");
        }
        section.refuseOtherKeys();
        return shock;
    }

    private Optional<Scenario.Shock> tax(Section section, BudgetTree tree) {
        section.require("rate", "25");
        double rate = section.number("rate").orElse(0.0);
        double was = section.number("was").orElse(0.0);
        if (Math.min(rate, was) <= -100) {
            section.faultHere("has a tax rate of -100% or less, which leaves no price.");
        }
        List<Span> periods = periods(section);
        List<String> goods = section.parsedList("tax", good -> good.equals("*") ? tree.root() : good(good, tree));
        List<Variable> prices = goods.stream()
                .flatMap(good -> tree.isNest(good) ? tree.leaves(good).stream() : Stream.of(good))
                .distinct()
                .map(Variable::price)
                .toList();
        return Optional.of(new Scenario.Shock(
                new Scenario.Inputs(Words.list(goods), prices),
                (100 + rate) / (100 + was),
                0,
                0,
                periods,
                "the tax on " + Words.list(goods) + " goes from " + Words.number(was, 4) + "% to "
                        + Words.number(rate, 4) + "%"));
    }

    private Optional<Scenario.Shock> change(Section section) {
        needsOne(section, "percent", "add", "level");
        Optional<Double> percent = section.number("percent");
        Optional<Double> add = section.number("add");
        Optional<Double> level = section.number("level");
        List<Span> periods = periods(section);
        double growth = section.number("growth").orElse(0.0);
        if (section.has("growth") && (percent.isPresent() || growth <= -100)) {
            section.fault("growth", "goes with add or level, and must be above -100.");
        }
        String how = level.map(value -> " is set to " + Words.number(value, 6))
                .orElse(" changes by "
                        + percent.map(value -> Words.number(value, 4) + "%").orElse(Words.number(add.orElse(0.0), 6)));
        return section.parsed("input", this::input)
                .map(input -> new Scenario.Shock(
                        input,
                        level.isPresent() ? 0 : 1 + percent.orElse(0.0) / 100,
                        level.orElse(add.orElse(0.0)),
                        growth,
                        periods,
                        input.subject()
                                + how
                                + (growth == 0 ? "" : ", growing by " + Words.number(growth, 4) + "% a year")));
    }

    private Scenario.Inputs input(String name) {
        Map<String, List<Variable>> all = new LinkedHashMap<>(inputs);
        subject.addFactors().forEach(addFactor -> all.putIfAbsent(addFactor.toString(), List.of(addFactor)));
        List<Variable> variables = all.get(name);
        if (variables == null) {
            throw new InputException("the model has no input " + Words.quote(name) + "."
                    + Spelling.hint(all.containsKey(name + "_price") ? name + "_price" : name, all.keySet()));
        }
        return new Scenario.Inputs(name, variables);
    }

    private static String good(String name, BudgetTree tree) {
        if (!tree.goods().contains(name)) {
            throw new InputException(
                    "the model has no good " + Words.quote(name) + "." + Spelling.hint(name, tree.goods()));
        }
        return name;
    }

    private List<Span> periods(Section section) {
        List<Span> periods = section.parsedList("periods", ModelFile::openSpan);
        if (!periods.isEmpty() && span.periods().stream().noneMatch(period -> DataSpec.covers(periods, period))) {
            section.fault("periods", "lie outside the simulated span " + span + ".");
        }
        return periods.isEmpty() ? List.of(span) : periods;
    }

    private List<Scenario.Hold> holds(Section top, BudgetTree tree) {
        Map<String, Scenario.Hold> holds = new LinkedHashMap<>();
        for (Section section : top.sections("hold")) {
            section.require("good", "\"tobacco\"");
            Optional<String> good = section.parsed("good", name -> good(name, tree));
            Scenario.Hold hold = new Scenario.Hold(
                    good.orElse(""),
                    course(section, good.orElse("") + "_volume"),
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
}
