package dev.engel.model.internal.observation;

import dev.engel.datasets.Dataset;
import dev.engel.datasets.Frequency;
import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import dev.engel.datasets.Span;
import dev.engel.datasets.internal.OpenSpan;
import dev.engel.internal.Faults;
import dev.engel.internal.Finding;
import dev.engel.internal.Fix;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.expression.Variable;
import dev.engel.model.internal.stage.BaseYear;
import dev.engel.model.internal.step.DataSpec;
import dev.engel.model.internal.system.EquationSystem;
import dev.engel.model.internal.tree.StageDeclaration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Finds a model's series in a data set, and checks them. */
final class Observer {

    private static final double IDENTICAL = 1e-9;

    private final EquationSystem system;
    private final DataSpec spec;
    private final Dataset data;
    private final BiFunction<String, Period, Optional<String>> cells;
    private final Collection<String> labels;
    private final Faults faults;
    private final List<GoodColumns> goods = new ArrayList<>();
    private final List<Requirement> requirements = new ArrayList<>();
    private final SparseGoods sparse = new SparseGoods();
    private final Frame frame;

    Observer(
            EquationSystem system,
            Dataset data,
            BiFunction<String, Period, Optional<String>> cells,
            Collection<String> labels,
            Faults faults) {
        this.labels = labels;
        this.system = system;
        this.spec = system.model().data();
        this.data = data;
        this.cells = cells;
        this.faults = faults;
        this.frame = new Frame(data.span());
    }

    Observations observe(Optional<Span> requested) {
        Map<String, Series> own = ownColumns();
        return system.tree().isEmpty() ? withoutStages(requested, own) : withStages(requested, own);
    }

    /** Puts in the frame what the model's formulas read, and gives the columns among that. */
    private Map<String, Series> ownColumns() {
        Map<String, Series> found = new LinkedHashMap<>();
        if (system.hasOwnEquations() || !system.ownSeries().derived().isEmpty()) {
            system.ownColumns()
                    .keySet()
                    .forEach(name -> ColumnNames.find(data, name).ifPresent(series -> found.put(name, series)));
            OwnColumns.check(system, found::containsKey, labels, faults);
            Map<String, double[]> values = new LinkedHashMap<>();
            found.forEach((name, series) -> values.put(name, series.toArray()));
            OwnColumns.fill(system, values, frame);
            spec.dummies().keySet().forEach(name -> generate(name, data.span()));
        }
        return found;
    }

    /** Each block settles its own sample later, so this one only bounds the simulation. */
    private Observations withoutStages(Optional<Span> requested, Map<String, Series> own) {
        Frequency frequency = data.span().frequency();
        SampleChoice.checkFrequency("data.exclude", spec.excluded(), frequency, faults);
        faults.throwIfAny();
        Span sample = requested
                .map(given -> OpenSpan.closed(
                        SampleChoice.inFrequency(given, frequency), data.span().last()))
                .orElse(data.span());
        return new Observations(
                new ModelData.Dated(Dataset.of(
                        data.source(), own.values().stream().distinct().toList())),
                requested,
                Optional.of(sample),
                spec.rows(data.span(), sample),
                List.of(),
                frame);
    }

    private Observations withStages(Optional<Span> requested, Map<String, Series> own) {
        system.tree().leaves().forEach(this::addGood);
        List<Requirement> ofMade = madeColumns();
        List<String> generated = system.columns().stream()
                .filter(name -> !system.ownSeries().makes(Variable.column(name)) && !addColumn(name))
                .toList();
        List<Series> used = Stream.of(
                        sparse.series(), requirements.stream().map(Requirement::series), own.values().stream())
                .flatMap(series -> series)
                .distinct()
                .toList();
        requirements.addAll(ofMade);
        Span sample = SampleChoice.choose(
                requested,
                data.span(),
                system.longestLag(),
                period -> requirements.stream().allMatch(column -> column.isPresentFor(period))
                        && sparse.mostlyPresentFor(period),
                faults);
        SampleChoice.checkFrequency("data.exclude", spec.excluded(), sample.frequency(), faults);
        generated.forEach(name -> generate(
                name,
                spec.sample()
                        .filter(stated -> stated.frequency() == sample.frequency())
                        .orElse(sample)));
        List<Period> fitted = sample.periods().stream()
                .filter(period -> !DataSpec.covers(spec.excluded(), period))
                .toList();
        if (fitted.isEmpty()) {
            faults.add("data.exclude leaves nothing of the sample " + sample + ".");
        }
        // A chained index cannot bridge a hole.
        List<Period> needed = system.isChained() ? sample.periods() : fitted;
        requirements.forEach(requirement ->
                requirement.check(needed, system.isChained() ? spec.excluded() : List.of(), cells, faults));
        sparse.check(needed, cells, faults);
        List<Finding> findings = new ArrayList<>(sparse.fill(frame, needed));
        goods.forEach(good -> good.checkAgreement(
                new Requirement(good.all().get(0), lags(good.good()), true).neededFor(needed), faults));
        for (StageDeclaration stage : system.tree().leavesUp()) {
            stage.concaveAt()
                    .filter(period -> requested.equals(spec.sample()) && !fitted.contains(period))
                    .ifPresent(period -> faults.add("stage " + stage.name() + " has concave_at = " + period
                            + ", which is not a fitted period. Choose one in " + sample + "."));
        }
        int[] rows = fitted.stream()
                .filter(data.span()::contains)
                .mapToInt(data.span()::indexOf)
                .toArray();
        checkDistinct(rows);

        spec.base().ifPresent(year -> rebase(frame, year));
        faults.throwIfAny();
        findings.addAll(baseWarning());
        return new Observations(
                new ModelData.Dated(Dataset.of(data.source(), used)),
                requested,
                Optional.of(sample),
                rows,
                findings,
                frame);
    }

    /** The derived series that stages read. They are worked out aside, since they help to settle the sample. */
    private List<Requirement> madeColumns() {
        List<Variable> made = system.columns().stream()
                .map(Variable::column)
                .filter(system.ownSeries()::makes)
                .toList();
        if (made.isEmpty()) {
            return List.of();
        }
        faults.throwIfAny();
        Frame trial = frame.copy();
        sparse.fill(trial, List.of());
        spec.base().ifPresent(year -> rebase(trial, year));
        system.ownSeries().measureBeforeStages(trial, Map.of());
        return made.stream()
                .map(column -> new Requirement(
                        trial.series(column),
                        system.lagsOf(column),
                        spec.population().equals(Optional.of(column.owner()))))
                .toList();
    }

    private NavigableSet<Integer> lags(String good) {
        NavigableSet<Integer> lags = new TreeSet<>(system.lagsOf(Variable.price(good)));
        lags.addAll(system.lagsOf(Variable.volume(good)));
        return lags;
    }

    private void addGood(String name) {
        GoodColumns.find(name, data, labels, faults).ifPresent(good -> {
            goods.add(good);
            if (system.isFittedAlone(name)) {
                sparse.add(good, lags(name));
                return;
            }
            good.all().forEach(series -> requirements.add(new Requirement(series, lags(name), true)));
            fill(Variable.price(name), good::priceIn);
            fill(Variable.volume(name), good::volumeIn);
        });
    }

    /** False if the data do not supply the column. */
    private boolean addColumn(String name) {
        Optional<Series> found = spec.dummies().containsKey(name) ? Optional.empty() : ColumnNames.find(data, name);
        boolean positive = spec.population().equals(Optional.of(name));
        found.ifPresent(series -> {
            requirements.add(new Requirement(series, system.lagsOf(Variable.column(name)), positive));
            fill(
                    Variable.column(name),
                    period -> positive && series.get(period) <= 0 ? Double.NaN : series.get(period));
        });
        return found.isPresent();
    }

    private void generate(String name, Span sample) {
        List<Span> ones = spec.dummies().get(name);
        if (ones != null) {
            SampleChoice.checkFrequency("dummies." + name, ones, sample.frequency(), faults);
            fill(Variable.column(name), period -> DataSpec.covers(ones, period) ? 1 : 0);
        } else if (name.equals(Variable.TREND.owner())) {
            fill(
                    Variable.column(name),
                    period -> (double) period.since(sample.first())
                            / sample.frequency().periodsPerYear());
        } else {
            List<String> known = Stream.of(spec.dummies().keySet(), List.of(Variable.TREND.owner()), labels)
                    .flatMap(Collection::stream)
                    .toList();
            faults.add("the column " + Words.quote(name) + " is missing; the model names it as "
                    + (spec.population().equals(Optional.of(name))
                            ? "the population."
                            : "a term, an instrument or an account, and has no such dummy.")
                    + Spelling.hint(name, known));
        }
    }

    private void fill(Variable variable, ToDoubleFunction<Period> value) {
        Arrays.setAll(
                frame.column(variable), row -> value.applyAsDouble(data.span().get(row)));
    }

    private void checkDistinct(int[] rows) {
        List<GoodColumns> joint = goods.stream()
                .filter(good -> !system.isFittedAlone(good.good()))
                .toList();
        for (int i = 0; rows.length > 2 && i < joint.size(); i++) {
            String good = joint.get(i).good();
            for (GoodColumns other : joint.subList(0, i)) {
                if (proportional(Variable::price, good, other.good(), rows)
                        && proportional(Variable::volume, good, other.good(), rows)) {
                    faults.add("the goods " + other.good() + " and " + good
                            + " are identical: their prices and volumes move together in every"
                            + " period. Look for a copied column, or merge them.");
                }
            }
        }
    }

    private boolean proportional(Function<String, Variable> kind, String good, String other, int[] rows) {
        double[] a = frame.column(kind.apply(good));
        double[] b = frame.column(kind.apply(other));
        return Arrays.stream(rows).allMatch(row -> Math.abs(a[row] / b[row] * b[rows[0]] / a[rows[0]] - 1) < IDENTICAL);
    }

    private void rebase(Frame frame, int year) {
        List<String> lacking = new ArrayList<>();
        for (GoodColumns good : goods) {
            double[] price = frame.column(Variable.price(good.good()));
            double[] volume = frame.column(Variable.volume(good.good()));
            double level = BaseYear.mean(price, data.span(), year);
            if (Double.isNaN(level)) {
                lacking.add(good.good());
            }
            Arrays.setAll(price, row -> price[row] / level);
            Arrays.setAll(volume, row -> volume[row] * level);
        }
        if (!lacking.isEmpty()) {
            faults.add("data.base is " + year + ", but there are no prices for all of that year for "
                    + Words.list(lacking) + ". Choose a year within " + data.span() + ".");
        }
    }

    private List<Finding> baseWarning() {
        return BaseYear.nearest(frame, system.tree().leaves())
                .filter(base -> !base.isCommon())
                .map(base -> Finding.warning(
                                "The prices share no base year: they are closest in " + base.year() + ", and differ by "
                                        + Words.percent(base.spread(), 0)
                                        + " even then. Sums of volumes depend on the units of prices. Set data.base to a year.")
                        .with(new Fix(Fix.Kind.ASSIGN, List.of("data"), "base", Integer.toString(base.year()))))
                .stream()
                .toList();
    }
}
