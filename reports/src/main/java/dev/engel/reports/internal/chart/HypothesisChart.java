package dev.engel.reports.internal.chart;

import static java.util.Objects.requireNonNull;

import dev.engel.estimation.internal.hypothesis.HypothesisSequence;
import dev.engel.estimation.internal.step.Statistic;
import dev.engel.internal.Words;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** A graph of hypotheses in layers, the general ones at the top. */
public final class HypothesisChart implements Chart {
    private static final int LAYER_HEIGHT = 66;

    /** How far along a line, from its parent, the likelihood ratio stands. */
    private static final double LABEL_AT = 0.55;

    private final HypothesisSequence tests;
    private final List<List<Place>> layers = new ArrayList<>();
    private final Map<Place, Point2D> points = new HashMap<>();
    private final Map<Place, List<Place>> above = new HashMap<>();

    /** A hypothesis, or a bend on the line to it from a parent several layers up. Bends keep lines clear of other hypotheses. */
    private record Place(String name, Optional<String> from, int layer) {}

    public HypothesisChart(HypothesisSequence tests) {
        this.tests = tests;
        Map<String, Place> places = new HashMap<>();
        for (HypothesisSequence.Outcome one : tests.outcomes()) {
            List<Place> parents = one.tests().keySet().stream()
                    .map(parent -> requireNonNull(places.get(parent)))
                    .toList();
            int layer =
                    parents.stream().mapToInt(parent -> parent.layer + 1).max().orElse(0);
            List<Place> ends = new ArrayList<>();
            for (Place parent : parents) {
                Place end = parent;
                while (end.layer + 1 < layer) {
                    end = add(new Place(one.name(), Optional.of(parent.name), end.layer + 1), List.of(end));
                }
                ends.add(end);
            }
            places.put(one.name(), add(new Place(one.name(), Optional.empty(), layer), ends));
        }
        for (List<Place> layer : layers) {
            layer.sort(Comparator.comparingDouble(place -> sources(place).stream()
                    .mapToDouble(source -> point(source).getX())
                    .average()
                    .orElse(0)));
            IntStream.range(0, layer.size())
                    .forEach(k -> points.put(
                            layer.get(k), new Point2D.Double((k + 0.5) / layer.size(), -layer.get(k).layer)));
        }
    }

    private Place add(Place place, List<Place> sources) {
        if (place.layer == layers.size()) {
            layers.add(new ArrayList<>());
        }
        layers.get(place.layer).add(place);
        above.put(place, sources);
        return place;
    }

    private List<Place> sources(Place place) {
        return requireNonNull(above.get(place));
    }

    private Point2D point(Place place) {
        return requireNonNull(points.get(place));
    }

    @Override
    public String title() {
        return tests.block().name() + ": likelihood ratios";
    }

    @Override
    public int width() {
        return Math.max(620, 90 * layers.stream().mapToInt(List::size).max().orElse(1));
    }

    @Override
    public int height() {
        return 30 + LAYER_HEIGHT * layers.size();
    }

    @Override
    public JFreeChart build() {
        XYPlot plot = new XYPlot(null, hidden(0, 1), hidden(0.7 - layers.size(), 0.3), new XYLineAndShapeRenderer());
        Theme.style(plot);
        plot.setRangeGridlinesVisible(false);
        Map<String, HypothesisSequence.Outcome> outcomes =
                tests.outcomes().stream().collect(Collectors.toMap(HypothesisSequence.Outcome::name, one -> one));
        List<XYTextAnnotation> labels = new ArrayList<>();
        for (Place place : layers.stream().flatMap(List::stream).toList()) {
            HypothesisSequence.Outcome outcome = requireNonNull(outcomes.get(place.name));
            Point2D to = point(place);
            for (Place source : sources(place)) {
                Statistic test = requireNonNull(outcome.tests().get(source.from.orElse(source.name)));
                Point2D from = point(source);
                boolean rejects = tests.rejects(test);
                plot.addAnnotation(new XYLineAnnotation(
                        from.getX(),
                        from.getY(),
                        to.getX(),
                        to.getY(),
                        new BasicStroke(rejects ? 2.4f : 0.9f),
                        rejects ? Theme.VERMILION : Theme.FAINT_INK));
                if (source.from.isEmpty() && !Double.isNaN(test.value())) {
                    labels.add(label(
                            Words.fixed(test.value(), 2),
                            from.getX() + LABEL_AT * (to.getX() - from.getX()),
                            from.getY() - LABEL_AT,
                            Theme.SMALL,
                            Color.WHITE));
                }
            }
            if (place.from.isEmpty()) {
                labels.add(label(
                        "\u00A0\u00A0" + place.name + "\u00A0\u00A0",
                        to.getX(),
                        to.getY(),
                        new ChartFont(Font.BOLD, 15),
                        colour(outcome.verdict())));
            }
        }
        labels.forEach(plot::addAnnotation);
        return Theme.frame(title(), plot);
    }

    private static Color colour(HypothesisSequence.Verdict verdict) {
        return switch (verdict) {
            case KEPT -> Theme.blend(Theme.BLUE, 0.3);
            case REJECTED -> Theme.blend(Theme.VERMILION, 0.45);
            case RULED_OUT, UNTESTED -> Theme.RULE;
        };
    }

    private static XYTextAnnotation label(String text, double x, double y, Font font, Color background) {
        XYTextAnnotation label = new XYTextAnnotation(text, x, y);
        label.setFont(font);
        label.setPaint(Theme.INK);
        label.setBackgroundPaint(background);
        return label;
    }

    private static NumberAxis hidden(double from, double to) {
        NumberAxis axis = Theme.valueAxis();
        axis.setRange(from, to);
        axis.setVisible(false);
        return axis;
    }
}
