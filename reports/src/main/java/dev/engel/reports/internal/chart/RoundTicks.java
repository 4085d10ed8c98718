package dev.engel.reports.internal.chart;

import dev.engel.internal.Words;
import java.text.ChoiceFormat;
import java.text.NumberFormat;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;

/** Steps of 1, 2 or 5 times a power of ten, with labels that have a decimal point whatever the locale. */
final class RoundTicks implements TickUnitSource {
    static final RoundTicks ANY = new RoundTicks(-12);
    static final RoundTicks WHOLE = new RoundTicks(0);

    private static final int[] STEPS = {1, 2, 5};
    private static final int MAX_POWER = 18;

    /** JFreeChart demands a format, though these units use none. */
    private static final NumberFormat UNUSED = new ChoiceFormat(new double[0], new String[0]);

    private final int minPower;

    private RoundTicks(int minPower) {
        this.minPower = minPower;
    }

    /** A step whose labels have so many decimals, and their thousands set apart. */
    static NumberTickUnit unit(double size, int decimals) {
        return new Unit(size, decimals);
    }

    @Override
    public TickUnit getCeilingTickUnit(double size) {
        double magnitude = Math.floor(Math.log10(size));
        for (int power = (int) Math.min(MAX_POWER, magnitude > minPower ? magnitude : minPower); ; power++) {
            for (int step : STEPS) {
                double round = step * Math.pow(10, power);
                if (round >= size || (power == MAX_POWER && step == STEPS[STEPS.length - 1])) {
                    return unit(round, Math.max(0, -power));
                }
            }
        }
    }

    @Override
    public TickUnit getCeilingTickUnit(TickUnit unit) {
        return getCeilingTickUnit(unit.getSize());
    }

    @Override
    public TickUnit getLargerTickUnit(TickUnit unit) {
        return getCeilingTickUnit(Math.nextUp(unit.getSize()));
    }

    private static final class Unit extends NumberTickUnit {
        private static final long serialVersionUID = 1;
        private final int decimals;

        Unit(double size, int decimals) {
            super(size, UNUSED);
            this.decimals = decimals;
        }

        @Override
        public String valueToString(double value) {
            StringBuilder label = new StringBuilder(Words.fixed(value, decimals).replace('-', '−'));
            int first = label.charAt(0) == '−' ? 1 : 0;
            for (int at = label.length() - (decimals == 0 ? 0 : decimals + 1) - 3; at > first; at -= 3) {
                label.insert(at, '\u00A0');
            }
            return label.toString();
        }
    }
}
