package dev.engel.model.internal.household;

import dev.engel.internal.document.Section;
import dev.engel.model.internal.step.Component;
import dev.engel.model.internal.step.Method;
import dev.engel.model.internal.step.SystemDraft;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Linear Engel curves or a demand system for a survey, as a model file states them.
 *
 * @param goods the column of each good, in the order of the file
 * @param total the column of total spending; nothing if that is the sum of the goods
 * @param categories columns of labels, each of which becomes dummies
 * @param instruments those that are not also characteristics
 *
 */
public record Households(
        Map<String, String> goods,
        Recorded recorded,
        Optional<String> total,
        Members members,
        List<String> characteristics,
        List<String> categories,
        List<String> instruments,
        Optional<String> weight,
        Errors errors,
        Optional<Panel> panel,
        boolean logTotal,
        Optional<String> strata,
        Optional<String> cluster,
        Optional<SystemKeys> system)
        implements Component {
    /** That of the table in the model file, and of its parameters. */
    public static final String NAME = "households";
    /** What the columns of the goods hold. */
    public enum Recorded {
        AMOUNTS,
        SHARES,
        PERCENT;

        /** What stands for the whole budget in a column of shares. */
        double whole() {
            return this == PERCENT ? 100 : 1;
        }
    }

    /** How standard errors are computed. */
    public enum Errors {
        /** By the sandwich formula, with the sampling error of the means. */
        ROBUST,
        /** Under constant variances, and normality in a panel, with the means held fixed. */
        CLASSICAL
    }

    /** The columns that pair the rows of a two-wave panel. */
    public record Panel(String id, String wave) {}

    @Override
    public void write(SystemDraft draft) {
        Section table = draft.keys().section(NAME);
        draft.add(
                system.isPresent()
                        ? HouseholdSystem.write(this, draft.shape(), table, draft.faults())
                        : EngelCurves.write(this, draft.shape().characteristics(), table, draft.faults()));
    }

    /** Whether the households were drawn in strata or clusters. */
    public boolean hasDesign() {
        return strata.isPresent() || cluster.isPresent();
    }

    public List<String> goodNames() {
        return List.copyOf(goods.keySet());
    }

    public Method method() {
        return panel.isPresent() ? Method.ML : instruments.isEmpty() ? Method.OLS : Method.TWO_STAGE;
    }

    /** The columns that are read as numbers. */
    public List<String> numericColumns() {
        return Stream.of(
                        goods.values().stream(),
                        total.stream(),
                        members.columns().stream(),
                        characteristics.stream(),
                        instruments.stream(),
                        weight.stream(),
                        system.stream()
                                .flatMap(keys -> Stream.of(
                                                keys.prices().values().stream(),
                                                keys.selection().stream(),
                                                keys.income().stream())
                                        .flatMap(names -> names)))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** The columns that are read as text. */
    public List<String> labelColumns() {
        return Stream.of(
                        categories.stream(),
                        panel.stream().flatMap(keys -> Stream.of(keys.id(), keys.wave())),
                        strata.stream(),
                        cluster.stream(),
                        system.stream().flatMap(keys -> keys.groups().stream()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }
}
